//! The numbers of this crate that were chosen, and are not derived. They were set on Zen 3 with
//! AVX2, by the rows of `cargo xtask bench rs` that each names, and have not been fitted to GFNI.

use cyclotome_codes::Params;

/// A longer message is divided a block at a time, so that the divider's matrix stays in the cache.
/// The "one word" rows have messages on both sides of it.
pub const DIVIDER_BLOCK: usize = 256;

/// A tile costs about as much as this many clean words one by one. The costs are in products of a
/// vector. The "12 words" row is near it.
pub fn words_per_tile(params: &Params, depth: usize, lanes: usize, has_affine_map: bool) -> usize {
    let (to_move_a_row, to_gather_a_symbol, to_call) = (6, 2, 30);
    let by_horner = params.n * params.parity().next_multiple_of(8);
    let tile = by_horner.min(fft_cost(params, has_affine_map)) + to_move_a_row * params.n;
    let gathering = if depth > 1 { to_gather_a_symbol * params.n } else { 0 };
    let word = params.k * params.parity().div_ceil(lanes) + gathering + to_call;
    tile.div_ceil(word).min(lanes)
}

/// Bad words are corrected in the lanes where they are if they fill three quarters of them, and else
/// wait for others. The "16 errors" and "1 word in 100 bad" batches are its two sides.
pub fn corrects_in_place(bad_words: usize, lanes: usize) -> bool {
    4 * bad_words >= 3 * lanes
}

/// A vector of bad words costs about as much as this many one by one: compare "batch" with "one word".
pub fn words_per_vector(params: &Params, lanes: usize) -> u32 {
    if params.poly.ilog2() == 8 { 8 } else { lanes as u32 / 3 }
}

/// Whether Horner's rule finds syndromes sooner than an FFT.
pub fn prefers_horner(params: &Params, has_affine_map: bool) -> bool {
    params.n * params.parity() < fft_cost(params, has_affine_map)
}

/// In steps of Horner's rule. It is an estimate, and no row is near it.
fn fft_cost(params: &Params, has_affine_map: bool) -> usize {
    let steps_per_point = if has_affine_map { 8 } else { 4 };
    steps_per_point << params.poly.ilog2()
}

/// On wide symbols, a kernel with more outputs than this for each syndrome is slower than the
/// additive FFT, as in the (544,514) batch.
pub const KERNEL_OUTPUTS_PER_SYNDROME: usize = 2;

/// A stream goes this many words at a time: a few of the widest vectors, which stay in the cache.
/// No row times it.
pub const WORDS_PER_PART: usize = 256;
