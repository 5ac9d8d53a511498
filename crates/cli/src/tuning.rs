//! The numbers of this crate that were chosen, and are not derived. None is timed by a benchmark.

/// The effort for a kernel's codelets, which are small and do not enter its counts.
pub const CODELET_EFFORT: u32 = 1;

/// The bytes that `rs` and `bch` read at once for each thread, unless a frame has more. They are a few shares,
/// and stay in the cache.
pub const READ_BYTES_PER_THREAD: usize = 1 << 19;

/// The most that they read at once for all of them.
pub const MOST_READ_BYTES: usize = 8 << 20;

/// The words that a thread of `rs` encodes at once: frames of depth 8 in the widest vectors.
pub const WORDS_PER_SHARE: usize = 512;

/// The bytes that a thread of `bch` takes at once, rounded up to whole words.
pub const BYTES_PER_SHARE: usize = 1 << 16;
