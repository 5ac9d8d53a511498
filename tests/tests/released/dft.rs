//! Transforms and convolutions over any field.

use crate::Plain;
use cyclotome::{Convolution, Dft, DftBuilder, DftError, Field, Method, Symbol};
use std::fmt::{Debug, Display};

fn dft_type() {
    implements!(Dft: Send, Sync, Unpin, Clone, Display, Debug);
    let _: fn(&Field, usize) -> Result<Dft, DftError> = Dft::new;
    let _: fn(&Field, usize) -> DftBuilder = Dft::builder;
    let _: fn(&Dft) -> &Field = Dft::field;
    let _: fn(&Dft) -> usize = Dft::len;
    let _: fn(&Dft) -> u64 = Dft::root;
    let _: fn(&Dft) -> Method = Dft::method;
    fn forward<S: Symbol>(it: &Dft, symbols: &mut [S]) -> Result<(), DftError> {
        Dft::forward(it, symbols)
    }
    fn inverse<S: Symbol>(it: &Dft, symbols: &mut [S]) -> Result<(), DftError> {
        Dft::inverse(it, symbols)
    }
    fn forward_batch<S: Symbol>(it: &Dft, words: &mut [S]) -> Result<(), DftError> {
        Dft::forward_batch(it, words)
    }
    fn inverse_batch<S: Symbol>(it: &Dft, words: &mut [S]) -> Result<(), DftError> {
        Dft::inverse_batch(it, words)
    }
}

fn dft_builder_type() {
    implements!(DftBuilder: Plain, Clone, Debug);
    let _: fn(DftBuilder, u64) -> DftBuilder = DftBuilder::root;
    let _: fn(DftBuilder, Method) -> DftBuilder = DftBuilder::method;
    let _: fn(DftBuilder) -> Result<Dft, DftError> = DftBuilder::build;
}

fn convolution_type() {
    implements!(Convolution: Send, Sync, Unpin, Clone, Debug);
    let _: fn(&Field, usize, usize) -> Result<Convolution, DftError> = Convolution::linear;
    let _: fn(&Field, usize) -> Result<Convolution, DftError> = Convolution::cyclic;
    fn apply<S: Symbol>(
        it: &Convolution,
        a: &[S],
        b: &[S],
        product: &mut [S],
    ) -> Result<(), DftError> {
        Convolution::apply(it, a, b, product)
    }
}

fn dft_error_type() {
    implements!(DftError: Plain, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _: fn(u64) -> _ = DftError::NotPrime;
    let _ = |p: u64, m: u32| DftError::Size { p, m };
    let _ = |poly: u128, p: u64, m: u32| DftError::Degree { poly, p, m };
    let _ = |poly: u128, p: u64, example: u128| DftError::Reducible { poly, p, example };
    let _ =
        |len: usize, order: u64, nearest: Vec<u64>| DftError::NotADivisor { len, order, nearest };
    let _ = |root: u64, len: usize, example: u64| DftError::Root { root, len, example };
    let _: fn(usize) -> _ = DftError::NotForRader;
    let _: fn(usize) -> _ = DftError::NotForDirect;
    let _: fn(usize) -> _ = DftError::NoKernel;
    let _ = |bytes: u128| DftError::TooLarge { bytes };
    let _ = DftError::Empty;
    let _ = |found: usize, expected: usize| DftError::Length { found, expected };
    let _ = |found: usize, len: usize| DftError::Ragged { found, len };
    let _ = |position: usize, symbol: u64, size: u64| DftError::Symbol { position, symbol, size };
    let _ = |size: u64, bits: usize| DftError::SymbolType { size, bits };
    let _ = DftError::Inexact;
}

fn field_type() {
    implements!(Field: Plain, Clone, PartialEq, Eq, Display, Debug);
    let _: fn(u64, u32) -> Result<Field, DftError> = Field::new;
    let _: fn(u64, u32, u128) -> Result<Field, DftError> = Field::with_poly;
    let _: fn(&Field) -> u64 = Field::characteristic;
    let _: fn(&Field) -> u32 = Field::degree;
    let _: fn(&Field) -> u64 = Field::size;
    let _: fn(&Field) -> u128 = Field::poly;
    let _: fn(&Field) -> u64 = Field::primitive_element;
    let _: fn(&Field, u64, u64) -> u64 = Field::add;
    let _: fn(&Field, u64, u64) -> u64 = Field::sub;
    let _: fn(&Field, u64, u64) -> u64 = Field::mul;
    let _: fn(&Field, u64, u64) -> u64 = Field::pow;
    let _: fn(&Field, u64) -> Option<u64> = Field::inverse;
    let _: fn(&Field, usize) -> Result<u64, DftError> = Field::root_of_unity;
}

fn method_type() {
    implements!(Method: Plain, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _ = Method::Auto;
    let _ = Method::Kernel;
    let _ = Method::Bluestein;
    let _ = Method::Rader;
    let _ = Method::Direct;
    let _: fn(Method) -> &'static str = Method::name;
}

fn symbol_trait() {
    implements!(u8: Symbol);
    implements!(u16: Symbol);
    implements!(u32: Symbol);
    implements!(u64: Symbol, cyclotome_bluestein::Symbol);
    fn implied<S: Symbol>() {
        implements!(S: Copy, Into<u64>);
    }
}

fn own_paths() {
    same!(cyclotome_bluestein::{Field, Method});
    let _: fn(cyclotome_bluestein::Error) -> DftError = |it| it;
    let _: fn(&Field, usize, usize) -> Result<cyclotome_bluestein::Convolution, DftError> =
        cyclotome_bluestein::Convolution::linear;
}

fn methods() {
    let _ = [Method::GoodThomas, Method::Additive];
    let _: fn(&Field, usize, usize, Method) -> Result<Convolution, DftError> =
        Convolution::linear_by;
    let _: fn(&Field, usize, Method) -> Result<Convolution, DftError> = Convolution::cyclic_by;
    let _: fn(&Convolution) -> Method = Convolution::method;
    variant!(DftError::Unsuitable { method: &'static str, reason: &'static str });
}

fn additive_fft_type(it: &cyclotome::AdditiveFft, bytes: &mut [u8], wide: &mut [u16]) {
    use cyclotome::{AdditiveError, AdditiveFft, Gf2m};
    implements!(AdditiveFft: Plain, Debug);
    let _: fn(Gf2m, usize) -> Result<AdditiveFft, AdditiveError> = AdditiveFft::new;
    let _: (Gf2m, usize) = (it.field(), it.len());
    let _: [Result<(), AdditiveError>; 4] =
        [it.evaluate(bytes), it.evaluate(wide), it.interpolate(bytes), it.interpolate(wide)];

    implements!(AdditiveError: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error);
    let _: fn(cyclotome::ShapeError) -> _ = AdditiveError::Symbols;
    variant!(AdditiveError::Length { len: usize, most: usize });
    variant!(AdditiveError::Slice { found: usize, expected: usize });
}
