//! Turns words that lie back to back into lanes.
//!
//! A square of `BLOCK` by `BLOCK` bytes is transposed in every block of the vectors at once. When
//! there are fewer words than lanes, the spare lanes repeat the last word.

use crate::unrolled::unrolled;
use cyclotome_simd::{Lanes, MAX_BLOCK, MAX_WIDTH, copy_short};

/// A block for each lane.
const SQUARES: usize = MAX_WIDTH * MAX_BLOCK;

type Square<L> = [<L as Lanes>::Vector; MAX_BLOCK];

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
pub fn square<L: Lanes>(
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
    unsafe { gather_square(lanes, words.as_ptr(), starts, target.as_mut_ptr(), pitch) };
}

/// Copies `len` bytes, and the rest of a block if both sides have it, as that is one instruction.
#[inline(always)]
fn copy_word<L: Lanes>(source: &[u8], target: &mut [u8], len: usize) {
    match (source.get(..L::BLOCK), target.get_mut(..L::BLOCK)) {
        (Some(source), Some(block)) => block.copy_from_slice(source),
        _ => copy_short(&source[..len], &mut target[..len]),
    }
}

/// Where each lane's word starts. `IS_FULL` says that every lane has one of its own.
#[derive(Clone, Copy)]
struct Starts<const IS_FULL: bool> {
    stride: usize,
    last: usize,
}

impl<const IS_FULL: bool> Starts<IS_FULL> {
    /// Checks that `count` words of `len` bytes, which is a block at least, lie within `bytes`.
    #[inline(always)]
    fn new<L: Lanes>(bytes: usize, len: usize, stride: usize, count: usize) -> Self {
        let last = (count - 1) * stride;
        assert!(L::BLOCK <= len && len <= bytes && last <= bytes - len);
        assert!(!IS_FULL || count == L::WIDTH);
        Self { stride, last }
    }

    /// The word that has, in `block`, the place that the word at `row` has in block 0.
    #[inline(always)]
    fn of<L: Lanes>(self, words: *mut u8, row: *mut u8, block: usize) -> *mut u8 {
        let word = row.wrapping_add(block * L::BLOCK * self.stride);
        if IS_FULL {
            word
        } else {
            words.wrapping_add((word.addr().wrapping_sub(words.addr())).min(self.last))
        }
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
                for column in columns::<L>(len) {
                    // SAFETY: a block at `column` lies within each word, as its rows do in the tile.
                    unsafe {
                        let rows = tile.as_mut_ptr().add(column * L::WIDTH);
                        gather_square(lanes, words.as_ptr().add(column), starts, rows, L::WIDTH);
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
                for column in columns::<L>(len) {
                    // SAFETY: a block at `column` lies within each word, as its rows do in the tile.
                    unsafe {
                        let rows = tile.as_ptr().add(column * L::WIDTH);
                        scatter_square(lanes, rows, words.as_mut_ptr().add(column), starts);
                    }
                }
            },
        );
    }
    let run = if count == L::WIDTH { run::<L, true> } else { run::<L, false> };
    run(lanes, tile, words, stride, count);
}

/// # Safety
/// Each word has a block to read. There are `BLOCK` rows of a vector to write, `pitch` bytes apart.
#[inline(always)]
unsafe fn gather_square<L: Lanes, const IS_FULL: bool>(
    lanes: L,
    words: *const u8,
    starts: Starts<IS_FULL>,
    rows: *mut u8,
    pitch: usize,
) {
    let mut square = [lanes.splat(0); MAX_BLOCK];
    // SAFETY: the caller vouches for both sides.
    unsafe {
        let words = words.cast_mut();
        let mut word = words;
        unrolled!(L::BLOCK, |row| {
            word = word.wrapping_add(if row == 0 { 0 } else { starts.stride });
            square[row] = lanes.read_blocks(|block| starts.of::<L>(words, word, block));
        });
        let square = transposed(lanes, square);
        unrolled!(L::BLOCK, |row| lanes.write(square[row], rows.add(row * pitch)));
    }
}

/// # Safety
/// There are `BLOCK` vectors to read. Each word has a block to write.
#[inline(always)]
unsafe fn scatter_square<L: Lanes, const IS_FULL: bool>(
    lanes: L,
    rows: *const u8,
    words: *mut u8,
    starts: Starts<IS_FULL>,
) {
    let mut square = [lanes.splat(0); MAX_BLOCK];
    // SAFETY: the caller vouches for both sides.
    unsafe {
        unrolled!(L::BLOCK, |row| square[row] = lanes.read(rows.add(row * L::WIDTH)));
        let square = transposed(lanes, square);
        let mut word = words;
        unrolled!(L::BLOCK, |row| {
            word = word.wrapping_add(if row == 0 { 0 } else { starts.stride });
            lanes.write_blocks(square[row], |block| starts.of::<L>(words, word, block));
        });
    }
}

/// The first bytes of blocks that cover a word. The last block may overlap the one before it.
#[inline(always)]
fn columns<L: Lanes>(len: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(L::BLOCK)).map(move |block| (block * L::BLOCK).min(len - L::BLOCK))
}

/// Each perfect shuffle rotates the bits of (row, column) by one, so log2(BLOCK) swap the two.
#[inline(always)]
fn transposed<L: Lanes>(lanes: L, square: Square<L>) -> Square<L> {
    let square = shuffled(lanes, shuffled(lanes, shuffled(lanes, square)));
    if L::BLOCK == 16 { shuffled(lanes, square) } else { square }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn shuffled<L: Lanes>(lanes: L, square: Square<L>) -> Square<L> {
    let mut next = square;
    unrolled!(L::BLOCK, |row| {
        next[row] = lanes.interleave(square[row / 2], square[row / 2 + L::BLOCK / 2])[row % 2]
    });
    next
}
