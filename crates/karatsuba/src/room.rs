//! Scratch words, on the stack wherever that is safe.

/// The longest operand whose scratch is on the stack. Every field's elements are within it.
pub const STACK_OPERAND: usize = 1024;
const STACK_WORDS: usize = 7 * STACK_OPERAND;

/// Calls `body` on `len` zeros. Without an allocator, that must be within the stack's share.
#[inline]
pub fn with_words<T>(len: usize, body: impl FnOnce(&mut [u64]) -> T) -> T {
    // Several sizes, so that a short product clears, and risks, little of the stack.
    match len {
        ..=48 => on_stack::<48, T>(len, body),
        49..=256 => on_stack::<256, T>(len, body),
        257..=1280 => on_stack::<1280, T>(len, body),
        1281..=3200 => on_stack::<3200, T>(len, body),
        #[cfg(feature = "alloc")]
        _ if len > STACK_WORDS => body(&mut alloc::vec![0; len]),
        _ => on_stack::<STACK_WORDS, T>(len, body),
    }
}

#[inline(never)]
fn on_stack<const ROOM: usize, T>(len: usize, body: impl FnOnce(&mut [u64]) -> T) -> T {
    body(&mut [0; ROOM][..len])
}

/// The scratch that halving `len` words down to one can need: each level keeps two sums of halves
/// and their product.
pub fn for_halving(len: usize) -> usize {
    if len <= 1 { 0 } else { 4 * len.div_ceil(2) + for_halving(len.div_ceil(2)) }
}
