//! The numbers of this crate that were chosen, and are not derived. None is timed by a benchmark.

/// The effort for a kernel's codelets, which are small and do not enter its counts.
pub const CODELET_EFFORT: u32 = 1;

/// The most bytes that `rs` reads at once, unless a frame has more. It gives every core several shares.
pub const READ_BYTES: usize = 4 << 20;

/// The words that a thread of `rs` encodes at once: frames of depth 8 in the widest vectors.
pub const WORDS_PER_SHARE: usize = 512;
