//! The part of `cyclotome::rs` that is for links.

use crate::Plain;
use cyclotome::rs::{
    Code, Codec, Error, Found, Frame, FramingError, Options, Outcome, Params, ParamsError,
    Randomizer, Receiver, Skip, SkipReason, Symbol,
};
use std::fmt::Debug;
use std::ops::Range;

fn frames<S: Symbol>(params: Params, mask: &[bool]) {
    let _: Option<u32> = params.alpha;
    const _: Params = Params::new(0, 0, 0, 0).with_alpha(0u32);
    let _: Options<'_> = Options::new().mask(mask);
    let _: fn(&Code<S>, &mut [S], usize) -> Result<(), Error> = Code::encode_frames;
    let _: fn(&Code<S>, &mut [S], usize, &Options<'_>, &mut [Outcome]) -> Result<usize, Error> =
        Code::decode_frames;
    let _ = Outcome::Refused;
}

fn codec_type(it: &Codec, received: &[u8], take: impl FnMut(Frame<'_>)) {
    implements!(Codec: Plain, Clone, Debug);
    const _: usize = Codec::MAX_FRAME;
    let _: fn(Params, usize) -> Result<Codec, Error> = Codec::new;
    let _: fn(Codec, &[u8]) -> Result<Codec, Error> = Codec::with_sync;
    let _: fn(Codec, Randomizer) -> Codec = Codec::with_randomizer;
    let _: fn(Codec, usize) -> Result<Codec, Error> = Codec::with_puncture;
    let _: (&Params, Range<usize>) = (it.params(), it.punctured());
    let _: [usize; 4] = [it.depth(), it.symbol_bytes(), it.message_bytes(), it.frame_bytes()];
    let _: fn(&Codec, &[u8], &mut Vec<u8>) -> Result<(), FramingError> = Codec::encode;
    let _: Result<Vec<Skip>, FramingError> = it.decode(received, &Options::new(), take);

    implements!(Randomizer: Plain, Clone, Copy, Debug, PartialEq, Eq);
    let _: &'static str = Randomizer::Ccsds.name();
}

fn receiver_type<'a>(it: &mut Receiver<'a>, codec: &'a Codec, bytes: &[u8], mask: Option<&[bool]>) {
    implements!(Receiver<'_>: Plain, Clone, Debug);
    let _: Result<Receiver<'a>, FramingError> = Receiver::new(codec, &Options::new());
    let _: Result<Found<'_>, FramingError> = it.push(bytes, mask);
    let _: Result<Found<'_>, FramingError> = it.finish();
}

fn found_type<'a>(it: Found<'a>, take: impl FnMut(Frame<'_>), skip: Skip) {
    implements!(Found<'_>: Plain, Clone, Copy, Debug);
    let _: (&'a [Skip], Option<Found<'a>>) = (it.skips(), it.parts().next());
    let _: Result<(), FramingError> = it.decode(take);

    implements!(Skip: Plain, Clone, Debug, PartialEq, Eq);
    let _: (Range<u64>, SkipReason) = (skip.bits, skip.reason);
    implements!(SkipReason: Plain, Clone, Copy, Debug, PartialEq, Eq);
    let _ = [SkipReason::NoMarker, SkipReason::Broken, SkipReason::Unfinished];
}

fn frame_type<'a>(it: Frame<'a>) {
    implements!(Frame<'_>: Plain, Clone, Copy, Debug);
    let _: (&'a [u8], &'a [u8], &'a [Outcome]) = (it.bytes, it.message, it.outcomes);
    let _: (u64, u64, bool) = (it.start, it.skipped, it.is_inverted);
    let _: (Vec<usize>, Option<usize>, usize) = (it.changes(), it.masked().next(), it.overerased());
}

fn error_types() {
    implements!(FramingError: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error, From<Error>);
    let _: fn(&FramingError) -> u64 = FramingError::offset;
    let _: fn(FramingError, u64) -> FramingError = FramingError::after;

    let _ = Error::ZeroDepth;
    variant!(Error::Frames { found: usize, n: usize, depth: usize });
    variant!(Error::Mask { flags: usize, symbols: usize });
    variant!(Error::Depth { depth: usize, deepest: usize });
    variant!(Error::Marker { bytes: usize, longest: usize });
    variant!(Error::Puncture { punctured: usize, parity: usize });
    variant!(ParamsError::Alpha { alpha: u32, degree: u32 });
    variant!(ParamsError::RootOrder { alpha: u32, prim: u32, order: u32 });
}
