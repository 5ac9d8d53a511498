//! `cyclotome::bch`.

use crate::Plain;
use cyclotome::bch::{
    BitOrder, Code, Codec, Error, Options, Outcome, Params, ParamsError, Report, Word, Workspace,
    presets,
};
use std::fmt::Debug;
use std::hash::Hash;

type Done = Result<(), Error>;

fn params_type(it: Params) {
    implements!(Params: Plain, Clone, Copy, Debug, PartialEq, Eq, Hash);
    let _: (u32, usize, usize, BitOrder) = (it.poly, it.t, it.data_bits, it.bit_order);
    const _: Params =
        Params::new(0u32, 0usize, 0usize).with_bit_order(BitOrder::Lsb).shortened(0usize);
    let _: fn(usize, usize) -> Result<Params, ParamsError> = Params::from_sizes;
    let _: fn(u32, usize, usize) -> Result<Params, ParamsError> = Params::from_sizes_over;
    let _: fn(&Params) -> Result<usize, ParamsError> = Params::parity_bits;

    implements!(BitOrder: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Hash);
    let _: [&'static str; 2] = [BitOrder::Msb, BitOrder::Lsb].map(BitOrder::name);
}

fn presets() {
    use presets::*;
    const _: &[(&str, Params)] = ALL;
    const _: [Params; 3] = [POCSAG, P25_NID, QR_FORMAT];
    const _: [Params; 4] =
        [DVB_S2_NORMAL_1_4, DVB_S2_NORMAL_1_3, DVB_S2_NORMAL_2_5, DVB_S2_NORMAL_1_2];
    const _: [Params; 4] =
        [DVB_S2_NORMAL_3_5, DVB_S2_NORMAL_2_3, DVB_S2_NORMAL_3_4, DVB_S2_NORMAL_4_5];
    const _: [Params; 3] = [DVB_S2_NORMAL_5_6, DVB_S2_NORMAL_8_9, DVB_S2_NORMAL_9_10];
    const _: [Params; 4] = [DVB_S2_SHORT_1_4, DVB_S2_SHORT_1_3, DVB_S2_SHORT_2_5, DVB_S2_SHORT_1_2];
    const _: [Params; 4] = [DVB_S2_SHORT_3_5, DVB_S2_SHORT_2_3, DVB_S2_SHORT_3_4, DVB_S2_SHORT_4_5];
    const _: [Params; 2] = [DVB_S2_SHORT_5_6, DVB_S2_SHORT_8_9];
}

fn code_type() {
    implements!(Code: Plain, Clone, Debug);
    let _: fn(Params) -> Result<Code, Error> = Code::new;
    let _: fn(&Code, usize) -> Result<Code, Error> = Code::shortened;
    let _: fn(&Code) -> &Params = Code::params;
    let _: [fn(&Code) -> usize; 4] =
        [Code::word_bits, Code::parity_bits, Code::data_bytes, Code::parity_bytes];
    let _: [fn(&Code, &[u8], &mut [u8]) -> Done; 2] = [Code::encode, Code::encode_batch];
    let _: fn(&Code, &mut [u8], &mut [u8]) -> Result<Report, Error> = Code::decode;
    let _: fn(&Code, &mut [u8], &mut [u8], &Options, &mut Workspace) -> Result<Report, Error> =
        Code::decode_with;
    let _: fn(&Code, &mut [u8], &mut [u8], &mut [Outcome]) -> Result<usize, Error> =
        Code::decode_batch;
    let _: fn(&Code, &mut [u8], &mut [u8], &Options, &mut [Outcome]) -> Result<usize, Error> =
        Code::decode_batch_with;
}

fn decoding_types(report: Report) {
    implements!(Options: Plain, Clone, Copy, Debug, Default);
    let _: Options = Options::new().max_errors(0usize);
    implements!(Workspace: Plain, Clone, Debug, Default);
    let _: Option<usize> = const { Workspace::new() }.positions().next();
    implements!(Report: Plain, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _: usize = report.errors;
    implements!(Outcome: Plain, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _ = [Outcome::Clean, Outcome::Corrected(0usize), Outcome::Failed];
}

fn codec_type(it: &Codec, visit: impl FnMut(Word<'_>), word: Word<'_>) {
    implements!(Codec: Plain, Clone, Debug);
    let _: fn(Params) -> Result<Codec, Error> = Codec::new;
    let _: fn(Codec) -> Codec = Codec::packed;
    let _: (&Code, usize) = (it.code(), it.word_bytes());
    let _: fn(&Codec, &[u8], &mut Vec<u8>) -> Done = Codec::encode;
    let _: Done = it.decode(&[0u8][..], &Options::new(), visit);

    implements!(Word<'_>: Plain, Clone, Copy, Debug);
    let _: (&[u8], &[u8], Outcome, Vec<usize>) =
        (word.bytes, word.data, word.outcome, word.positions());
}

fn error_types() {
    implements!(Error: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error, From<ParamsError>);
    let _ = [Error::Uncorrectable, Error::Params(ParamsError::ZeroT)];
    variant!(Error::DataLength { found: usize, bits: usize });
    variant!(Error::ParityLength { found: usize, bits: usize });
    variant!(Error::Ragged { found: usize, bytes: usize });
    variant!(Error::BatchParity { found: usize, words: usize, bytes: usize });
    variant!(Error::Outcomes { words: usize, outcomes: usize });
    variant!(Error::Tail { found: usize, bytes: usize, parity: usize });
    variant!(Error::PackedTail { found: usize, bytes: usize });

    implements!(ParamsError: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error);
    let _: fn(cyclotome::FieldError) -> _ = ParamsError::Field;
    let _ = ParamsError::NoData;
    variant!(ParamsError::Degree { poly: u32 });
    variant!(ParamsError::NotPrimitive { poly: u32, example: u32 });
    variant!(ParamsError::TooStrong { t: usize, degree: u32, data_bits: usize, most_t: Option<usize> });
    variant!(ParamsError::TooLong { t: usize, degree: u32, data_bits: usize, most_data_bits: usize, most_t: Option<usize> });
    variant!(ParamsError::Length { n: usize, degree: u32 });
    variant!(ParamsError::Sizes { n: usize, k: usize, degree: u32, nearest: [Option<(usize, usize)>; 2] });
}
