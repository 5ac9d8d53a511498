//! The numbers of this crate that were chosen, and are not derived. They were set on Zen 3 and
//! Zen 5, by the rows of `cargo xtask bench rs` that each names.

use cyclotome_codes::Params;

/// A longer message is divided a block at a time, so that the divider's matrix stays in the cache.
/// The "one word" rows have messages on both sides of it.
pub const DIVIDER_BLOCK: usize = 256;

/// A tile costs about as much as this many words one by one, if they are clean or if they are not.
/// Damage may come later than it is looked for, so a whole tile always goes. The rows of 16 and 48
/// words are on both sides of it.
pub fn words_per_decoded_tile(
    params: &Params,
    depth: usize,
    vector: Vector,
    is_clean: bool,
) -> usize {
    let if_clean = tile_cost(params, vector).div_ceil(word_cost(params, depth, vector));
    if is_clean {
        return if_clean.min(vector.lanes);
    }
    let for_syndromes = 6;
    let if_damaged = words_per_vector(params, vector.planes, vector.lanes) as usize + for_syndromes;
    if_clean.min(if_damaged).min(vector.lanes)
}

/// The same for encoding, where a tile also takes a product for each pair of parity symbols.
pub fn words_per_encoded_tile(params: &Params, depth: usize, vector: Vector) -> usize {
    let cost = tile_cost(params, vector).saturating_add(params.parity().pow(2));
    cost.div_ceil(word_cost(params, depth, vector))
}

/// What the costs depend on. They are counted in products of a vector.
#[derive(Clone, Copy)]
pub struct Vector {
    pub lanes: usize,
    pub planes: usize,
    pub has_affine_map: bool,
}

fn tile_cost(params: &Params, vector: Vector) -> usize {
    let (by_horner, to_move_a_row) = (params.n * params.parity().max(8), 6);
    by_horner.min(fft_cost(params, vector.has_affine_map)) + to_move_a_row * params.n
}

fn word_cost(params: &Params, depth: usize, vector: Vector) -> usize {
    let (to_gather, to_call) = (if depth > 1 { 2 * params.n } else { 0 }, 30);
    // Bytes have dividers that fill half a vector at a time, or with GFNI a quarter.
    let products = |parts: usize| params.k * (parts * params.parity()).div_ceil(vector.lanes);
    let to_divide = match (vector.planes, params.poly.ilog2()) {
        (1, 8) if vector.has_affine_map => products(4) / 8,
        (1, _) if !vector.has_affine_map => products(2) / 3,
        _ => products(1),
    };
    to_divide + to_gather + to_call
}

/// Bad words are corrected in the lanes where they are if they fill three quarters of them, and else
/// wait for others. The "16 errors" and "1 word in 100 bad" batches are its two sides.
pub fn corrects_in_place(bad_words: usize, lanes: usize) -> bool {
    4 * bad_words >= 3 * lanes
}

/// A vector of bad words costs about as much as this many one by one: compare "batch" with "one word".
/// Bytes of GF(2^8) have the fastest products.
pub fn words_per_vector(params: &Params, planes: usize, lanes: usize) -> u32 {
    if (planes, params.poly.ilog2()) == (1, 8) { 8 } else { lanes as u32 / 2 }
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

/// A stream goes this many words at a time, so that frames of depth 8 fill the widest vectors, and
/// still stay in the cache. The "a capture" row times it.
pub const WORDS_PER_PART: usize = 512;

/// The most bytes that a receiver is given at once by [`Codec::decode`](crate::Codec::decode).
pub const BYTES_PER_PUSH: usize = 1 << 18;

/// A marker may have one wrong bit in this many: where it is searched for, and where it is expected.
/// For 32 bits, noise passes at one place in 400,000, and at one in 4,000.
pub const BITS_PER_WRONG_BIT: [usize; 2] = [10, 5];

/// A frame is believed if its markers and its decoding would be one chance in 2 to this power, after
/// a search of so many bits. Then a megabyte of noise gives a frame once in some thousands of times.
pub fn convincing_bits(searched: u64) -> usize {
    (16 + (searched + 1).ilog2() as usize).min(40)
}

/// The same for a frame with no marker, in a gap that it just fits.
pub const BRIDGING_BITS: usize = 12;

/// The most such frames in a row. Their bytes must be kept while the search goes on.
pub const MOST_BRIDGED: u64 = 4;

/// The most markers that are tried by decoding in each frame's length of a stream, and as many again
/// that have another after them. It keeps the time linear on a stream that is all markers.
pub const TRIALS_PER_FRAME: usize = 128;

/// The most other places, with a marker and without, at which a frame that may have slid is tried.
pub const MOST_ALIGNMENTS: usize = 16;

/// With no marker after it, a frame is taken to have lost symbols if it has corrections at its end,
/// and a run this long at its start. Noise at the limit of RS(255,223) does that once in 400 times.
pub const SUSPECT_HEAD: usize = 3;
