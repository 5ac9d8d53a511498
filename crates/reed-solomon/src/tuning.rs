//! The numbers of this crate that were chosen, and are not derived. They were set on Zen 3 with
//! AVX2, by the rows of `cargo xtask bench rs` that each names, and have not been fitted to GFNI.

/// A longer message is divided a block at a time, so that the divider's matrix stays in the cache.
/// The "one word" rows have messages on both sides of it.
pub const DIVIDER_BLOCK: usize = 256;

/// Words go side by side if they fill a quarter of the lanes. No row times a batch so small.
pub fn suits_lanes(words: usize, lanes: usize) -> bool {
    4 * words >= lanes
}

/// Bad words are corrected in the lanes where they are if they fill three quarters of them, and else
/// wait for others. The "16 errors" and "1 word in 100 bad" batches are its two sides.
pub fn corrects_in_place(bad_words: usize, lanes: usize) -> bool {
    4 * bad_words >= 3 * lanes
}

/// A vector of bad words costs about as much as this many one by one: compare "batch" with "one word".
pub const WORDS_PER_VECTOR: u32 = 8;

/// An FFT costs about as much as this many steps of Horner's rule for each of its points. It is an
/// estimate, and no row is near it.
pub const fn fft_steps_per_point(has_affine_map: bool) -> usize {
    if has_affine_map { 8 } else { 4 }
}

/// On wide symbols, a kernel with more outputs than this for each syndrome is slower than the
/// additive FFT, as in the (544,514) batch.
pub const KERNEL_OUTPUTS_PER_SYNDROME: usize = 2;

/// A stream goes this many words at a time: a few of the widest vectors, which stay in the cache.
/// No row times it.
pub const WORDS_PER_PART: usize = 256;
