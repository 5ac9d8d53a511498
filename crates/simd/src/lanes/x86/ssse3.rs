//! SSSE3, for x86-64 without AVX2.

use super::{EVENS_THEN_ODDS, entry, has};
use crate::lanes::{Lanes, sealed::Sealed};
use core::arch::x86_64::*;

entry!(with_ssse3, "ssse3");

/// 128-bit vectors. The token proves SSSE3.
#[derive(Clone, Copy, Debug)]
pub struct Ssse3(());

impl Ssse3 {
    pub fn detect() -> Option<Self> {
        has!("ssse3").then_some(Self(()))
    }
}

impl Sealed for Ssse3 {}

impl Lanes for Ssse3 {
    const NAME: &str = "ssse3";
    const WIDTH: usize = 16;
    const BLOCK: usize = 16;
    type Vector = __m128i;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves SSSE3.
        unsafe { with_ssse3(body) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn splat(self, byte: u8) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_and_si128(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_add_epi8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn min(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_min_epu8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_cmpeq_epi8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high_nibbles(self, vector: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { self.and(_mm_srli_epi16::<4>(vector), self.splat(0x0f)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(self, table: &[u8; 16], indices: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_shuffle_epi8(self.load(table), indices) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn if_bit(self, control: __m128i, bit: u32, value: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe {
            _mm_andnot_si128(
                _mm_cmpeq_epi8(self.and(control, self.splat(1 << bit)), self.splat(0)),
                value,
            )
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zeros(self, vector: __m128i) -> u64 {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(vector, self.splat(0))) as u64 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slide(self, low: __m128i, high: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_alignr_epi8::<1>(high, low) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn interleave(self, a: __m128i, b: __m128i) -> [__m128i; 2] {
        // SAFETY: the token proves SSSE3.
        unsafe { [_mm_unpacklo_epi8(a, b), _mm_unpackhi_epi8(a, b)] }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unzip(self, a: __m128i, b: __m128i) -> [__m128i; 2] {
        // SAFETY: the token proves SSSE3.
        unsafe {
            let a = _mm_shuffle_epi8(a, self.load(&EVENS_THEN_ODDS));
            let b = _mm_shuffle_epi8(b, self.load(&EVENS_THEN_ODDS));
            [_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b)]
        }
    }
}
