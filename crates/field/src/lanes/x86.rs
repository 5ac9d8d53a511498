//! The x86-64 back ends: AVX2, GFNI on 256 bits, and AVX-512 with GFNI.

use super::{ByteMap, Lanes, sealed::Sealed};
use core::arch::x86_64::*;

/// Whether the CPU has all the features: asked at run time with std, and of the compiler without.
macro_rules! has {
    ($($feature:tt),+) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&+;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),+));
        found
    }};
}

/// Defines a function that runs a closure with target features on. It is never inlined, so that the
/// chunks of a kernel stay apart: the compiler's time grows faster than a function's length.
macro_rules! entry {
    ($name:ident, $features:literal) => {
        #[target_feature(enable = $features)]
        #[inline(never)]
        fn $name<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
    };
}

entry!(with_avx2, "avx2");
entry!(with_gfni, "avx2,gfni");
entry!(with_avx512, "avx512f,avx512bw,avx512vl,gfni");

/// 256-bit vectors. The token proves AVX2, and GFNI if that is set.
#[derive(Clone, Copy, Debug)]
pub struct Avx2<const GFNI: bool>(());

impl<const GFNI: bool> Avx2<GFNI> {
    pub fn detect() -> Option<Self> {
        (has!("avx2") && (!GFNI || has!("gfni"))).then_some(Self(()))
    }
}

impl<const GFNI: bool> Sealed for Avx2<GFNI> {}

impl<const GFNI: bool> Lanes for Avx2<GFNI> {
    const WIDTH: usize = 32;
    const BLOCK: usize = 16;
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
    fn map(self, vector: __m256i, map: &ByteMap) -> __m256i {
        // SAFETY: the token proves AVX2, and GFNI where it is used. Each table has 16 bytes.
        unsafe {
            if GFNI {
                let matrix = _mm256_set1_epi64x(map.matrix as i64);
                return _mm256_gf2p8affine_epi64_epi8::<0>(vector, matrix);
            }
            let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(map.nibbles[0].as_ptr().cast()));
            let high = _mm256_broadcastsi128_si256(_mm_loadu_si128(map.nibbles[1].as_ptr().cast()));
            let nibble = self.splat(0x0f);
            self.xor(
                _mm256_shuffle_epi8(low, self.and(vector, nibble)),
                _mm256_shuffle_epi8(high, self.and(_mm256_srli_epi16::<4>(vector), nibble)),
            )
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn interleave(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: the token proves AVX2.
        unsafe { [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)] }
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

    #[inline(always)]
    fn prefetch(self, address: *const u8) {
        prefetch(address);
    }
}

/// 512-bit vectors. The token proves AVX-512 F, BW and VL, and GFNI.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        has!("avx512f", "avx512bw", "avx512vl", "gfni").then_some(Self(()))
    }
}

impl Sealed for Avx512 {}

impl Lanes for Avx512 {
    const WIDTH: usize = 64;
    const BLOCK: usize = 16;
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
    fn map(self, vector: __m512i, map: &ByteMap) -> __m512i {
        // SAFETY: the token proves AVX-512 and GFNI.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(vector, _mm512_set1_epi64(map.matrix as i64)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: the token proves AVX-512.
        unsafe { [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)] }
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

    #[inline(always)]
    fn prefetch(self, address: *const u8) {
        prefetch(address);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_short(self, bytes: &[u8]) -> __m512i {
        // SAFETY: the token proves AVX-512, and masked-off bytes are not touched.
        unsafe { _mm512_maskz_loadu_epi8(first_lanes(bytes.len()), bytes.as_ptr().cast()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_short(self, vector: __m512i, bytes: &mut [u8]) {
        let mask = first_lanes(bytes.len());
        // SAFETY: the token proves AVX-512, and masked-off bytes are not touched.
        unsafe { _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), mask, vector) }
    }
}

#[inline(always)]
fn first_lanes(count: usize) -> u64 {
    (1 << (count % 64)) - 1
}

#[inline(always)]
fn prefetch(address: *const u8) {
    // SAFETY: every x86-64 has SSE, and a prefetch cannot fault.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}
