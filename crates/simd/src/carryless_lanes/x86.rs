//! PCLMULQDQ on 128 bits, and VPCLMULQDQ on 256 and 512.

use super::{CarrylessLanes, sealed::Sealed};
use crate::lanes::Lanes;
use crate::lanes::x86::{Avx2, Avx512, Ssse3, entry, has};
use core::{arch::x86_64::*, mem::transmute};

entry!(with_ssse3_clmul, "ssse3,pclmulqdq");
entry!(with_avx2_clmul, "avx2,bmi1,popcnt,pclmulqdq,vpclmulqdq");
entry!(with_gfni_clmul, "avx2,bmi1,popcnt,gfni,pclmulqdq,vpclmulqdq");
entry!(with_avx512_clmul, "avx512f,avx512bw,avx512vl,bmi1,popcnt,gfni,pclmulqdq,vpclmulqdq");

// SAFETY: a vector is any 16 bytes.
const REVERSED: __m128i =
    unsafe { transmute::<[u8; 16], _>([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]) };

/// The token proves the back end, PCLMULQDQ, and VPCLMULQDQ if the vectors are wider than a block.
#[derive(Clone, Copy, Debug)]
pub struct Clmul<L>(L);

impl<L: Lanes> Clmul<L> {
    pub fn detect(lanes: L) -> Option<Self> {
        let has_narrow = has!("pclmulqdq");
        let has_wide = has!("vpclmulqdq");
        (has_narrow && (has_wide || L::WIDTH == L::BLOCK)).then_some(Self(lanes))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product_of_words(self, a: u64, b: u64) -> u128 {
        // SAFETY: the token proves PCLMULQDQ.
        bits(unsafe {
            _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64))
        })
    }
}

#[inline(always)]
fn bits(block: __m128i) -> u128 {
    // SAFETY: both are any 128 bits.
    unsafe { transmute::<__m128i, u128>(block) }
}

impl<L> Sealed for Clmul<L> {}

impl CarrylessLanes for Clmul<Ssse3> {
    type Lanes = Ssse3;
    type Vector = __m128i;

    #[inline(always)]
    fn lanes(self) -> Ssse3 {
        self.0
    }

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves these features.
        unsafe { with_ssse3_clmul(body) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reverse_blocks(self, vector: __m128i) -> __m128i {
        // SAFETY: the token proves SSSE3.
        unsafe { _mm_shuffle_epi8(vector, REVERSED) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product_of_halves(self, vector: __m128i) -> __m128i {
        // SAFETY: the token proves PCLMULQDQ.
        unsafe { _mm_clmulepi64_si128::<0x01>(vector, vector) }
    }

    #[inline(always)]
    fn sum_of_blocks(self, vector: __m128i) -> u128 {
        bits(vector)
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        self.product_of_words(a, b)
    }
}

impl<const GFNI: bool> CarrylessLanes for Clmul<Avx2<GFNI>> {
    type Lanes = Avx2<GFNI>;
    type Vector = __m256i;

    #[inline(always)]
    fn lanes(self) -> Avx2<GFNI> {
        self.0
    }

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves these features.
        unsafe { if GFNI { with_gfni_clmul(body) } else { with_avx2_clmul(body) } }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reverse_blocks(self, vector: __m256i) -> __m256i {
        // SAFETY: the token proves AVX2.
        unsafe { _mm256_shuffle_epi8(vector, _mm256_broadcastsi128_si256(REVERSED)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product_of_halves(self, vector: __m256i) -> __m256i {
        // SAFETY: the token proves VPCLMULQDQ.
        unsafe { _mm256_clmulepi64_epi128::<0x01>(vector, vector) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sum_of_blocks(self, vector: __m256i) -> u128 {
        // SAFETY: the token proves AVX2.
        bits(unsafe {
            _mm_xor_si128(_mm256_castsi256_si128(vector), _mm256_extracti128_si256::<1>(vector))
        })
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        self.product_of_words(a, b)
    }
}

impl CarrylessLanes for Clmul<Avx512> {
    type Lanes = Avx512;
    type Vector = __m512i;

    #[inline(always)]
    fn lanes(self) -> Avx512 {
        self.0
    }

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves these features.
        unsafe { with_avx512_clmul(body) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reverse_blocks(self, vector: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_shuffle_epi8(vector, _mm512_broadcast_i32x4(REVERSED)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product_of_halves(self, vector: __m512i) -> __m512i {
        // SAFETY: the token proves AVX-512 and VPCLMULQDQ.
        unsafe { _mm512_clmulepi64_epi128::<0x01>(vector, vector) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sum_of_blocks(self, vector: __m512i) -> u128 {
        // SAFETY: the token proves AVX-512, which includes AVX2.
        let halves = unsafe {
            _mm256_xor_si256(_mm512_castsi512_si256(vector), _mm512_extracti64x4_epi64::<1>(vector))
        };
        Clmul(Avx2::from(self.0)).sum_of_blocks(halves)
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        self.product_of_words(a, b)
    }
}
