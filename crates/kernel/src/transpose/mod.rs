//! Turns words that lie back to back into lanes.
//!
//! A [`square`] has whole vectors on one side, and blocks on the other. Blocks are cheaper to load than
//! to store, so where it can, either direction puts them on the side that it reads. When there are
//! fewer words than lanes, the spare lanes repeat the last word.

mod square;

use cyclotome_simd::{Lanes, MAX_BLOCK, MAX_WIDTH, copy_short};
use square::Starts;

/// A block for each lane.
const SQUARES: usize = MAX_WIDTH * MAX_BLOCK;

/// Sets lane i of the tile's vector j to `words[i * stride + j]`, for `count` words: 1 to `WIDTH`.
pub fn to_lanes<L: Lanes>(lanes: L, words: &[u8], stride: usize, count: usize, tile: &mut [u8]) {
    let len = tile.len() / L::WIDTH;
    if len >= L::BLOCK {
        return gather(lanes, words, stride, count, tile);
    }
    // A word that is shorter than a block is padded to one.
    let mut padded = [0; SQUARES];
    for (word, block) in padded.chunks_exact_mut(L::BLOCK).take(count).enumerate() {
        copy_word::<L>(&words[word * stride..], block, len);
    }
    let mut squares = [0; SQUARES];
    gather(lanes, &padded, L::BLOCK, count, &mut squares[..L::BLOCK * L::WIDTH]);
    tile.copy_from_slice(&squares[..tile.len()]);
}

/// Undoes [`to_lanes`]. Spare lanes must still repeat the last word's.
pub fn from_lanes<L: Lanes>(lanes: L, tile: &[u8], words: &mut [u8], stride: usize, count: usize) {
    let len = tile.len() / L::WIDTH;
    if L::WIDTH > L::BLOCK && count == L::WIDTH && len >= L::WIDTH {
        return scatter_vectors(lanes, tile, words, stride);
    }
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
        copy_word::<L>(block, &mut words[word * stride..][..writable], len);
    }
}

/// Transposes one square in each block: byte j of word i becomes lane i of the target's row j.
#[inline(always)]
pub fn one_square<L: Lanes>(
    lanes: L,
    words: &[u8],
    stride: usize,
    count: usize,
    target: &mut [u8],
    pitch: usize,
) {
    let starts = Starts::<false>::new::<L>(words.len(), L::BLOCK, stride, count);
    assert!((L::BLOCK - 1) * pitch + L::WIDTH <= target.len());
    // SAFETY: both sides were just checked.
    unsafe { square::gather(lanes, words.as_ptr(), starts, target.as_mut_ptr(), pitch) };
}

/// Copies `len` bytes, and the rest of a block if both sides have it, as that is one instruction.
#[inline(always)]
fn copy_word<L: Lanes>(source: &[u8], target: &mut [u8], len: usize) {
    match (source.get(..L::BLOCK), target.get_mut(..L::BLOCK)) {
        (Some(source), Some(block)) => block.copy_from_slice(source),
        _ => copy_short(&source[..len], &mut target[..len]),
    }
}

fn gather<L: Lanes>(lanes: L, words: &[u8], stride: usize, count: usize, tile: &mut [u8]) {
    fn run<L: Lanes, const IS_FULL: bool>(
        lanes: L,
        words: &[u8],
        stride: usize,
        count: usize,
        tile: &mut [u8],
    ) {
        let len = tile.len() / L::WIDTH;
        let starts = Starts::<IS_FULL>::new::<L>(words.len(), len, stride, count);
        lanes.enter(
            #[inline(always)]
            move || {
                for column in columns(len, L::BLOCK) {
                    // SAFETY: a block at `column` lies within each word, as its rows do in the tile.
                    unsafe {
                        let rows = tile.as_mut_ptr().add(column * L::WIDTH);
                        square::gather(lanes, words.as_ptr().add(column), starts, rows, L::WIDTH);
                    }
                }
            },
        );
    }
    let run = if count == L::WIDTH { run::<L, true> } else { run::<L, false> };
    run(lanes, words, stride, count, tile);
}

fn scatter<L: Lanes>(lanes: L, tile: &[u8], words: &mut [u8], stride: usize, count: usize) {
    fn run<L: Lanes, const IS_FULL: bool>(
        lanes: L,
        tile: &[u8],
        words: &mut [u8],
        stride: usize,
        count: usize,
    ) {
        let len = tile.len() / L::WIDTH;
        let starts = Starts::<IS_FULL>::new::<L>(words.len(), len, stride, count);
        lanes.enter(
            #[inline(always)]
            move || {
                for column in columns(len, L::BLOCK) {
                    // SAFETY: a block at `column` lies within each word, as its rows do in the tile.
                    unsafe {
                        let rows = tile.as_ptr().add(column * L::WIDTH);
                        square::scatter(lanes, rows, words.as_mut_ptr().add(column), starts);
                    }
                }
            },
        );
    }
    let run = if count == L::WIDTH { run::<L, true> } else { run::<L, false> };
    run(lanes, tile, words, stride, count);
}

/// [`scatter`] for a word in every lane, each a vector long at least. It writes them in whole vectors,
/// as if the tile's rows were the words of a [`gather`].
fn scatter_vectors<L: Lanes>(lanes: L, tile: &[u8], words: &mut [u8], stride: usize) {
    let len = tile.len() / L::WIDTH;
    assert!(L::WIDTH <= len && (L::WIDTH - 1) * stride + len <= words.len());
    lanes.enter(
        #[inline(always)]
        move || {
            for word in (0..L::WIDTH).step_by(L::BLOCK) {
                for column in columns(len, L::WIDTH) {
                    // SAFETY: a vector at `column` lies within each word, as its rows do in the tile.
                    unsafe {
                        let blocks = tile.as_ptr().add(column * L::WIDTH + word);
                        let vectors = words.as_mut_ptr().add(word * stride + column);
                        square::gather(lanes, blocks, Starts::of_tile::<L>(), vectors, stride);
                    }
                }
            }
        },
    );
}

/// The first bytes of pieces that cover a word. The last piece may overlap the one before it.
#[inline(always)]
fn columns(len: usize, piece: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(piece)).map(move |index| (index * piece).min(len - piece))
}
