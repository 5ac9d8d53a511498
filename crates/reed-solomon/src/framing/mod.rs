//! Streams of bytes: the width of a symbol, interleaved frames, and the last short block.

mod error;
mod frames;

pub use error::FramingError;
pub use frames::Frame;

use crate::{Code, Error, Options, Params};
use alloc::vec::Vec;
use error::Fault;
use frames::Frames;

/// A code on streams of bytes, laid out as `cyclotome rs` reads and writes them.
///
/// A symbol is a byte, or two bytes little-endian above GF(2^8). A frame is `depth` words, with symbol
/// j of word i at `j * depth + i`. At depth 1, a last short block is a shortened word.
///
/// A long stream can go in pieces, if each but the last is whole messages or whole frames.
///
/// ```
/// use cyclotome_reed_solomon::{Codec, Options, presets};
///
/// let codec = Codec::new(presets::DVB, 1)?;
/// let mut sent = Vec::new();
/// codec.encode(b"any number of bytes", &mut sent)?;
/// sent[3] ^= 0xff;
///
/// let mut data = Vec::new();
/// codec.decode(&sent, &[], &Options::new(), |frame| data.extend_from_slice(frame.message))?;
/// assert_eq!(data, b"any number of bytes");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Codec {
    code: AnyCode,
    depth: usize,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a program has few of them")]
enum AnyCode {
    Narrow(Code<u8>),
    Wide(Code<u16>),
}

impl Codec {
    /// The most symbols in a frame.
    pub const MAX_FRAME: usize = 1 << 24;

    /// For frames of `depth` interleaved words.
    pub fn new(params: Params, depth: usize) -> Result<Self, Error> {
        let code = match params.check()?.degree() {
            ..=8 => AnyCode::Narrow(Code::new(params)?),
            _ => AnyCode::Wide(Code::new(params)?),
        };
        let deepest = Self::MAX_FRAME / params.n;
        if !(1..=deepest).contains(&depth) {
            return Err(Error::Depth { depth, deepest });
        }
        Ok(Self { code, depth })
    }

    /// Its code's parameters.
    pub fn params(&self) -> &Params {
        match &self.code {
            AnyCode::Narrow(code) => code.params(),
            AnyCode::Wide(code) => code.params(),
        }
    }

    /// The words in a frame.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The bytes in a symbol: 1 or 2.
    pub fn symbol_bytes(&self) -> usize {
        if matches!(self.code, AnyCode::Narrow(_)) { 1 } else { 2 }
    }

    /// The bytes of data in a frame.
    pub fn message_bytes(&self) -> usize {
        self.params().k * self.depth * self.symbol_bytes()
    }

    /// The bytes in a frame.
    pub fn frame_bytes(&self) -> usize {
        self.params().n * self.depth * self.symbol_bytes()
    }

    /// Appends the frames for `data` to `frames`. On an error, it has those before the fault.
    pub fn encode(&self, data: &[u8], frames: &mut Vec<u8>) -> Result<(), FramingError> {
        self.in_parts(data, 0, |codec, part, _| match &codec.code {
            AnyCode::Narrow(code) => Frames { code, depth: codec.depth }.encode(part, frames),
            AnyCode::Wide(code) => Frames { code, depth: codec.depth }.encode(part, frames),
        })
    }

    /// Corrects each frame, and gives it to `take`. On an error, that has had those before the fault.
    /// A word that fails is no error: see [`Frame::outcomes`].
    ///
    /// `erased` counts symbols from the start of `received`, in any order. The erasures of `options`
    /// are those of every word.
    pub fn decode(
        &self,
        received: &[u8],
        erased: &[usize],
        options: &Options<'_>,
        mut take: impl FnMut(Frame<'_>),
    ) -> Result<(), FramingError> {
        self.decode_dyn(received, erased, options, &mut take)
    }

    /// It is not generic, so it is compiled here and not in each user's crate.
    fn decode_dyn(
        &self,
        received: &[u8],
        erased: &[usize],
        options: &Options<'_>,
        take: &mut dyn FnMut(Frame<'_>),
    ) -> Result<(), FramingError> {
        let symbols = received.len() / self.symbol_bytes();
        let mut erased = erased.to_vec();
        erased.sort_unstable();
        if let Some(&position) = erased.last().filter(|&&position| position >= symbols) {
            return Err(FramingError::new(0, Fault::Erasure { position, symbols }));
        }
        self.in_parts(received, self.params().parity(), |codec, part, offset| {
            let first = offset / codec.symbol_bytes();
            let end = first + part.len() / codec.symbol_bytes();
            let within =
                erased.partition_point(|&at| at < first)..erased.partition_point(|&at| at < end);
            let erased: Vec<usize> = erased[within].iter().map(|at| at - first).collect();
            let depth = codec.depth;
            match &codec.code {
                AnyCode::Narrow(code) => {
                    Frames { code, depth }.decode(part, &erased, options, take)
                }
                AnyCode::Wide(code) => Frames { code, depth }.decode(part, &erased, options, take),
            }
        })
    }

    /// Cuts a stream into parts that are checked, whole blocks, and gives each to `work` with its codec
    /// and its offset. A block is a frame's data and `parity` symbols more for each word.
    fn in_parts(
        &self,
        bytes: &[u8],
        parity: usize,
        mut work: impl FnMut(&Self, &[u8], usize) -> Result<(), Error>,
    ) -> Result<(), FramingError> {
        let block = (self.params().k + parity) * self.depth * self.symbol_bytes();
        let (whole, tail) = bytes.split_at(bytes.len() - bytes.len() % block);
        let mut run = |codec: &Self, part: &[u8], offset: usize, block: usize| {
            let outside = codec.first_outside(part);
            let good = outside.map_or(part.len(), |(at, _)| at - at % block);
            work(codec, &part[..good], offset)
                .map_err(|error| FramingError::new(offset, Fault::Code(error)))?;
            outside.map_or(Ok(()), |(at, fault)| Err(FramingError::new(offset + at, fault)))
        };

        let part_len = crate::tuning::WORDS_PER_PART.div_ceil(self.depth) * block;
        for (index, part) in whole.chunks(part_len).enumerate() {
            run(self, part, index * part_len, block)?;
        }
        if tail.is_empty() {
            return Ok(());
        }
        let shortened = self
            .for_tail(tail.len(), parity)
            .map_err(|fault| FramingError::new(whole.len(), fault))?;
        run(&shortened, tail, whole.len(), tail.len())
    }

    /// The codec for which a last short block of that many bytes is whole.
    fn for_tail(&self, bytes: usize, parity: usize) -> Result<Self, Fault> {
        let symbols = bytes / self.symbol_bytes();
        if !bytes.is_multiple_of(self.symbol_bytes()) {
            return Err(Fault::HalfSymbol { symbols });
        }
        if self.depth > 1 {
            return Err(Fault::PartOfFrame {
                symbols,
                whole: (self.params().k + parity) * self.depth,
            });
        }
        if symbols <= parity {
            return Err(Fault::OnlyParity { symbols, parity });
        }
        Self::new(self.params().shortened(symbols - parity), 1).map_err(Fault::Code)
    }

    /// The offset of the first symbol that is not in the field.
    fn first_outside(&self, bytes: &[u8]) -> Option<(usize, Fault)> {
        let (width, degree) = (self.symbol_bytes(), self.params().poly.ilog2());
        if degree as usize == 8 * width {
            return None;
        }
        let mut symbols = bytes.chunks_exact(width).map(frames::read_symbol).enumerate();
        let (at, symbol) = symbols.find(|(_, symbol)| symbol >> degree != 0)?;
        Some((at * width, Fault::Symbol { symbol, degree }))
    }
}
