//! The numbers of this crate that were chosen, and are not derived.

/// The most scratch bytes on the stack. It is not timed but sized: the longest transform's tile fits
/// on the portable back end, and the tests run every kernel on a thread with 256 KB.
pub const STACK_LIMIT: usize = 64 << 10;

/// Smaller frames, so that a microcontroller does not pay for a desktop's tile.
pub const SMALL_FRAME: usize = 2 << 10;
pub const MEDIUM_FRAME: usize = 16 << 10;

/// Up to this many cache lines are cleared in the caller's own frame, where a call would cost more.
/// The "one word" rows of `cargo xtask bench rs` depend on it.
pub const INLINE_LINES: usize = 4;

/// The same for memory that is not cleared. It holds the addresses of any small codelet's rows, on
/// which the rows for one vector in `cargo xtask bench kernels` depend.
pub const INLINE_UNINIT_LINES: usize = 8;
