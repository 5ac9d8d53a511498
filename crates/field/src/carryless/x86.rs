//! PCLMULQDQ, and VPCLMULQDQ on 512 bits.

use super::{Carryless, sealed::Sealed};
use crate::lanes::x86::{entry, has};
use core::{arch::x86_64::*, ops::BitXor};

entry!(with_pclmul, "pclmulqdq");
entry!(with_vpclmul, "pclmulqdq,vpclmulqdq,avx512f,avx512vl");

/// The token proves PCLMULQDQ, and if `WIDE` then VPCLMULQDQ and AVX-512 F and VL.
#[derive(Clone, Copy, Debug)]
pub struct Pclmul<const WIDE: bool>(());

/// The low half of a register. The high half holds anything.
#[derive(Clone, Copy)]
pub struct Word(__m128i);

impl BitXor for Word {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where the target has SSE2.
        Self(unsafe { _mm_xor_si128(self.0, other.0) })
    }
}

impl<const WIDE: bool> Pclmul<WIDE> {
    pub fn detect() -> Option<Self> {
        (has!("pclmulqdq") && (!WIDE || has!("vpclmulqdq", "avx512f", "avx512vl")))
            .then_some(Self(()))
    }
}

impl<const WIDE: bool> Sealed for Pclmul<WIDE> {}

impl<const WIDE: bool> Carryless for Pclmul<WIDE> {
    const IS_WIDE: bool = WIDE;
    type Word = Word;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves these features.
        unsafe { if WIDE { with_vpclmul(body) } else { with_pclmul(body) } }
    }

    #[inline(always)]
    fn word(self, bits: u64) -> Word {
        // SAFETY: the target has SSE2.
        Word(unsafe { _mm_cvtsi64_si128(bits as i64) })
    }

    #[inline(always)]
    fn bits(self, word: Word) -> u64 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_cvtsi128_si64(word.0) as u64 }
    }

    #[inline(always)]
    fn product(self, a: Word, b: Word) -> [Word; 2] {
        // SAFETY: the token proves PCLMULQDQ.
        unsafe {
            let product = _mm_clmulepi64_si128::<0>(a.0, b.0);
            [Word(product), Word(_mm_unpackhi_epi64(product, product))]
        }
    }

    #[inline(always)]
    fn eight_by_eight(self, a: &[u64], b: &[u64], product: &mut [u64]) {
        assert!(WIDE);
        let first = |words: usize| ((1u16 << words.min(8)) - 1) as u8;
        // SAFETY: the token proves VPCLMULQDQ and AVX-512, and masks keep within the slices.
        unsafe {
            let a = _mm512_maskz_loadu_epi64(first(a.len()), a.as_ptr().cast());
            let b = _mm512_maskz_loadu_epi64(first(b.len()), b.as_ptr().cast());
            let pairs = [
                _mm512_shuffle_i64x2::<0x00>(b, b),
                _mm512_shuffle_i64x2::<0x55>(b, b),
                _mm512_shuffle_i64x2::<0xaa>(b, b),
                _mm512_shuffle_i64x2::<0xff>(b, b),
            ];
            // Row i is worth i words more than row 0.
            let zero = _mm512_setzero_si512();
            let mut rows = [zero; 9];
            for (at, pair) in pairs.into_iter().enumerate() {
                rows[2 * at] =
                    _mm512_xor_si512(rows[2 * at], _mm512_clmulepi64_epi128::<0x00>(a, pair));
                rows[2 * at + 1] = _mm512_xor_si512(
                    _mm512_clmulepi64_epi128::<0x01>(a, pair),
                    _mm512_clmulepi64_epi128::<0x10>(a, pair),
                );
                rows[2 * at + 2] = _mm512_clmulepi64_epi128::<0x11>(a, pair);
            }
            let (mut low, mut high) = (rows[0], rows[8]);
            macro_rules! add_rows {
                ($($row:literal)*) => {$(
                    low = _mm512_xor_si512(low, _mm512_alignr_epi64::<{ 8 - $row }>(rows[$row], zero));
                    high = _mm512_xor_si512(high, _mm512_alignr_epi64::<{ 8 - $row }>(zero, rows[$row]));
                )*};
            }
            add_rows!(1 2 3 4 5 6 7);
            let (bottom, top) = product.split_at_mut(product.len().min(8));
            _mm512_mask_storeu_epi64(bottom.as_mut_ptr().cast(), first(bottom.len()), low);
            _mm512_mask_storeu_epi64(top.as_mut_ptr().cast(), first(top.len()), high);
        }
    }
}
