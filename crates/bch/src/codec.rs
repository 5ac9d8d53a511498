//! Words one after another, as in a file: each is its data and then its parity.

use crate::code::{list_positions, positions};
use crate::workspace::Memory;
use crate::{Code, Error, Options, Outcome, Params, bits};
use alloc::{borrow::Cow, vec, vec::Vec};
use core::ops::Range;
use cyclotome_locator::Uncorrectable;

/// A code on a stream of bytes, as `cyclotome bch` has it. A last short block is a shortened word, so
/// any bytes make the round trip.
///
/// ```
/// use cyclotome_bch::{Codec, Options, Params};
///
/// let codec = Codec::new(Params::new(0x201b, 8, 4096))?;
/// let (mut sent, mut copy) = (Vec::new(), Vec::new());
/// codec.encode(&[7; 2000], &mut sent)?;
/// sent[1000] ^= 1;
/// codec.decode(&sent, &Options::new(), |word| copy.extend_from_slice(word.data))?;
/// assert_eq!(copy, [7; 2000]);
/// # Ok::<(), cyclotome_bch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Codec {
    code: Code,
    /// Whether the parity starts within the data's last byte.
    shares_a_byte: bool,
}

/// One word of a stream, after decoding. If it failed, it is as it came.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Word<'a> {
    /// All of it.
    pub bytes: &'a [u8],
    /// Its data.
    pub data: &'a [u8],
    /// What became of it.
    pub outcome: Outcome,
    bits: usize,
    degrees: &'a [u16],
}

/// Where the bits of one received word are. Its data is the first k.
struct Shape {
    k: usize,
    parity: Range<usize>,
}

impl Shape {
    fn n(&self) -> usize {
        self.k + self.parity.len()
    }
}

impl Word<'_> {
    /// The bits that changed, as in [`Workspace::positions`](crate::Workspace::positions).
    pub fn positions(&self) -> Vec<usize> {
        let mut positions = Vec::new();
        list_positions(self.bits, self.degrees, &mut positions);
        positions
    }
}

impl Codec {
    /// Checks the parameters and builds the tables. The parity starts a byte of its own.
    pub fn new(params: Params) -> Result<Self, Error> {
        Ok(Self { code: Code::new(params)?, shares_a_byte: false })
    }

    /// The same with the parity's first bit next after the data's last, as radios send it. Spare bits
    /// are then only at the end of a word. It changes nothing if the data is whole bytes.
    pub fn packed(self) -> Self {
        Self { shares_a_byte: !self.code.params().data_bits.is_multiple_of(8), ..self }
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The length of a whole word.
    pub fn word_bytes(&self) -> usize {
        (self.parity_start(self.code.data_bytes()) + self.code.parity_bits()).div_ceil(8)
    }

    /// Appends a word to `sent` for each block of `data`. An error is in the last block, and comes
    /// after the others are done.
    pub fn encode(&self, data: &[u8], sent: &mut Vec<u8>) -> Result<(), Error> {
        let Params { data_bits, bit_order, .. } = *self.code.params();
        let (mut parity, mut long) = (vec![0; self.code.parity_bytes()], Vec::new());
        let blocks = data.chunks(self.code.data_bytes());
        sent.reserve(blocks.len() * self.word_bytes());
        for block in blocks {
            self.check_length(block, self.code.data_bytes())?;
            self.code.encode_checked(&self.lengthened(block), &mut parity, &mut long);
            if self.shares_a_byte {
                let start = sent.len();
                sent.resize(start + self.word_bytes(), 0);
                bits::add(bit_order, block, 0..data_bits, &mut sent[start..], 0);
                bits::add(
                    bit_order,
                    &parity,
                    0..self.code.parity_bits(),
                    &mut sent[start..],
                    data_bits,
                );
            } else {
                sent.extend_from_slice(block);
                sent.extend_from_slice(&parity);
            }
        }
        Ok(())
    }

    /// Shows `visit` each word of `received`, corrected if it can be. A word that fails is no error
    /// here. An error is in the last word, and comes after the others are shown.
    pub fn decode(
        &self,
        received: &[u8],
        options: &Options,
        mut visit: impl FnMut(Word<'_>),
    ) -> Result<(), Error> {
        self.decode_dyn(received, options, &mut visit)
    }

    fn decode_dyn(
        &self,
        received: &[u8],
        options: &Options,
        visit: &mut dyn FnMut(Word<'_>),
    ) -> Result<(), Error> {
        let memory = &mut { Memory::EMPTY };
        let (mut copy, mut unpacked) = (Vec::new(), Vec::new());
        for word in received.chunks(self.word_bytes()) {
            let shape = self.shape_of(word)?;
            let result = self.locate(word, &shape, options, memory, &mut unpacked);
            let degrees = result.unwrap_or_default();
            let bytes = self.corrected(word, &shape, degrees, &mut copy);
            let data = self.part(bytes, 0..shape.k, &mut unpacked);
            visit(Word { bytes, data, outcome: Outcome::of(result), bits: shape.n(), degrees });
        }
        Ok(())
    }

    /// The degrees of a word's wrong bits.
    fn locate<'a>(
        &self,
        word: &[u8],
        shape: &Shape,
        options: &Options,
        memory: &'a mut Memory,
        spare: &mut Vec<u8>,
    ) -> Result<&'a [u16], Uncorrectable> {
        let data = self.lengthened(&word[..shape.k.div_ceil(8)]);
        let parity = self.part(word, shape.parity.clone(), spare);
        let degrees = self.code.locate(&data, parity, options, memory)?;
        // The zeros before a shortened word were never sent, so none can be wrong.
        let is_within_word = degrees.iter().all(|&degree| usize::from(degree) < shape.n());
        if is_within_word { Ok(degrees) } else { Err(Uncorrectable) }
    }

    /// The word with those bits changed. Only if there are any is it put in `copy`.
    fn corrected<'a>(
        &self,
        word: &'a [u8],
        shape: &Shape,
        degrees: &[u16],
        copy: &'a mut Vec<u8>,
    ) -> &'a [u8] {
        if degrees.is_empty() {
            return word;
        }
        copy.clear();
        copy.extend_from_slice(word);
        for position in positions(shape.n(), degrees) {
            let bit = match position.checked_sub(shape.k) {
                None => position,
                Some(within_parity) => shape.parity.start + within_parity,
            };
            bits::flip(self.code.params().bit_order, copy, bit);
        }
        copy
    }

    fn shape_of(&self, word: &[u8]) -> Result<Shape, Error> {
        let data_bytes = self.data_bytes_of(word)?;
        let k = self.code.params().data_bits.min(8 * data_bytes);
        let start = self.parity_start(data_bytes);
        Ok(Shape { k, parity: start..start + self.code.parity_bits() })
    }

    /// The bit where the parity starts, after so many bytes of data.
    fn parity_start(&self, data_bytes: usize) -> usize {
        if self.shares_a_byte { self.code.params().data_bits } else { 8 * data_bytes }
    }

    /// The length of a word's data, which is less if it is shortened.
    fn data_bytes_of(&self, word: &[u8]) -> Result<usize, Error> {
        let (found, bytes, parity) = (word.len(), self.word_bytes(), self.code.parity_bytes());
        if found == bytes {
            return Ok(self.code.data_bytes());
        }
        self.check_length(word, bytes)?;
        if found > parity { Ok(found - parity) } else { Err(Error::Tail { found, bytes, parity }) }
    }

    /// A shortened word could be as long as a whole one that is packed, so there is none.
    fn check_length(&self, block: &[u8], bytes: usize) -> Result<(), Error> {
        if self.shares_a_byte && block.len() < bytes {
            return Err(Error::PackedTail { found: block.len(), bytes });
        }
        Ok(())
    }

    /// A shortened word's data, with the zeros before it that make it whole.
    fn lengthened<'a>(&self, data: &'a [u8]) -> Cow<'a, [u8]> {
        let Params { data_bits, bit_order, .. } = *self.code.params();
        if data.len() == self.code.data_bytes() {
            return Cow::Borrowed(data);
        }
        let mut whole = vec![0; self.code.data_bytes()];
        if data_bits.is_multiple_of(8) {
            whole[data_bits / 8 - data.len()..].copy_from_slice(data);
        } else {
            bits::add(bit_order, data, 0..8 * data.len(), &mut whole, data_bits - 8 * data.len());
        }
        Cow::Owned(whole)
    }

    /// The data or the parity of a word, in bytes of its own. If it has none, it is put in `spare`.
    fn part<'a>(&self, word: &'a [u8], part: Range<usize>, spare: &'a mut Vec<u8>) -> &'a [u8] {
        if !self.shares_a_byte {
            return &word[part.start / 8..part.end.div_ceil(8)];
        }
        spare.clear();
        spare.resize(part.len().div_ceil(8), 0);
        bits::add(self.code.params().bit_order, word, part, spare, 0);
        spare
    }
}
