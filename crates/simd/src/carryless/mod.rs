//! The carry-less product of two words, on each instruction set that has one, and on any other.
//!
//! As with [`Lanes`](crate::Lanes), a token proves that the CPU has the instructions.

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod arm;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use crate::backend::Backend;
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

/// A word multiplier that this CPU has.
#[derive(Clone, Copy, Debug)]
pub struct Multiplier(CarrylessToken);

/// What [`dispatch!`](crate::dispatch) matches on.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each is named for its instruction")]
pub enum CarrylessToken {
    Portable(portable::Portable),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Pclmul(x86::Pclmul<false>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Vpclmul(x86::Pclmul<true>),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    Pmull(arm::Pmull),
}

impl Multiplier {
    const PORTABLE: Self = Self(CarrylessToken::Portable(portable::Portable));

    /// The multipliers that can run here, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let tokens = [
            Some(Self::PORTABLE.0),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::Pclmul::detect().map(CarrylessToken::Pclmul),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::Pclmul::detect().map(CarrylessToken::Vpclmul),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            arm::Pmull::detect().map(CarrylessToken::Pmull),
        ];
        tokens.into_iter().flatten().map(Self)
    }

    /// The fastest whose registers are no wider than those of the active [`Backend`].
    #[inline]
    pub fn active() -> Self {
        let choose = || {
            let widest = Backend::active().width();
            let fitting = Self::available().filter(|multiplier| multiplier.width() <= widest);
            fitting.last().unwrap_or(Self::PORTABLE)
        };
        #[cfg(feature = "std")]
        {
            static ACTIVE: std::sync::OnceLock<Multiplier> = std::sync::OnceLock::new();
            *ACTIVE.get_or_init(choose)
        }
        #[cfg(not(feature = "std"))]
        choose()
    }

    /// `portable`, `pmull`, `pclmulqdq` or `vpclmulqdq`.
    pub fn name(self) -> &'static str {
        fn name<C: Carryless>(_: C) -> &'static str {
            C::NAME
        }
        crate::dispatch!(self, |multiplier: impl Carryless| name(multiplier))
    }

    /// Its token.
    #[doc(hidden)]
    #[inline(always)]
    pub fn token(self) -> CarrylessToken {
        self.0
    }

    fn width(self) -> usize {
        fn width<C: Carryless>(_: C) -> usize {
            C::WIDTH
        }
        crate::dispatch!(self, |multiplier: impl Carryless| width(multiplier))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    fn multiply<C: Carryless>(multiplier: C, a: u64, b: u64) -> [u64; 2] {
        multiplier.all_bits(multiplier.product(multiplier.word(a), multiplier.word(b)))
    }

    #[test]
    fn every_multiplier_matches_shifts_and_xors() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        for [a, b] in (0..500).map(|_| rng.random()).chain([[u64::MAX; 2], [1 << 63; 2], [0, 5]]) {
            let product = (0..64).fold(0, |sum, bit| sum ^ (u128::from(a * (b >> bit & 1)) << bit));
            for multiplier in Multiplier::available() {
                let found =
                    crate::dispatch!(multiplier, |token: impl Carryless| multiply(token, a, b));
                assert_eq!(found, [product as u64, (product >> 64) as u64]);
            }
        }
    }
}
