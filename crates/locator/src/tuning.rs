//! The numbers of this crate that were chosen, and are not derived.

/// The packs of one word's positions that are searched at once, and so share each factor's load.
/// The "one word" rows of `cargo xtask bench rs` time it.
pub const STRIP: usize = 4;

/// The most symbols in a matrix of powers, unless a single strip has more. It bounds a long code's
/// memory, at 1 MB for a matrix, and is not timed.
pub const MOST_POWERS: usize = 1 << 18;

/// The matrix of more erasures than this is made as it is used. It bounds their memory at 2 MB, and
/// is not timed.
pub const MOST_LISTED_ERASURES: usize = 1024;

/// This many rows of that matrix share each load of a syndrome. The "encode" rows time it.
pub const SUMS: usize = 8;

/// Whether an FFT evaluates a polynomial sooner than Horner's rule at each of `len` points. It is a
/// count of products, and is not timed.
pub fn prefers_fft(len: usize, coefficients: usize, field_order: usize) -> bool {
    let by_horner = len as u64 * coefficients as u64;
    let by_fft = field_order as u64 * (u64::from(coefficients.ilog2()) + 2) / 2;
    by_horner > by_fft
}
