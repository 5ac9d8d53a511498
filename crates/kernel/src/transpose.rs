//! Turns words that lie back to back into lanes, and rows of symbols into planes.
//!
//! For words, a square of `BLOCK` by `BLOCK` bytes is transposed in every block of the vectors at
//! once. When there are fewer words than lanes, the spare lanes repeat the last word.

use cyclotome_simd::{Lanes, MAX_BLOCK, MAX_WIDTH, Symbol, bytes, bytes_mut};

/// A block for each lane.
const SQUARES: usize = MAX_WIDTH * MAX_BLOCK;

/// Sets lane i of the tile's vector j to `words[i * stride + j]`, for `count` words: 1 to `WIDTH`.
#[inline(always)]
pub fn to_lanes<L: Lanes>(lanes: L, words: &[u8], stride: usize, count: usize, tile: &mut [u8]) {
    let len = tile.len() / L::WIDTH;
    if len >= L::BLOCK {
        return gather(lanes, words, stride, count, tile);
    }
    // A word that is shorter than a block is padded to one.
    let mut padded = [0; SQUARES];
    for (word, block) in padded.chunks_exact_mut(L::BLOCK).take(count).enumerate() {
        copy_short::<L>(&words[word * stride..], block, len);
    }
    let mut squares = [0; SQUARES];
    gather(lanes, &padded, L::BLOCK, count, &mut squares[..L::BLOCK * L::WIDTH]);
    tile.copy_from_slice(&squares[..tile.len()]);
}

/// Undoes [`to_lanes`]. Spare lanes must still repeat the last word's.
#[inline(always)]
pub fn from_lanes<L: Lanes>(lanes: L, tile: &[u8], words: &mut [u8], stride: usize, count: usize) {
    let len = tile.len() / L::WIDTH;
    if len >= L::BLOCK {
        return scatter(lanes, tile, words, stride, count);
    }
    let mut squares = [0; SQUARES];
    squares[..tile.len()].copy_from_slice(tile);
    let mut padded = [0; SQUARES];
    scatter(lanes, &squares[..L::BLOCK * L::WIDTH], &mut padded, L::BLOCK, count);
    for (word, block) in padded.chunks_exact(L::BLOCK).take(count).enumerate() {
        // A copy may spill over only into words that are still to be written.
        let writable = if stride == len { (count - word) * len } else { len };
        copy_short::<L>(block, &mut words[word * stride..][..writable], len);
    }
}

/// Sorts the bytes of up to a vector's worth of symbols into the planes of `pack`.
#[inline(always)]
pub fn to_planes<L: Lanes, S: Symbol>(lanes: L, symbols: &[S], pack: &mut [u8]) {
    let mut source = bytes(symbols);
    if S::PLANES == 1 {
        return lanes.store(lanes.load(source), pack);
    }
    let mut padded;
    if symbols.len() < L::WIDTH {
        padded = [0; 2 * MAX_WIDTH];
        padded[..source.len()].copy_from_slice(source);
        source = &padded;
    }
    // Block k of each plane comes from blocks 2k and 2k + 1 of the symbols.
    // SAFETY: `source` has the bytes of two vectors.
    let [first, second] = unsafe {
        let even = lanes.read_blocks(|block| source.as_ptr().add(2 * block * L::BLOCK));
        let odd = lanes.read_blocks(|block| source.as_ptr().add((2 * block + 1) * L::BLOCK));
        lanes.deinterleave(even, odd)
    };
    lanes.store(first, pack);
    lanes.store(second, &mut pack[L::WIDTH..]);
}

/// Undoes [`to_planes`].
#[inline(always)]
pub fn from_planes<L: Lanes, S: Symbol>(lanes: L, pack: &[u8], symbols: &mut [S]) {
    let target = bytes_mut(symbols);
    if S::PLANES == 1 {
        return lanes.store(lanes.load(pack), target);
    }
    let [even, odd] = lanes.interleave(lanes.load(pack), lanes.load(&pack[L::WIDTH..]));
    let is_short = target.len() < 2 * L::WIDTH;
    let mut padded = [0; 2 * MAX_WIDTH];
    let start = if is_short { padded.as_mut_ptr() } else { target.as_mut_ptr() };
    // SAFETY: `start` has the bytes of two vectors.
    unsafe {
        lanes.write_blocks(even, |block| start.add(2 * block * L::BLOCK));
        lanes.write_blocks(odd, |block| start.add((2 * block + 1) * L::BLOCK));
    }
    if is_short {
        target.copy_from_slice(&padded[..target.len()]);
    }
}

/// Copies `len` bytes, and the rest of a block if both sides have it, as that is one instruction.
#[inline(always)]
fn copy_short<L: Lanes>(source: &[u8], target: &mut [u8], len: usize) {
    match (source.get(..L::BLOCK), target.get_mut(..L::BLOCK)) {
        (Some(source), Some(block)) => block.copy_from_slice(source),
        _ => target[..len].copy_from_slice(&source[..len]),
    }
}

#[inline(always)]
fn gather<L: Lanes>(lanes: L, words: &[u8], stride: usize, count: usize, tile: &mut [u8]) {
    let len = tile.len() / L::WIDTH;
    let starts = word_starts::<L>(words.len(), len, stride, count);
    for column in columns::<L>(len) {
        let mut square = [lanes.splat(0); MAX_BLOCK];
        // SAFETY: each start is that of a whole word, and a block at `column` lies within a word,
        // as its rows do within the tile.
        unsafe {
            let words = words.as_ptr().add(column);
            for (row, vector) in square.iter_mut().enumerate().take(L::BLOCK) {
                *vector = lanes.read_blocks(|block| words.add(starts[block * L::BLOCK + row]));
            }
            for (row, &vector) in transposed(lanes, square).iter().enumerate().take(L::BLOCK) {
                lanes.write(vector, tile.as_mut_ptr().add((column + row) * L::WIDTH));
            }
        }
    }
}

#[inline(always)]
fn scatter<L: Lanes>(lanes: L, tile: &[u8], words: &mut [u8], stride: usize, count: usize) {
    let len = tile.len() / L::WIDTH;
    let starts = word_starts::<L>(words.len(), len, stride, count);
    for column in columns::<L>(len) {
        let mut square = [lanes.splat(0); MAX_BLOCK];
        // SAFETY: as in `gather`.
        unsafe {
            let words = words.as_mut_ptr().add(column);
            for (row, vector) in square.iter_mut().enumerate().take(L::BLOCK) {
                *vector = lanes.read(tile.as_ptr().add((column + row) * L::WIDTH));
            }
            for (row, &vector) in transposed(lanes, square).iter().enumerate().take(L::BLOCK) {
                lanes.write_blocks(vector, |block| words.add(starts[block * L::BLOCK + row]));
            }
        }
    }
}

/// Where each lane's word starts, after checking the sizes that the unsafe code relies on.
#[inline(always)]
fn word_starts<L: Lanes>(
    bytes: usize,
    len: usize,
    stride: usize,
    count: usize,
) -> [usize; MAX_WIDTH] {
    let last = (count - 1) * stride;
    assert!(L::BLOCK <= len && len <= bytes && last <= bytes - len);
    let mut starts = [0; MAX_WIDTH];
    for (lane, start) in starts.iter_mut().enumerate().take(L::WIDTH) {
        *start = (lane * stride).min(last);
    }
    starts
}

/// The first bytes of blocks that cover a word. The last block may overlap the one before it.
#[inline(always)]
fn columns<L: Lanes>(len: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(L::BLOCK)).map(move |block| (block * L::BLOCK).min(len - L::BLOCK))
}

/// Each perfect shuffle rotates the bits of (row, column) by one, so log2(BLOCK) swap the two.
#[inline(always)]
fn transposed<L: Lanes>(lanes: L, square: [L::Vector; MAX_BLOCK]) -> [L::Vector; MAX_BLOCK] {
    let square = shuffled(lanes, shuffled(lanes, shuffled(lanes, square)));
    if L::BLOCK == 16 { shuffled(lanes, square) } else { square }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn shuffled<L: Lanes>(lanes: L, square: [L::Vector; MAX_BLOCK]) -> [L::Vector; MAX_BLOCK] {
    let mut next = square;
    for row in 0..L::BLOCK / 2 {
        [next[2 * row], next[2 * row + 1]] =
            lanes.interleave(square[row], square[row + L::BLOCK / 2]);
    }
    next
}
