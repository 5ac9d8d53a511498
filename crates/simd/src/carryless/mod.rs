//! The carry-less product of two words, on each instruction set that has one, and on any other.
//!
//! As with [`Lanes`](crate::Lanes), a token proves that the CPU has the instructions.

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
pub(crate) mod arm;
pub(crate) mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod x86;

use core::ops::BitXor;

mod sealed {
    pub trait Sealed {}
}

/// A token for one way to multiply binary polynomials of 64 bits. None has a branch or an address
/// that depends on the operands.
pub trait Carryless: Copy + sealed::Sealed {
    /// The multiplier's name.
    const NAME: &str;
    /// The bytes in the registers that it needs.
    const WIDTH: usize;
    /// Whether it has [`Carryless::eight_by_eight`].
    const HAS_BLOCK: bool = false;
    /// 64 bits, in the registers where they are multiplied.
    type Word: Copy + BitXor<Output = Self::Word>;

    /// As [`Lanes::enter`](crate::Lanes::enter).
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    /// Moves bits into a word.
    fn word(self, bits: u64) -> Self::Word;

    /// Moves them out.
    fn bits(self, word: Self::Word) -> u64;

    /// The low and high words of the product.
    fn product(self, a: Self::Word, b: Self::Word) -> [Self::Word; 2];

    /// The product of eight words by as many, where that beats a formula.
    fn eight_by_eight(self, _a: &[u64; 8], _b: &[u64; 8]) -> [u64; 16] {
        unreachable!("it has no block product");
    }

    /// [`Carryless::word`] on each.
    #[inline(always)]
    fn words<const N: usize>(self, bits: &[u64; N]) -> [Self::Word; N] {
        let mut words = [self.word(0); N];
        for at in 0..N {
            words[at] = self.word(bits[at]);
        }
        words
    }

    /// [`Carryless::bits`] on each.
    #[inline(always)]
    fn all_bits<const N: usize>(self, words: [Self::Word; N]) -> [u64; N] {
        let mut bits = [0; N];
        for at in 0..N {
            bits[at] = self.bits(words[at]);
        }
        bits
    }
}
