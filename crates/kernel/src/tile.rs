//! Moves words between a caller's table and a tile, in which word i has lane i.
//!
//! A tile is given as bytes: a pack for each row of the table.

use crate::transpose;
use core::ops::Range;
use cyclotome_simd::{Lanes, Layout, Pack, Rows, Symbol, bytes, bytes_mut};

/// Fills `tile` from up to a vector's worth of `columns`. Spare lanes get zeros or the last column.
pub fn load<L: Lanes, S: Symbol>(
    lanes: L,
    table: Rows<&[S]>,
    columns: Range<usize>,
    tile: &mut [u8],
) {
    let symbols = &table.symbols()[table.offset(0, columns.start)..];
    let (stride, count) = (table.stride(), columns.len());
    match table.layout() {
        Layout::ColumnMajor => {
            transpose::to_lanes(lanes, bytes(symbols), stride * S::PLANES, count, tile)
        }
        Layout::RowMajor => lanes.enter(
            #[inline(always)]
            move || {
                let packs = tile.chunks_exact_mut(S::PLANES * L::WIDTH);
                for (row, pack) in symbols.chunks(stride).zip(packs) {
                    to_planes(lanes, &row[..count], pack);
                }
            },
        ),
    }
}

/// Undoes [`load`]. Spare lanes must hold what a map of columns made of those that it gave.
pub fn store<L: Lanes, S: Symbol>(
    lanes: L,
    tile: &[u8],
    table: &mut Rows<&mut [S]>,
    columns: Range<usize>,
) {
    let (layout, stride, count) = (table.layout(), table.stride(), columns.len());
    let start = table.offset(0, columns.start);
    let symbols = &mut table.symbols_mut()[start..];
    match layout {
        Layout::ColumnMajor => {
            transpose::from_lanes(lanes, tile, bytes_mut(symbols), stride * S::PLANES, count)
        }
        Layout::RowMajor => lanes.enter(
            #[inline(always)]
            move || {
                let packs = tile.chunks_exact(S::PLANES * L::WIDTH);
                for (row, pack) in symbols.chunks_mut(stride).zip(packs) {
                    from_planes(lanes, pack, &mut row[..count]);
                }
            },
        ),
    }
}

#[inline(always)]
fn to_planes<L: Lanes, S: Symbol>(lanes: L, symbols: &[S], pack: &mut [u8]) {
    if S::PLANES == 1 {
        return lanes.store(lanes.load(bytes(symbols)), pack);
    }
    let [first, second] = Pack::load(lanes, bytes(symbols)).planes;
    lanes.store(first, pack);
    lanes.store(second, &mut pack[L::WIDTH..]);
}

#[inline(always)]
fn from_planes<L: Lanes, S: Symbol>(lanes: L, pack: &[u8], symbols: &mut [S]) {
    if S::PLANES == 1 {
        return lanes.store(lanes.load(pack), bytes_mut(symbols));
    }
    let planes = [lanes.load(pack), lanes.load(&pack[L::WIDTH..])];
    Pack { planes, lanes }.store(bytes_mut(symbols));
}
