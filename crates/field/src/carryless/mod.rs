//! The carry-less product of two words, on each instruction set that has one, and on any other.
//!
//! As with [`Lanes`](crate::lanes::Lanes), a token proves that the CPU has the instructions.

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod arm;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use crate::Backend;
use core::ops::BitXor;

mod sealed {
    pub trait Sealed {}
}

/// A token for one way to multiply binary polynomials of 64 bits. None has a branch or an address
/// that depends on the operands.
pub trait Carryless: Copy + sealed::Sealed {
    /// Whether it has [`Carryless::eight_by_eight`].
    const HAS_BLOCK: bool = false;
    /// 64 bits, in the registers where they are multiplied.
    type Word: Copy + BitXor<Output = Self::Word>;

    /// As [`Lanes::enter`](crate::lanes::Lanes::enter).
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

/// Work that can run on any multiplier.
pub trait Task {
    /// What the work gives.
    type Output;

    /// Does the work. It is not yet inside [`Carryless::enter`].
    fn run<C: Carryless>(self, multiplier: C) -> Self::Output;
}

/// A word multiplier that this CPU has.
#[derive(Clone, Copy, Debug)]
pub struct Multiplier(Token);

#[derive(Clone, Copy, Debug)]
enum Token {
    Portable,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Narrow(x86::Pclmul<false>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Wide(x86::Pclmul<true>),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    Pmull(arm::Pmull),
}

impl Multiplier {
    /// The multipliers that can run here, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let tokens = [
            Some(Token::Portable),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::Pclmul::detect().map(Token::Narrow),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::Pclmul::detect().map(Token::Wide),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            arm::Pmull::detect().map(Token::Pmull),
        ];
        tokens.into_iter().flatten().map(Self)
    }

    /// The fastest that goes with the active [`Backend`].
    #[inline]
    pub fn active() -> Self {
        let choose = || {
            let most = match Backend::active().width() {
                ..=8 => 1,
                16 => 2,
                _ => 3,
            };
            Self::available().take(most).last().unwrap_or(Self(Token::Portable))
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
        match self.0 {
            Token::Portable => "portable",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Token::Narrow(_) => "pclmulqdq",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Token::Wide(_) => "vpclmulqdq",
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Token::Pmull(_) => "pmull",
        }
    }

    /// Runs `task` on this multiplier.
    #[inline(always)]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Token::Portable => task.run(portable::Portable),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Token::Narrow(token) => task.run(token),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Token::Wide(token) => task.run(token),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Token::Pmull(token) => task.run(token),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    struct Product(u64, u64);

    impl Task for Product {
        type Output = [u64; 2];

        fn run<C: Carryless>(self, multiplier: C) -> [u64; 2] {
            multiplier
                .all_bits(multiplier.product(multiplier.word(self.0), multiplier.word(self.1)))
        }
    }

    #[test]
    fn every_multiplier_matches_shifts_and_xors() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        for [a, b] in (0..500).map(|_| rng.random()).chain([[u64::MAX; 2], [1 << 63; 2], [0, 5]]) {
            let product = (0..64).fold(0, |sum, bit| sum ^ (u128::from(a * (b >> bit & 1)) << bit));
            for multiplier in Multiplier::available() {
                assert_eq!(multiplier.run(Product(a, b)), [product as u64, (product >> 64) as u64]);
            }
        }
    }
}
