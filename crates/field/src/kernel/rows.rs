//! Transforms the columns of a table, a strip at a time.
//!
//! The rows of a wide table can all fall in one cache set, so a strip is not worked on where it
//! lies: it is read once, passes through a tile, and is written once.

use super::{Data, Work, pass, tile};
use crate::lanes::{Job, Lanes};
use core::ops::Range;

/// The bytes of a table that stay in the first-level cache from one pass to the next.
const CACHED: usize = 32 << 10;
const CACHE_LINE: usize = 64;

pub(super) fn run(mut work: Work<'_>) {
    let done = run_without_copies(&mut work);
    if done.len() < work.count {
        let bytes = work.tile_bytes(&(0..work.spec.len)).end;
        tile::with_tile(bytes, &mut |tile| {
            for columns in [0..done.start, done.end..work.count] {
                work.backend.run(Copied { work: &mut work, tile, columns });
            }
        });
    }
}

/// Symbols that fill a byte need no conversion, so the passes can read and write the table itself.
/// Returns the columns that were transformed in that way.
fn run_without_copies(work: &mut Work<'_>) -> Range<usize> {
    let Work { spec, passes, backend, count: width, .. } = *work;
    let Data::InPlace(table) = &mut work.data else { return 0..0 };
    if spec.field.degree() != 8 || table.len() != spec.len * width {
        return 0..0;
    }
    if table.len() <= CACHED && width.is_multiple_of(backend.width()) {
        pass::run_in_place(passes, backend, table, spec.len);
        return 0..width;
    }
    // Where all rows are aligned alike, skip to the columns that start cache lines.
    let skip = match width % CACHE_LINE {
        0 => table.as_ptr().addr().wrapping_neg() % CACHE_LINE,
        _ => 0,
    };
    // In a very wide table each row has a page to itself, and a visit to it should take more.
    let (unit, most) = match backend.width() {
        narrow @ ..=8 => (narrow, narrow),
        _ => (CACHE_LINE, CACHE_LINE * (width / 2048).clamp(1, 4)),
    };
    let columns = skip..skip + (width - skip) / unit * unit;
    if !columns.is_empty() {
        tile::with_tile(spec.len * most, &mut |tile| {
            for first in columns.clone().step_by(most) {
                let tile = &mut tile[..spec.len * most.min(columns.end - first)];
                let strip = (&mut table[first..], width);
                pass::run_through_tile(passes, backend, strip, tile, spec.len);
            }
        });
    }
    columns
}

/// The general way: copy a vector's worth of columns into a tile, and back.
struct Copied<'a, 'w> {
    work: &'a mut Work<'w>,
    tile: &'a mut [u8],
    columns: Range<usize>,
}

impl Job for Copied<'_, '_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let Self { work, tile, columns } = self;
        let planes = work.planes;
        let (stride, pack) = (work.count * planes, L::WIDTH * planes);
        for first in columns.clone().step_by(L::WIDTH) {
            let strip = first * planes..columns.end.min(first + L::WIDTH) * planes;

            let packs = tile[work.tile_bytes(&work.spec.inputs)].chunks_exact_mut(pack);
            let rows = work.data.input().chunks_exact(stride).zip(packs);
            lanes.enter(
                #[inline(always)]
                || {
                    for (row, pack) in rows {
                        split(lanes, &row[strip.clone()], pack);
                    }
                },
            );
            work.transform(tile);
            let packs = tile[work.tile_bytes(&work.spec.outputs)].chunks_exact(pack);
            let rows = work.data.output().chunks_exact_mut(stride).zip(packs);
            lanes.enter(
                #[inline(always)]
                || {
                    for (row, pack) in rows {
                        join(lanes, pack, &mut row[strip.clone()]);
                    }
                },
            );
        }
    }
}

/// Sorts the bytes of some symbols into a pack's planes. Only [`join`] knows their lanes.
#[inline(always)]
fn split<L: Lanes>(lanes: L, symbols: &[u8], pack: &mut [u8]) {
    if pack.len() == L::WIDTH {
        return lanes.store(lanes.load(symbols), pack);
    }
    let (head, tail) = symbols.split_at(symbols.len().min(L::WIDTH));
    let [even, odd] = lanes.deinterleave(lanes.load(head), lanes.load(tail));
    lanes.store(even, pack);
    lanes.store(odd, &mut pack[L::WIDTH..]);
}

#[inline(always)]
fn join<L: Lanes>(lanes: L, pack: &[u8], symbols: &mut [u8]) {
    if pack.len() == L::WIDTH {
        return lanes.store(lanes.load(pack), symbols);
    }
    let (head, tail) = symbols.split_at_mut(symbols.len().min(L::WIDTH));
    let [first, second] = lanes.interleave(lanes.load(pack), lanes.load(&pack[L::WIDTH..]));
    lanes.store(first, head);
    lanes.store(second, tail);
}
