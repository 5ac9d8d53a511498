//! Transposes a square of `BLOCK` by `BLOCK` bytes in every block of some vectors at once.

use crate::unrolled::unrolled;
use cyclotome_simd::{Lanes, MAX_BLOCK};

type Square<L> = [<L as Lanes>::Vector; MAX_BLOCK];

/// Where each lane's word starts, on the side of the blocks. `IS_FULL` says that every lane has one of its own.
#[derive(Clone, Copy)]
pub struct Starts<const IS_FULL: bool> {
    stride: usize,
    last: usize,
}

impl<const IS_FULL: bool> Starts<IS_FULL> {
    /// Checks that `count` words of `len` bytes, which is a block at least, lie within `bytes`.
    #[inline(always)]
    pub fn new<L: Lanes>(bytes: usize, len: usize, stride: usize, count: usize) -> Self {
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

impl Starts<true> {
    /// The rows of a tile, taken as words.
    #[inline(always)]
    pub fn of_tile<L: Lanes>() -> Self {
        Self { stride: L::WIDTH, last: (L::WIDTH - 1) * L::WIDTH }
    }
}

/// Byte j of word i becomes lane i of row j.
///
/// # Safety
/// Each word has a block to read. There are `BLOCK` rows of a vector to write, `pitch` bytes apart.
#[inline(always)]
pub unsafe fn gather<L: Lanes, const IS_FULL: bool>(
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

/// Undoes [`gather`].
///
/// # Safety
/// There are `BLOCK` rows of a vector to read. Each word has a block to write.
#[inline(always)]
pub unsafe fn scatter<L: Lanes, const IS_FULL: bool>(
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
