//! Moves symbols between the caller's words and packs, in which each word has a lane.

use crate::many::Words;
use crate::symbol::Storage;
use core::ops::Range;
use cyclotome_kernel::tile;
use cyclotome_simd::{Lanes, MAX_WIDTH};
use cyclotome_simd::{Layout, Pack, Rows};

/// Sets `rows[j]` to symbol j of some `words`. Spare lanes are left with any symbols of the field.
pub fn load<L: Lanes, S: Storage, const P: usize>(
    lanes: L,
    from: &Words<'_, S>,
    words: Range<usize>,
    rows: &mut [Pack<L, P>],
) {
    let table = Rows::new(&*from.symbols, from.n, layout(from)).expect("whole words");
    tile::load(lanes, table, words, Pack::bytes_mut(rows));
}

/// Sets the symbols of some `words` from position `first` on.
pub fn store<L: Lanes, S: Storage, const P: usize>(
    lanes: L,
    rows: &[Pack<L, P>],
    to: &mut Words<'_, S>,
    words: Range<usize>,
    first: usize,
) {
    let layout = layout(to);
    let mut table = Rows::new(&mut *to.symbols, to.n, layout).expect("whole words");
    tile::store(lanes, Pack::bytes(rows), &mut table.select(first..first + rows.len()), words);
}

fn layout<S>(words: &Words<'_, S>) -> Layout {
    if words.is_interleaved { Layout::RowMajor } else { Layout::ColumnMajor }
}

/// The lanes whose bits are set in `mask`.
#[inline(always)]
pub fn lanes_in(mask: u64) -> impl Iterator<Item = usize> {
    let masks = core::iter::successors(Some(mask), |mask| Some(mask & mask.wrapping_sub(1)));
    masks.take_while(|&mask| mask != 0).map(|mask| mask.trailing_zeros() as usize)
}

/// A mask of the first `count` bits, or of all.
#[inline(always)]
pub fn first_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// The symbols of a pack, and then zeros.
#[inline(always)]
pub fn unpack<L: Lanes, S: Storage, const P: usize>(pack: &Pack<L, P>) -> [S; MAX_WIDTH] {
    let mut symbols = [S::default(); MAX_WIDTH];
    for (lane, symbol) in symbols[..L::WIDTH].iter_mut().enumerate() {
        *symbol = S::truncate(pack.get(lane));
    }
    symbols
}
