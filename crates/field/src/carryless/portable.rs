//! A carry-less product from integer ones, with gaps between the bits for the carries to die in.

use super::{Carryless, sealed::Sealed};

/// At most 13 products meet in a bit, and their sum fits in four bits of the five.
const EVERY_FIFTH: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Sealed for Portable {}

impl Carryless for Portable {
    type Word = u64;

    #[inline(never)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn word(self, bits: u64) -> u64 {
        bits
    }

    #[inline(always)]
    fn bits(self, word: u64) -> u64 {
        word
    }

    #[inline(never)]
    fn product(self, a: u64, b: u64) -> [u64; 2] {
        let part = |word: u64, residue: usize| u128::from(word & (EVERY_FIFTH << residue) as u64);
        let mut product = 0;
        for residue in 0..5 {
            let sum = (0..5)
                .fold(0, |sum, i| sum ^ part(a, i).wrapping_mul(part(b, (5 + residue - i) % 5)));
            product |= sum & EVERY_FIFTH << residue;
        }
        [product as u64, (product >> 64) as u64]
    }
}
