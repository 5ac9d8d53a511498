//! Runs a kernel's passes on all the columns of a caller's table.
//!
//! In general a vector's worth of columns is copied into a tile, transformed there, and copied
//! back. Rows of whole bytes need no conversion, so the passes can read and write those directly.

use crate::pass::{self, Pass};
use crate::spec::Spec;
use crate::{tile, tuning};
use core::ops::Range;
use cyclotome_simd::{
    Backend, CACHE_LINE, Lanes, Layout, Operands, Scratch, Symbol, byte_of_plane, bytes_mut,
    dispatch,
};

/// The bytes in a vector of the portable back end.
pub const NARROWEST: usize = 8;

/// A call whose shapes have been checked.
pub struct Call<'a, S> {
    pub spec: &'a Spec,
    pub passes: &'a [Pass],
    pub backend: Backend,
    pub operands: Operands<'a, S>,
}

pub fn run<S: Symbol>(mut call: Call<'_, S>) {
    // With no heap, a long transform's tile may be too large on wide vectors.
    if !Scratch::can_lend(call.tile_bytes()) {
        call.backend = Backend::PORTABLE;
    }
    let width = call.operands.input().column_count();
    let done = match &mut call.operands {
        Operands::InPlace(table)
            if table.layout() == Layout::RowMajor && call.spec.field.degree() == 8 =>
        {
            run_directly(call.passes, call.backend, bytes_mut(table.symbols_mut()), call.spec.len)
        }
        _ => 0..0,
    };
    if done.len() == width {
        return;
    }
    Scratch::new().lend(call.tile_bytes(), |tile| {
        for columns in [0..done.start, done.end..width] {
            dispatch!(call.backend, |lanes: impl Lanes| call.run_by_copies(lanes, columns, tile));
        }
    });
}

/// Transforms the columns of a table of bytes that fill whole vectors, and returns which they are.
///
/// The rows of a wide table can all fall in one cache set. So it goes a strip at a time, and a strip
/// is not worked on where it lies: it is read once, passes through a tile, and is written once.
fn run_directly(passes: &[Pass], backend: Backend, table: &mut [u8], rows: usize) -> Range<usize> {
    let width = table.len() / rows;
    if table.len() <= tuning::CACHED_TABLE && width.is_multiple_of(backend.width()) {
        pass::run_in_place(passes, backend, table, rows);
        return 0..width;
    }

    // Where all rows are aligned alike, skip to the columns that start cache lines.
    let to_line = table.as_ptr().addr().wrapping_neg() % CACHE_LINE;
    let skipped = if width.is_multiple_of(CACHE_LINE) { to_line } else { 0 };
    let (unit, units_per_strip) = if backend.width() == NARROWEST {
        (NARROWEST, 1)
    } else {
        (CACHE_LINE, (width / tuning::COLUMNS_PER_LINE).clamp(1, tuning::WIDEST_STRIP))
    };
    let columns = skipped..skipped + (width - skipped) / unit * unit;
    if columns.is_empty() {
        return columns;
    }

    let widest = unit * units_per_strip;
    Scratch::new().lend(rows * widest, |tile| {
        for first in columns.clone().step_by(widest) {
            let strip_width = widest.min(columns.end - first);
            let tile = &mut tile[..rows * strip_width];
            pass::run_through_tile(passes, backend, &mut table[first..], width, tile, rows);
        }
    });
    columns
}

impl<S: Symbol> Call<'_, S> {
    fn tile_bytes(&self) -> usize {
        self.spec.len * S::PLANES * self.backend.width()
    }

    fn run_by_copies<L: Lanes>(&mut self, lanes: L, columns: Range<usize>, tile: &mut [u8]) {
        let pack_bytes = S::PLANES * L::WIDTH;
        let bytes_of = |rows: &Range<usize>| rows.start * pack_bytes..rows.end * pack_bytes;
        let inputs = bytes_of(&self.spec.inputs);
        let outputs = bytes_of(&self.spec.outputs);

        for first in columns.clone().step_by(L::WIDTH) {
            let words = first..columns.end.min(first + L::WIDTH);
            tile[..inputs.start].fill(0);
            tile[inputs.end..].fill(0);
            tile::load(lanes, self.operands.input(), words.clone(), &mut tile[inputs.clone()]);
            self.clear_spare_bits::<L>(&mut tile[inputs.clone()]);
            pass::run_in_place(self.passes, self.backend, tile, self.spec.len);
            tile::store(lanes, &tile[outputs.clone()], self.operands.output(), words);
        }
    }

    /// Clears each symbol's bits above the field's degree, which are all in its last plane.
    fn clear_spare_bits<L: Lanes>(&self, packs: &mut [u8]) {
        if self.spec.field.degree().is_multiple_of(8) {
            return;
        }
        let last = S::PLANES - 1;
        let kept = (self.spec.field.group_order() >> (8 * last)) as u8;
        let start = byte_of_plane(last, S::PLANES) * L::WIDTH;
        for pack in packs.chunks_exact_mut(S::PLANES * L::WIDTH) {
            pack[start..][..L::WIDTH].iter_mut().for_each(|byte| *byte &= kept);
        }
    }
}
