//! PCLMULQDQ, and VPCLMULQDQ on 256 bits.

use super::{Carryless, sealed::Sealed};
use crate::lanes::x86::{entry, has};
use core::{arch::x86_64::*, mem::transmute, ops::BitXor};

entry!(with_pclmul, "pclmulqdq");
entry!(with_vpclmul, "pclmulqdq,vpclmulqdq,avx2");

/// The token proves PCLMULQDQ, and if `WIDE` then VPCLMULQDQ and AVX2.
#[derive(Clone, Copy, Debug)]
pub struct Pclmul<const WIDE: bool>(());

/// The low half of a register. The high half holds anything, except in a block's product.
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
        let has_narrow = has!("pclmulqdq");
        let has_wide = has!("vpclmulqdq", "avx2");
        (has_narrow && (has_wide || !WIDE)).then_some(Self(()))
    }

    /// The low and high halves of the product of two whole registers.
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

    /// [`Self::pair`] twice, which is at once if `WIDE`.
    #[inline(always)]
    fn pairs(self, a: [Word; 2], b: [Word; 2]) -> [[Word; 2]; 2] {
        if !WIDE {
            return [self.pair(a[0], b[0]), self.pair(a[1], b[1])];
        }
        // SAFETY: the token proves VPCLMULQDQ and AVX2, and a word is any 128 bits.
        unsafe {
            let [a, b] = transmute::<[[Word; 2]; 2], [__m256i; 2]>([a, b]);
            let cross = _mm256_xor_si256(
                _mm256_clmulepi64_epi128::<0x01>(a, b),
                _mm256_clmulepi64_epi128::<0x10>(a, b),
            );
            let [lows, highs] = transmute::<[__m256i; 2], [[Word; 2]; 2]>([
                _mm256_xor_si256(
                    _mm256_clmulepi64_epi128::<0x00>(a, b),
                    _mm256_bslli_epi128::<8>(cross),
                ),
                _mm256_xor_si256(
                    _mm256_clmulepi64_epi128::<0x11>(a, b),
                    _mm256_bsrli_epi128::<8>(cross),
                ),
            ]);
            [[lows[0], highs[0]], [lows[1], highs[1]]]
        }
    }
}

/// Karatsuba's product, from those of the low halves, the high halves and their sums.
#[inline(always)]
fn joined([low, high]: [[Word; 2]; 2], cross: [Word; 2]) -> [Word; 4] {
    let shared = low[1] ^ high[0];
    [low[0], shared ^ low[0] ^ cross[0], shared ^ high[1] ^ cross[1], high[1]]
}

impl<const WIDE: bool> Sealed for Pclmul<WIDE> {}

impl<const WIDE: bool> Carryless for Pclmul<WIDE> {
    const NAME: &str = if WIDE { "vpclmulqdq" } else { "pclmulqdq" };
    const WIDTH: usize = if WIDE { 32 } else { 16 };
    const HAS_BLOCK: bool = true;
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

    /// Karatsuba's method twice, on whole registers, which halves its XORs.
    #[inline(always)]
    fn eight_by_eight(self, a: &[u64; 8], b: &[u64; 8]) -> [u64; 16] {
        // SAFETY: a word is any 128 bits.
        let [[a0, a1, a2, a3], [b0, b1, b2, b3]] =
            unsafe { transmute::<[[u64; 8]; 2], [[Word; 4]; 2]>([*a, *b]) };
        let sums = self.pairs([a0 ^ a1, a2 ^ a3], [b0 ^ b1, b2 ^ b3]);
        let low = joined(self.pairs([a0, a1], [b0, b1]), sums[0]);
        let high = joined(self.pairs([a2, a3], [b2, b3]), sums[1]);
        let cross = joined(
            self.pairs([a0 ^ a2, a1 ^ a3], [b0 ^ b2, b1 ^ b3]),
            self.pair(a0 ^ a1 ^ a2 ^ a3, b0 ^ b1 ^ b2 ^ b3),
        );
        let mut product = [low[0], low[1], low[2], low[3], high[0], high[1], high[2], high[3]];
        for at in 0..4 {
            product[2 + at] = product[2 + at] ^ low[at] ^ high[at] ^ cross[at];
        }
        // SAFETY: as above.
        unsafe { transmute::<[Word; 8], [u64; 16]>(product) }
    }
}
