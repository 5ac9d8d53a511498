//! A carry-less product from integer ones, with gaps between the bits for the carries to die in.

use super::{Carryless, sealed::Sealed};

/// At most 13 products meet in a bit, and their sum fits in four bits of the five.
const EVERY_FIFTH: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Sealed for Portable {}

impl Carryless for Portable {
    const NAME: &str = "portable";
    const WIDTH: usize = 8;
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

    /// Each operand is cut into five parts, by its exponents modulo 5. The product's terms of one
    /// residue come from the five pairs of parts whose residues add up to it.
    #[inline(never)]
    fn product(self, a: u64, b: u64) -> [u64; 2] {
        let part = |word: u64, residue: usize| u128::from(word & (EVERY_FIFTH << residue) as u64);
        let mut product = 0;
        for residue in 0..5 {
            let mut sum = 0;
            for of_a in 0..5 {
                let of_b = (5 + residue - of_a) % 5;
                sum ^= part(a, of_a).wrapping_mul(part(b, of_b));
            }
            product |= sum & EVERY_FIFTH << residue;
        }
        [product as u64, (product >> 64) as u64]
    }
}
