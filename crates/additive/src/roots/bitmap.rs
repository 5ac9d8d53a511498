//! Finds the few bits that are set in a long bitmap. A branch on each word would be a wrong guess for
//! each of them, so 64 words are first summed up in one.

use cyclotome_simd::{Lanes, mask};

/// The bytes of 64 words.
const PIECE: usize = 64 * 8;

/// The bytes for so many bits, in whole pieces.
pub fn len(bits: usize) -> usize {
    bits.div_ceil(8).next_multiple_of(PIECE)
}

/// Gives `take` the place of each bit that is set. It should be `#[inline(always)]`.
#[inline(always)]
pub fn for_each<L: Lanes>(lanes: L, bitmap: &[u8], mut take: impl FnMut(usize)) {
    for (piece, bytes) in bitmap.as_chunks::<PIECE>().0.iter().enumerate() {
        // Byte i has a bit for each byte of word i.
        let mut of_words = [0; 64];
        for (flags, bytes) in of_words.as_chunks_mut().0.iter_mut().zip(bytes.as_chunks().0) {
            *flags = nonzero_bytes(lanes, bytes).to_le_bytes();
        }
        for word in mask::lanes(nonzero_bytes(lanes, &of_words)) {
            for bit in mask::lanes(u64::from_le_bytes(bytes.as_chunks().0[word])) {
                take(64 * (64 * piece + word) + bit);
            }
        }
    }
}

/// Bit i says whether byte i is not zero.
#[inline(always)]
fn nonzero_bytes<L: Lanes>(lanes: L, bytes: &[u8; 64]) -> u64 {
    let mut zeros = 0;
    for at in (0..64).step_by(L::WIDTH) {
        zeros |= lanes.zeros(lanes.load(&bytes[at..])) << at;
    }
    !zeros
}
