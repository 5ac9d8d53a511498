//! Moves bytes between words that lie back to back and a tile, where each word has a lane.
//!
//! A square of `BLOCK` by `BLOCK` bytes is transposed in every block of the vectors at once. When
//! there are fewer words than lanes, the spare lanes repeat the last word.

use crate::lanes::{Lanes, MAX_BLOCK, MAX_WIDTH};

/// Sets lane i of the tile's row j to byte j of word i, for 1 to `WIDTH` words.
#[inline(always)]
pub fn to_lanes<L: Lanes>(lanes: L, words: &[u8], tile: &mut [u8]) {
    let len = tile.len() / L::WIDTH;
    if len >= L::BLOCK {
        return gather(lanes, words, len, tile);
    }
    let (mut padded, mut square) = ([0; MAX_WIDTH * MAX_BLOCK], [0; MAX_WIDTH * MAX_BLOCK]);
    let count = words.len() / len;
    for (word, block) in padded.chunks_exact_mut(L::BLOCK).take(count).enumerate() {
        copy_short::<L>(&words[word * len..], block, len);
    }
    gather(lanes, &padded[..count * L::BLOCK], L::BLOCK, &mut square[..L::BLOCK * L::WIDTH]);
    tile.copy_from_slice(&square[..tile.len()]);
}

/// Undoes [`to_lanes`]. Spare lanes must still repeat the last word's.
#[inline(always)]
pub fn from_lanes<L: Lanes>(lanes: L, tile: &[u8], words: &mut [u8]) {
    let len = tile.len() / L::WIDTH;
    if len >= L::BLOCK {
        return scatter(lanes, tile, len, words);
    }
    let (mut padded, mut square) = ([0; MAX_WIDTH * MAX_BLOCK], [0; MAX_WIDTH * MAX_BLOCK]);
    let count = words.len() / len;
    square[..tile.len()].copy_from_slice(tile);
    scatter(lanes, &square[..L::BLOCK * L::WIDTH], L::BLOCK, &mut padded[..count * L::BLOCK]);
    for (word, block) in padded.chunks_exact(L::BLOCK).take(count).enumerate() {
        copy_short::<L>(block, &mut words[word * len..], len);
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
fn gather<L: Lanes>(lanes: L, words: &[u8], len: usize, tile: &mut [u8]) {
    let starts = word_starts::<L>(words.len(), len, tile.len());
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
fn scatter<L: Lanes>(lanes: L, tile: &[u8], len: usize, words: &mut [u8]) {
    let starts = word_starts::<L>(words.len(), len, tile.len());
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
fn word_starts<L: Lanes>(bytes: usize, len: usize, tile: usize) -> [usize; MAX_WIDTH] {
    assert!(L::BLOCK <= len && len <= bytes && len * L::WIDTH <= tile);
    let mut starts = [0; MAX_WIDTH];
    for (lane, start) in starts.iter_mut().enumerate().take(L::WIDTH) {
        *start = (lane * len).min(bytes - len);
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
