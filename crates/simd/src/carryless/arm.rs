//! PMULL, which comes with Arm's AES extension.

use super::{Carryless, sealed::Sealed};
use core::{arch::aarch64::*, ops::BitXor};

/// The token proves PMULL.
#[derive(Clone, Copy, Debug)]
pub struct Pmull(());

#[derive(Clone, Copy)]
pub struct Word(uint64x1_t);

impl BitXor for Word {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where the target has NEON.
        Self(unsafe { veor_u64(self.0, other.0) })
    }
}

impl Pmull {
    pub fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let found = std::arch::is_aarch64_feature_detected!("aes");
        #[cfg(not(feature = "std"))]
        let found = cfg!(target_feature = "aes");
        found.then_some(Self(()))
    }
}

#[target_feature(enable = "neon,aes")]
#[inline(never)]
fn with_pmull<R>(body: impl FnOnce() -> R) -> R {
    body()
}

impl Sealed for Pmull {}

impl Carryless for Pmull {
    const NAME: &str = "pmull";
    const WIDTH: usize = 16;
    type Word = Word;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: the token proves these features.
        unsafe { with_pmull(body) }
    }

    #[inline(always)]
    fn word(self, bits: u64) -> Word {
        // SAFETY: the target has NEON.
        Word(unsafe { vcreate_u64(bits) })
    }

    #[inline(always)]
    fn bits(self, word: Word) -> u64 {
        // SAFETY: the target has NEON.
        unsafe { vget_lane_u64::<0>(word.0) }
    }

    #[inline(always)]
    fn product(self, a: Word, b: Word) -> [Word; 2] {
        // SAFETY: the token proves PMULL.
        unsafe {
            let product = vreinterpretq_u64_p128(vmull_p64(self.bits(a), self.bits(b)));
            [Word(vget_low_u64(product)), Word(vget_high_u64(product))]
        }
    }
}
