//! PCLMULQDQ, and VPCLMULQDQ on 512 bits.

use super::{Carryless, sealed::Sealed};
use crate::lanes::x86::{entry, has};
use core::{arch::x86_64::*, mem::transmute, ops::BitXor};

entry!(with_pclmul, "pclmulqdq");
entry!(with_vpclmul, "pclmulqdq,vpclmulqdq,avx512f,avx512vl");

/// The token proves PCLMULQDQ, and if `WIDE` then VPCLMULQDQ and AVX-512 F and VL.
#[derive(Clone, Copy, Debug)]
pub struct Pclmul<const WIDE: bool>(());

/// The low half of a register. The high half holds anything.
#[derive(Clone, Copy)]
#[repr(transparent)]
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
        let (has_narrow, has_wide) = (has!("pclmulqdq"), has!("vpclmulqdq", "avx512f", "avx512vl"));
        (has_narrow && (has_wide || !WIDE)).then_some(Self(()))
    }

    /// Karatsuba's method twice, on whole registers, which halves its XORs.
    #[inline(always)]
    fn by_pairs(self, a: &[u64; 8], b: &[u64; 8], product: &mut [u64; 16]) {
        // SAFETY: a word is any 128 bits.
        let [a, b] = unsafe { transmute::<[[u64; 8]; 2], [[Word; 4]; 2]>([*a, *b]) };
        let low = self.two_pairs([a[0], a[1]], [b[0], b[1]]);
        let high = self.two_pairs([a[2], a[3]], [b[2], b[3]]);
        let cross = self.two_pairs([a[0] ^ a[2], a[1] ^ a[3]], [b[0] ^ b[2], b[1] ^ b[3]]);
        let mut pairs = [low[0], low[1], low[2], low[3], high[0], high[1], high[2], high[3]];
        for at in 0..4 {
            pairs[2 + at] = pairs[2 + at] ^ low[at] ^ high[at] ^ cross[at];
        }
        // SAFETY: as above.
        *product = unsafe { transmute::<[Word; 8], [u64; 16]>(pairs) };
    }

    #[inline(always)]
    fn two_pairs(self, a: [Word; 2], b: [Word; 2]) -> [Word; 4] {
        let (low, high) = (self.pair(a[0], b[0]), self.pair(a[1], b[1]));
        let (cross, shared) = (self.pair(a[0] ^ a[1], b[0] ^ b[1]), low[1] ^ high[0]);
        [low[0], shared ^ low[0] ^ cross[0], shared ^ high[1] ^ cross[1], high[1]]
    }

    /// The product of two registers whose high halves count too.
    #[inline(always)]
    fn pair(self, Word(a): Word, Word(b): Word) -> [Word; 2] {
        // SAFETY: the token proves PCLMULQDQ.
        unsafe {
            let cross = _mm_xor_si128(
                _mm_clmulepi64_si128::<0x01>(a, b),
                _mm_clmulepi64_si128::<0x10>(a, b),
            );
            [
                Word(_mm_clmulepi64_si128::<0x00>(a, b)) ^ Word(_mm_slli_si128::<8>(cross)),
                Word(_mm_clmulepi64_si128::<0x11>(a, b)) ^ Word(_mm_srli_si128::<8>(cross)),
            ]
        }
    }
}

impl<const WIDE: bool> Sealed for Pclmul<WIDE> {}

impl<const WIDE: bool> Carryless for Pclmul<WIDE> {
    const LEAST_BLOCK: usize = if WIDE { 5 } else { 8 };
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
        if !WIDE {
            return self.by_pairs(
                &a.as_chunks().0[0],
                &b.as_chunks().0[0],
                &mut product.as_chunks_mut().0[0],
            );
        }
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
