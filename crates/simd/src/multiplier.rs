//! The choice of carry-less multiplier.

use crate::backend::Backend;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
use crate::carryless::arm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::carryless::x86;
use crate::carryless::{Carryless, portable};
use crate::dispatch::CarrylessToken;

/// A word multiplier that this CPU has.
#[derive(Clone, Copy, Debug)]
pub struct Multiplier(CarrylessToken);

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
