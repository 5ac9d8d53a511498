//! The choice of carry-less multiplier for whole vectors.

use crate::backend::Backend;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use crate::carryless::arm::Pmull;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::carryless_lanes::x86::Clmul;
use crate::dispatch::{CarrylessLanesToken, LanesToken};

/// A carry-less product on vectors, which this CPU has.
#[derive(Clone, Copy, Debug)]
pub struct VectorMultiplier(CarrylessLanesToken);

impl VectorMultiplier {
    /// That of a back end, or else of a narrower one: many CPUs with AVX2 multiply only 16 bytes.
    pub fn of(backend: Backend) -> Option<Self> {
        let narrower = Backend::available().filter(|other| other.width() < backend.width());
        narrower.chain([backend]).filter_map(Self::exactly).last()
    }

    /// Its token.
    #[doc(hidden)]
    #[inline(always)]
    pub fn token(self) -> CarrylessLanesToken {
        self.0
    }

    fn exactly(backend: Backend) -> Option<Self> {
        let token = match backend.token() {
            LanesToken::Portable(_) => None,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            LanesToken::Ssse3(lanes) => Clmul::detect(lanes).map(CarrylessLanesToken::Ssse3),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            LanesToken::Avx2(lanes) => Clmul::detect(lanes).map(CarrylessLanesToken::Avx2),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            LanesToken::Gfni(lanes) => Clmul::detect(lanes).map(CarrylessLanesToken::Gfni),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            LanesToken::Avx512(lanes) => Clmul::detect(lanes).map(CarrylessLanesToken::Avx512),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            LanesToken::Neon(_) => Pmull::detect().map(CarrylessLanesToken::Neon),
        };
        token.map(Self)
    }
}

#[cfg(all(test, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod tests {
    use super::*;
    use crate::{carryless_lanes::CarrylessLanes, lanes::Lanes};
    use rand::{RngExt, SeedableRng};

    fn check<C: CarrylessLanes>(carryless: C, bytes: [u8; 64]) {
        let lanes = carryless.lanes();
        let mut expected = 0;
        for &block in bytes[..C::Lanes::WIDTH].as_chunks().0 {
            let block = u128::from_be_bytes(block);
            let (a, b) = (block as u64, (block >> 64) as u64);
            let product = (0..64).fold(0, |sum, bit| sum ^ (u128::from(a * (b >> bit & 1)) << bit));
            assert_eq!(carryless.product(a, b), product);
            expected ^= product;
        }
        let products = carryless.product_of_halves(carryless.reverse_blocks(lanes.load(&bytes)));
        assert_eq!(carryless.sum_of_blocks(products), expected);
    }

    #[test]
    fn every_multiplier_matches_shifts_and_xors() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        for multiplier in Backend::available().filter_map(VectorMultiplier::of) {
            for bytes in (0..100).map(|_| rng.random()).chain([[0xff; 64]]) {
                crate::dispatch!(multiplier, |token: impl CarrylessLanes| check(token, bytes));
            }
        }
    }
}
