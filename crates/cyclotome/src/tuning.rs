//! The numbers of this crate that were chosen, and are not derived.

/// Words go through a kernel this many at a time, which fills the widest vector.
pub const WORDS_AT_ONCE: usize = 64;

/// For fewer words than this, taking each by itself is faster than a vector of them. It is about the
/// ratio of a vector of `forward_batch` to one `forward`, in `cargo xtask bench kernels` on AVX2.
pub fn fewest_for_a_vector(has_four_step: bool) -> usize {
    if has_four_step { 10 } else { 3 }
}

// Work is counted in products of one symbol by a constant, on vectors. The rows for GF(2^m) in
// `cargo xtask bench dft` are its measure.

/// The largest prime factor of 2^m - 1, for m up to 16, but for 8191 itself.
pub const LARGEST_DENSE_FACTOR: usize = 257;

/// The work of moving a symbol between two of Good and Thomas's passes.
pub const GOOD_THOMAS_MOVES: usize = 10;

/// The work of a product in which neither factor is constant, and of adding it.
pub const POINTWISE_WORK: usize = 10;

/// The terms of a direct convolution that are summed at once.
pub const DIRECT_RUN: usize = 128;

/// The work of an additive FFT on `points` points, of a polynomial with that many terms.
pub fn additive_work(points: usize, terms: usize) -> usize {
    let levels = terms.next_power_of_two().ilog2() as usize;
    // A short one leaves most of its lanes empty.
    let least = 6000 * points.ilog2() as usize;
    least + 60 * points + terms.next_power_of_two() * levels * levels / 2
}

/// The work of a convolution over GF(2^m) by complex FFTs.
pub fn bluestein_work(operands: [usize; 2], m: u32) -> f64 {
    let len = operands[0] as f64 + operands[1] as f64;
    100.0 * f64::from(m) * len * len.log2()
}
