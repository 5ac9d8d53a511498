//! What both ends of a link agree on.

use super::Randomizer;
use super::error::Fault;
use super::marker::Marker;
use super::tails::Tails;
use crate::{AnyCode, Error, Options, Order, Outcome, Params, tuning};
use alloc::vec::Vec;
use core::ops::Range;
use cyclotome_simd::MAX_WIDTH;

/// A code on streams of bytes, laid out as `cyclotome rs` reads and writes them.
///
/// A symbol is a byte, or two bytes little-endian above GF(2^8). A frame is `depth` words, with symbol
/// j of word i at `j * depth + i`. At depth 1, a last short block is a shortened word. A frame is
/// punctured, then randomised, and then given its marker.
///
/// ```
/// use cyclotome_reed_solomon::{Codec, Options, Randomizer, presets};
///
/// let codec = Codec::new(presets::CCSDS_255_223_DUAL, 1)?
///     .with_sync(&[0x1a, 0xcf, 0xfc, 0x1d])?
///     .with_randomizer(Randomizer::Ccsds);
/// let mut capture = b"noise".to_vec();
/// codec.encode(b"any number of bytes", &mut capture)?;
/// capture[20] ^= 0xff;
///
/// let mut data = Vec::new();
/// let options = Options::new();
/// let skips = codec.decode(&capture, &options, |frame| data.extend_from_slice(frame.message))?;
/// assert_eq!(data, b"any number of bytes");
/// assert_eq!(skips[0].bits, 0..40);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Codec {
    code: AnyCode,
    tails: Tails,
    depth: usize,
    punctured: usize,
    pub(super) randomizer: Option<Randomizer>,
    pub(super) marker: Option<Marker>,
}

impl Codec {
    /// The most symbols in a frame.
    pub const MAX_FRAME: usize = 1 << 24;

    /// For bare frames of `depth` interleaved words.
    pub fn new(params: Params, depth: usize) -> Result<Self, Error> {
        let code = AnyCode::new(params)?;
        let deepest = Self::MAX_FRAME / params.n;
        if !(1..=deepest).contains(&depth) {
            return Err(Error::Depth { depth, deepest });
        }
        let tails = Tails::of(&code);
        Ok(Self { code, tails, depth, punctured: 0, randomizer: None, marker: None })
    }

    /// With a marker of 1 to 32 bytes before each frame. A decoder finds it at any bit, in either
    /// polarity, and with a few wrong bits. The highest bit of a byte is the first.
    pub fn with_sync(self, marker: &[u8]) -> Result<Self, Error> {
        Ok(Self { marker: Some(Marker::new(marker)?), ..self })
    }

    /// With a sequence that is added to each frame.
    pub fn with_randomizer(self, randomizer: Randomizer) -> Self {
        Self { randomizer: Some(randomizer), ..self }
    }

    /// Without the last `punctured` parity symbols of each word. A decoder takes them as erased.
    pub fn with_puncture(self, punctured: usize) -> Result<Self, Error> {
        let parity = self.params().parity();
        if punctured > parity {
            return Err(Error::Puncture { punctured, parity });
        }
        Ok(Self { punctured, ..self })
    }

    /// Its code's parameters.
    pub fn params(&self) -> &Params {
        self.code.params()
    }

    /// Its code, for words that are symbols and not bytes.
    #[doc(hidden)]
    pub fn code(&self) -> &AnyCode {
        &self.code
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
        self.params().k * self.row_bytes()
    }

    /// The bytes that are sent for a frame: with its marker, and without what is punctured.
    pub fn frame_bytes(&self) -> usize {
        self.marker().len() + self.body_bytes()
    }

    /// The positions of a word that are not sent.
    pub fn punctured(&self) -> Range<usize> {
        let params = self.params();
        let end = if params.order == Order::HighFirst { params.n } else { params.parity() };
        end - self.punctured..end
    }

    pub(super) fn marker(&self) -> &[u8] {
        self.marker.as_ref().map_or(&[], Marker::bytes)
    }

    /// The bytes of one position in a frame.
    pub(super) fn row_bytes(&self) -> usize {
        self.depth * self.symbol_bytes()
    }

    /// The bytes of a frame before it is punctured.
    pub(super) fn whole_bytes(&self) -> usize {
        self.params().n * self.row_bytes()
    }

    /// The bytes that are sent after a marker.
    pub(super) fn body_bytes(&self) -> usize {
        self.whole_bytes() - self.punctured * self.row_bytes()
    }

    /// The bytes of a frame that hold these positions.
    pub(super) fn rows(&self, positions: Range<usize>) -> Range<usize> {
        positions.start * self.row_bytes()..positions.end * self.row_bytes()
    }

    /// The frames that go as one batch. Where it can, that is a frame for each of the widest lanes.
    pub(super) fn frames_per_part(&self) -> usize {
        let frames = tuning::WORDS_PER_PART.div_ceil(self.depth);
        if frames > MAX_WIDTH { frames.next_multiple_of(MAX_WIDTH) } else { frames }
    }

    /// The codec for which a last short block is whole. It is given that block's bytes, and those of
    /// a block that is not short.
    pub(super) fn for_tail(&self, bytes: usize, whole: usize) -> Result<Self, Fault> {
        let width = self.symbol_bytes();
        let (symbols, whole) = (bytes / width, whole / width);
        if !bytes.is_multiple_of(width) {
            return Err(Fault::HalfSymbol { symbols });
        }
        if self.depth > 1 {
            return Err(Fault::PartOfFrame { symbols, whole });
        }
        let parity = whole - self.params().k;
        if symbols <= parity {
            return Err(Fault::OnlyParity { symbols, parity });
        }
        let code = self.tails.get(self.params().shortened(symbols - parity))?;
        Ok(Self { code, tails: Tails::default(), marker: self.marker.clone(), ..*self })
    }

    /// The place and the value of the first symbol of `bytes` that is not in the field.
    #[inline]
    pub(super) fn first_outside(&self, bytes: &[u8]) -> Option<(usize, Fault)> {
        let spare_bits = Some(self.spare_bits()).filter(|&bits| bits != 0)?;
        let (width, degree) = (self.symbol_bytes(), self.params().poly.ilog2());
        let mut top_bytes = bytes.chunks_exact(width).map(|symbol| symbol[width - 1]);
        let at = width * top_bytes.position(|byte| byte & spare_bits != 0)?;
        let symbol =
            bytes[at..at + width].iter().rev().fold(0, |high, &low| high << 8 | u16::from(low));
        Some((at, Fault::Symbol { symbol, degree }))
    }

    /// The bits of a symbol's last byte that are above the field's degree.
    pub(super) fn spare_bits(&self) -> u8 {
        let used = self.params().poly.ilog2() as usize - 8 * (self.symbol_bytes() - 1);
        (0xff_u16 << used) as u8
    }

    /// [`Code::encode_frames`](crate::Code::encode_frames) on bytes.
    pub(super) fn encode_frames(&self, frames: &mut [u8]) -> Result<(), Error> {
        match &self.code {
            AnyCode::Narrow(code) => code.encode_frames(frames, self.depth),
            AnyCode::Wide(code) => as_wide(frames, |frames| code.encode_frames(frames, self.depth)),
        }
    }

    /// [`Code::decode_frames`](crate::Code::decode_frames) on bytes.
    pub(super) fn decode_frames(
        &self,
        frames: &mut [u8],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        match &self.code {
            AnyCode::Narrow(code) => code.decode_frames(frames, self.depth, options, outcomes),
            AnyCode::Wide(code) => {
                as_wide(frames, |frames| code.decode_frames(frames, self.depth, options, outcomes))
            }
        }
    }
}

/// Calls `body` on the symbols that these pairs of bytes are.
fn as_wide<T>(bytes: &mut [u8], body: impl FnOnce(&mut [u16]) -> T) -> T {
    let pairs = bytes.as_chunks_mut().0;
    let mut symbols: Vec<u16> = pairs.iter().map(|&pair| u16::from_le_bytes(pair)).collect();
    let result = body(&mut symbols);
    pairs.iter_mut().zip(symbols).for_each(|(pair, symbol)| *pair = symbol.to_le_bytes());
    result
}
