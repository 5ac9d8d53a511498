//! AVX2, with or without GFNI.

use super::{Avx512, EVENS_THEN_ODDS, IDENTITY, entry, has, matrix};
use crate::lanes::{
    ByteMap, Lanes, aes_inverse_by_powers, aes_product_by_bits, map_by_shuffles, sealed::Sealed,
};
use core::arch::x86_64::*;

entry!(with_avx2, "avx2,bmi1,popcnt");
entry!(with_gfni, "avx2,bmi1,popcnt,gfni");

/// The permutation that exchanges a vector's second and third quarters.
const SWAP_MIDDLE: i32 = 0b11_01_10_00;

/// 256-bit vectors. The token proves AVX2 with its bit counts, and GFNI if that is set.
#[derive(Clone, Copy, Debug)]
pub struct Avx2<const GFNI: bool>(());

impl<const GFNI: bool> Avx2<GFNI> {
    pub fn detect() -> Option<Self> {
        let has_avx2 = has!("avx2", "bmi1", "popcnt");
        let has_gfni = has!("gfni");
        (has_avx2 && (has_gfni || !GFNI)).then_some(Self(()))
    }
}

impl From<Avx512> for Avx2<true> {
    /// AVX-512 F includes AVX2, and the wider token proves the rest.
    fn from(_: Avx512) -> Self {
        Self(())
    }
}

impl<const GFNI: bool> Sealed for Avx2<GFNI> {}

impl<const GFNI: bool> Lanes for Avx2<GFNI> {
    const NAME: &str = if GFNI { "gfni" } else { "avx2" };
    const WIDTH: usize = 32;
    const BLOCK: usize = 16;
    const HAS_AFFINE_MAP: bool = GFNI;
    const HAS_HALVED_MAP: bool = true;
    const HAS_AES_FIELD: bool = GFNI;
    type Vector = __m256i;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves these features.
        unsafe { if GFNI { with_gfni(body) } else { with_avx2(body) } }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_add_epi8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn min(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_min_epu8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_cmpeq_epi8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high_nibbles(self, vector: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { self.and(_mm256_srli_epi16::<4>(vector), self.splat(0x0f)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(self, table: &[u8; 16], indices: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2. The table has 16 bytes.
        unsafe {
            _mm256_shuffle_epi8(
                _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())),
                indices,
            )
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_by(self, vector: __m256i, table: &[u8]) -> __m256i {
        if !GFNI {
            return map_by_shuffles(self, vector, table);
        }
        // SAFETY: the token proves AVX2 and GFNI.
        unsafe { _mm256_gf2p8affine_epi64_epi8::<0>(vector, _mm256_set1_epi64x(matrix(table))) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_halves(self, nibbles: __m256i, map: &ByteMap) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_shuffle_epi8(self.load(map.nibbles.as_flattened()), nibbles) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn if_bit(self, control: __m256i, bit: u32, value: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe {
            let on_top = _mm256_sll_epi16(control, _mm_cvtsi32_si128(7 - bit as i32));
            _mm256_blendv_epi8(self.splat(0), value, on_top)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select(self, mask: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_blendv_epi8(b, a, mask) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zeros(self, vector: __m256i) -> u64 {
        // SAFETY: the token proves AVX2.
        unsafe { u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(vector, self.splat(0))) as u32) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aes_product(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the token proves GFNI where it is used.
        unsafe { if GFNI { _mm256_gf2p8mul_epi8(a, b) } else { aes_product_by_bits(self, a, b) } }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aes_inverse(self, vector: __m256i) -> __m256i {
        if !GFNI {
            return aes_inverse_by_powers(self, vector);
        }
        // SAFETY: the token proves AVX2 and GFNI.
        unsafe { _mm256_gf2p8affineinv_epi64_epi8::<0>(vector, _mm256_set1_epi64x(IDENTITY)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slide(self, low: __m256i, high: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_alignr_epi8::<1>(_mm256_permute2x128_si256::<0x21>(low, high), low) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn interleave(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: the token proves AVX2.
        unsafe { [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)] }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zip(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: the token proves AVX2.
        let (a, b) = unsafe {
            (_mm256_permute4x64_epi64::<SWAP_MIDDLE>(a), _mm256_permute4x64_epi64::<SWAP_MIDDLE>(b))
        };
        self.interleave(a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unzip(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: the token proves AVX2. The order has 16 bytes.
        unsafe {
            let order =
                _mm256_broadcastsi128_si256(_mm_loadu_si128(EVENS_THEN_ODDS.as_ptr().cast()));
            let (a, b) = (_mm256_shuffle_epi8(a, order), _mm256_shuffle_epi8(b, order));
            [
                _mm256_permute4x64_epi64::<SWAP_MIDDLE>(_mm256_unpacklo_epi64(a, b)),
                _mm256_permute4x64_epi64::<SWAP_MIDDLE>(_mm256_unpackhi_epi64(a, b)),
            ]
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn read_blocks(self, source: impl Fn(usize) -> *const u8) -> __m256i {
        // SAFETY: the token proves AVX2, and the caller vouches for the blocks.
        unsafe { _mm256_loadu2_m128i(source(1).cast(), source(0).cast()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn write_blocks(self, vector: __m256i, target: impl Fn(usize) -> *mut u8) {
        // SAFETY: the token proves AVX2, and the caller vouches for the blocks.
        unsafe { _mm256_storeu2_m128i(target(1).cast(), target(0).cast(), vector) }
    }
}
