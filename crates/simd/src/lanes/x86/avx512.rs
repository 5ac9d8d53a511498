//! AVX-512 with GFNI.

use super::{EVENS_THEN_ODDS, IDENTITY, entry, has, matrix};
use crate::lanes::{Lanes, sealed::Sealed};
use core::arch::x86_64::*;

entry!(with_avx512, "avx512f,avx512bw,avx512vl,bmi1,popcnt,gfni");

/// 512-bit vectors. The token proves AVX-512 F, BW and VL, the bit counts, and GFNI.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        has!("avx512f", "avx512bw", "avx512vl", "bmi1", "popcnt", "gfni").then_some(Self(()))
    }
}

impl Sealed for Avx512 {}

impl Lanes for Avx512 {
    const NAME: &str = "avx512";
    const WIDTH: usize = 64;
    const BLOCK: usize = 16;
    const REGISTERS: usize = 32;
    const HAS_AFFINE_MAP: bool = true;
    const HAS_AES_FIELD: bool = true;
    type Vector = __m512i;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves these features.
        unsafe { with_avx512(body) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_add_epi8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn min(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_min_epu8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high_nibbles(self, vector: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { self.and(_mm512_srli_epi16::<4>(vector), self.splat(0x0f)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(self, table: &[u8; 16], indices: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512. The table has 16 bytes.
        unsafe {
            _mm512_shuffle_epi8(
                _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())),
                indices,
            )
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_by(self, vector: __m512i, table: &[u8]) -> __m512i {
        // SAFETY: the token proves AVX-512 and GFNI.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(vector, _mm512_set1_epi64(matrix(table))) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn if_bit(self, control: __m512i, bit: u32, value: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe {
            _mm512_maskz_mov_epi8(_mm512_test_epi8_mask(control, self.splat(1 << bit)), value)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zeros(self, vector: __m512i) -> u64 {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_testn_epi8_mask(vector, vector) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aes_product(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512 and GFNI.
        unsafe { _mm512_gf2p8mul_epi8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aes_inverse(self, vector: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512 and GFNI.
        unsafe { _mm512_gf2p8affineinv_epi64_epi8::<0>(vector, _mm512_set1_epi64(IDENTITY)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slide(self, low: __m512i, high: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_alignr_epi8::<1>(_mm512_alignr_epi64::<2>(high, low), low) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: the token proves AVX-512.
        unsafe { [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)] }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn exchange_halves(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: the token proves AVX-512.
        unsafe {
            [
                _mm512_shuffle_i64x2::<0b01_00_01_00>(a, b),
                _mm512_shuffle_i64x2::<0b11_10_11_10>(a, b),
            ]
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zip(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: the token proves AVX-512.
        let (a, b) = unsafe {
            let order = _mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7);
            (_mm512_permutexvar_epi64(order, a), _mm512_permutexvar_epi64(order, b))
        };
        self.interleave(a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unzip(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: the token proves AVX-512. The order has 16 bytes.
        unsafe {
            let order = _mm512_broadcast_i32x4(_mm_loadu_si128(EVENS_THEN_ODDS.as_ptr().cast()));
            let (a, b) = (_mm512_shuffle_epi8(a, order), _mm512_shuffle_epi8(b, order));
            [
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b),
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b),
            ]
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn read_blocks(self, source: impl Fn(usize) -> *const u8) -> __m512i {
        // SAFETY: the token proves AVX-512, and the caller vouches for the blocks.
        unsafe {
            let vector = _mm512_castsi128_si512(_mm_loadu_si128(source(0).cast()));
            let vector = _mm512_inserti32x4::<1>(vector, _mm_loadu_si128(source(1).cast()));
            let vector = _mm512_inserti32x4::<2>(vector, _mm_loadu_si128(source(2).cast()));
            _mm512_inserti32x4::<3>(vector, _mm_loadu_si128(source(3).cast()))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn write_blocks(self, vector: __m512i, target: impl Fn(usize) -> *mut u8) {
        // SAFETY: the token proves AVX-512, and the caller vouches for the blocks.
        unsafe {
            _mm_storeu_si128(target(0).cast(), _mm512_castsi512_si128(vector));
            _mm_storeu_si128(target(1).cast(), _mm512_extracti32x4_epi32::<1>(vector));
            _mm_storeu_si128(target(2).cast(), _mm512_extracti32x4_epi32::<2>(vector));
            _mm_storeu_si128(target(3).cast(), _mm512_extracti32x4_epi32::<3>(vector));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_short(self, bytes: &[u8]) -> __m512i {
        // SAFETY: the token proves AVX-512, and masked-off bytes are not touched.
        unsafe { _mm512_maskz_loadu_epi8(first_lanes(bytes.len()), bytes.as_ptr().cast()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_short(self, vector: __m512i, bytes: &mut [u8]) {
        // A later load must wait until a masked store is done, and a half is the usual parity.
        if let Ok(half) = <&mut [u8; 32]>::try_from(&mut *bytes) {
            let half = half.as_mut_ptr().cast();
            // SAFETY: the token proves AVX-512, and there is room for 32 bytes.
            return unsafe { _mm256_storeu_si256(half, _mm512_castsi512_si256(vector)) };
        }
        let mask = first_lanes(bytes.len());
        // SAFETY: the token proves AVX-512, and masked-off bytes are not touched.
        unsafe { _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), mask, vector) }
    }
}

#[inline(always)]
fn first_lanes(count: usize) -> u64 {
    (1 << (count % 64)) - 1
}
