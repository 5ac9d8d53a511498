//! Scratch words, on the stack wherever that is safe.

use crate::tuning::FRAMES;

/// Calls `body` on `len` zeros. Without an allocator, that must be within the stack's share.
#[inline]
pub fn with_words<T>(len: usize, body: impl FnOnce(&mut [u64]) -> T) -> T {
    match len {
        _ if len <= FRAMES[0] => on_stack::<{ FRAMES[0] }, T>(len, body),
        _ if len <= FRAMES[1] => on_stack::<{ FRAMES[1] }, T>(len, body),
        _ if len <= FRAMES[2] => on_stack::<{ FRAMES[2] }, T>(len, body),
        _ if len <= FRAMES[3] => on_stack::<{ FRAMES[3] }, T>(len, body),
        #[cfg(feature = "alloc")]
        _ if len > FRAMES[4] => body(&mut alloc::vec![0; len]),
        _ => on_stack::<{ FRAMES[4] }, T>(len, body),
    }
}

#[inline(never)]
fn on_stack<const FRAME: usize, T>(len: usize, body: impl FnOnce(&mut [u64]) -> T) -> T {
    body(&mut [0; FRAME][..len])
}

/// The scratch that halving `len` words down to one can need: each level keeps two sums of halves
/// and their product.
pub fn for_halving(len: usize) -> usize {
    if len <= 1 { 0 } else { 4 * len.div_ceil(2) + for_halving(len.div_ceil(2)) }
}
