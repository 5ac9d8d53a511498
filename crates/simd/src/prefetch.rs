//! A hint to the cache.

/// Asks the second-level cache for the line at any address. Only x86-64 does anything.
#[inline(always)]
#[allow(unused_variables, reason = "no other CPU has been timed with it")]
pub fn prefetch(address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        let address = address.cast();
        // SAFETY: the target has SSE, and a hint cannot fault.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(address) }
    }
}
