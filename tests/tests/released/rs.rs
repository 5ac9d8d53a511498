//! `cyclotome::rs`, and the two crates behind it.

use crate::Plain;
use cyclotome::rs::{
    Basis, Code, Error, Method, Options, Order, Outcome, Params, ParamsError, Report, Symbol,
    Workspace, presets,
};
use cyclotome_field::{FieldError, Gf2m};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

fn basis_type() {
    implements!(Basis: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Hash);
    let _ = Basis::Conventional;
    let _ = Basis::CcsdsDual;
    let _: fn(Basis) -> &'static str = Basis::name;
}

fn order_type() {
    implements!(Order: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Hash);
    let _ = Order::HighFirst;
    let _ = Order::LowFirst;
    let _: fn(Order) -> &'static str = Order::name;
}

fn params_type() {
    implements!(Params: Plain, Clone, Copy, Debug, PartialEq, Eq, Hash);
    let _: fn(Params) -> u32 = |it| it.poly;
    let _: fn(Params) -> u32 = |it| it.fcr;
    let _: fn(Params) -> u32 = |it| it.prim;
    let _: fn(Params) -> usize = |it| it.n;
    let _: fn(Params) -> usize = |it| it.k;
    let _: fn(Params) -> Basis = |it| it.basis;
    let _: fn(Params) -> Order = |it| it.order;
    let _: fn(&Params) -> Result<Gf2m, ParamsError> = Params::check;
    const fn new(poly: u32, fcr: u32, n: usize, k: usize) -> Params {
        Params::new(poly, fcr, n, k)
    }
    const fn with_prim(it: Params, prim: u32) -> Params {
        Params::with_prim(it, prim)
    }
    const fn with_basis(it: Params, basis: Basis) -> Params {
        Params::with_basis(it, basis)
    }
    const fn with_order(it: Params, order: Order) -> Params {
        Params::with_order(it, order)
    }
    const fn with_sizes(it: Params, n: usize, k: usize) -> Params {
        Params::with_sizes(it, n, k)
    }
    const fn shortened(it: Params, k: usize) -> Params {
        Params::shortened(it, k)
    }
    const fn parity(it: &Params) -> usize {
        Params::parity(it)
    }
    const fn message(it: &Params) -> Range<usize> {
        Params::message(it)
    }
}

fn params_error_type() {
    implements!(ParamsError: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error, Display, From<FieldError>);
    let _: fn(FieldError) -> _ = ParamsError::Field;
    let _ = |poly: u32, example: u32| ParamsError::NotPrimitive { poly, example };
    let _ = |prim: u32, factor: u32, order: u32| ParamsError::Prim { prim, factor, order };
    let _ = |n: usize, order: u32| ParamsError::TooLong { n, order };
    let _ = |n: usize, k: usize| ParamsError::Sizes { n, k };
    let _ = |poly: u32| ParamsError::Basis { poly };
}

fn presets() {
    const _: Params = presets::CCSDS_255_223_CONVENTIONAL;
    const _: Params = presets::CCSDS_255_223_DUAL;
    const _: Params = presets::CCSDS_255_239_CONVENTIONAL;
    const _: Params = presets::CCSDS_255_239_DUAL;
    const _: Params = presets::DVB;
    const _: Params = presets::ATSC;
    const _: Params = presets::DAB_PLUS;
    const _: Params = presets::G709;
    const _: Params = presets::KR4;
    const _: Params = presets::KP4;
    const _: Params = presets::JT65;
    const _: Params = presets::QR;
    const _: Params = presets::DATA_MATRIX;
    const _: Params = presets::AZTEC_4;
    const _: Params = presets::AZTEC_6;
    const _: Params = presets::AZTEC_8;
    const _: Params = presets::AZTEC_10;
    const _: Params = presets::AZTEC_12;
    const _: &[(&str, Params)] = presets::ALL;
}

fn code_type() {
    implements!(Code<u8>: Plain, Clone, Debug);
    fn new<S: Symbol>(params: Params) -> Result<Code<S>, Error> {
        Code::new(params)
    }
    fn shortened<S: Symbol>(it: &Code<S>, k: usize) -> Result<Code<S>, Error> {
        Code::shortened(it, k)
    }
    fn params<S: Symbol>(it: &Code<S>) -> &Params {
        Code::params(it)
    }
    fn encode<S: Symbol>(it: &Code<S>, word: &mut [S]) -> Result<(), Error> {
        Code::encode(it, word)
    }
    fn decode<S: Symbol>(
        it: &Code<S>,
        word: &mut [S],
        erasures: &[usize],
    ) -> Result<Report, Error> {
        Code::decode(it, word, erasures)
    }
    fn decode_with<S: Symbol>(
        it: &Code<S>,
        word: &mut [S],
        options: &Options<'_>,
        workspace: &mut Workspace<S>,
    ) -> Result<Report, Error> {
        Code::decode_with(it, word, options, workspace)
    }
    fn encode_batch<S: Symbol>(it: &Code<S>, words: &mut [S]) -> Result<(), Error> {
        Code::encode_batch(it, words)
    }
    fn encode_interleaved<S: Symbol>(it: &Code<S>, frame: &mut [S]) -> Result<(), Error> {
        Code::encode_interleaved(it, frame)
    }
    fn decode_batch<S: Symbol>(
        it: &Code<S>,
        words: &mut [S],
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        Code::decode_batch(it, words, outcomes)
    }
    fn decode_batch_with<S: Symbol>(
        it: &Code<S>,
        words: &mut [S],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        Code::decode_batch_with(it, words, options, outcomes)
    }
    fn decode_interleaved<S: Symbol>(
        it: &Code<S>,
        frame: &mut [S],
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        Code::decode_interleaved(it, frame, outcomes)
    }
    fn decode_interleaved_with<S: Symbol>(
        it: &Code<S>,
        frame: &mut [S],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        Code::decode_interleaved_with(it, frame, options, outcomes)
    }
}

fn error_type() {
    implements!(Error: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error, Display, From<ParamsError>);
    let _ = Error::Uncorrectable;
    let _: fn(ParamsError) -> _ = Error::Params;
    let _ = |degree: u32| Error::SymbolType { degree };
    let _ = |found: usize, n: usize| Error::Length { found, n };
    let _ = |found: usize, n: usize| Error::Ragged { found, n };
    let _ = |words: usize, outcomes: usize| Error::Outcomes { words, outcomes };
    let _ = |position: usize, symbol: u16, degree: u32| Error::Symbol { position, symbol, degree };
    let _ = |position: usize, n: usize| Error::Erasure { position, n };
}

fn method_type() {
    implements!(Method: Plain, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _ = Method::Auto;
    let _ = Method::Transform;
    let _ = Method::Forney;
    let _: fn(Method) -> &'static str = Method::name;
}

fn options_type() {
    implements!(Options<'static>: Plain, Clone, Copy, Debug, Default);
    fn new<'a>() -> Options<'a> {
        Options::new()
    }
    fn erasures<'a>(it: Options<'a>, erasures: &'a [usize]) -> Options<'a> {
        Options::erasures(it, erasures)
    }
    fn max_errors<'a>(it: Options<'a>, max_errors: usize) -> Options<'a> {
        Options::max_errors(it, max_errors)
    }
    fn method<'a>(it: Options<'a>, method: Method) -> Options<'a> {
        Options::method(it, method)
    }
}

fn outcome_type() {
    implements!(Outcome: Plain, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _ = Outcome::Clean;
    let _: fn(usize) -> _ = Outcome::Corrected;
    let _ = Outcome::Failed;
    let _: fn(Result<Report, Error>) -> Outcome = Outcome::of;
}

fn report_type() {
    implements!(Report: Plain, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _: fn(Report) -> usize = |it| it.errors;
    let _: fn(Report) -> usize = |it| it.erasures;
    let _: fn(Report) -> usize = |it| it.corrected;
}

fn workspace_type() {
    implements!(Workspace<u8>: Plain, Clone, Debug, Default);
    const fn new<S: Symbol>() -> Workspace<S> {
        Workspace::new()
    }
    fn positions<S: Symbol>(it: &Workspace<S>) -> impl Iterator<Item = usize> + '_ {
        Workspace::positions(it)
    }
}

fn symbol_trait() {
    implements!(u8: Symbol);
    implements!(u16: Symbol);
    fn implied<S: Symbol>() {
        implements!(S: Copy, Debug, Default, Into<u16>, Ord, Send, Sync);
        let _: fn(S, S) -> S = |a, b| a ^ b;
        let _: fn(&mut S, S) = |a, b| *a ^= b;
        implements!(Code<S>: Clone, Debug, Send, Sync);
        implements!(Workspace<S>: Clone, Debug, Default, Send, Sync);
    }
    implements!(Code<u16>: Plain);
    implements!(Workspace<u16>: Plain);
}

fn own_paths() {
    same!(cyclotome_codes::{Basis, Order, Params, ParamsError});
    same!(cyclotome_reed_solomon::{Basis, Error, Method, Order, Outcome, Params, ParamsError, Report});
    let _: fn(cyclotome_reed_solomon::Code<u8>) -> Code<u8> = |it| it;
    let _ = [cyclotome_codes::presets::DVB, cyclotome_reed_solomon::presets::DVB];
}
