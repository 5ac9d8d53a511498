//! The numbers of this crate that were chosen, and are not derived.

/// Words go through a kernel this many at a time, which fills the widest vector.
pub const WORDS_AT_ONCE: usize = 64;

/// For fewer words than this, the straight line is faster than a vector. It is about the ratio of a
/// vector of `forward_batch` to one `forward`, in `cargo xtask bench kernels` on AVX2.
pub const FEWEST_FOR_A_VECTOR: usize = 3;
