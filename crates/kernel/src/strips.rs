//! Runs passes on a caller's rows of bytes where they lie, a strip of columns at a time.
//!
//! Each run of a codelet sweeps the whole width of a strip, so that it reads and writes a few long
//! streams. The strip is narrow enough to be still in the cache for the next pass.

use crate::addresses::{self, Addresses, Room};
use crate::flow::Flow;
use crate::loops::Loops;
use crate::pass::Pass;
use crate::tuning;
use core::ops::Range;
use core::ptr;
use cyclotome_simd::{Backend, CACHE_LINE, Scratch, dispatch};

/// A call on rows of bytes, as [`Call`](crate::driver::Call) describes. The flow is that of the loops.
pub struct Strips<'a> {
    pub loops: &'a Loops,
    pub flow: Flow,
    pub backend: Backend,
    pub inputs: Addresses<'a>,
    pub outputs: Addresses<'a>,
    pub columns: usize,
}

/// Where a strip's rows are kept between the passes.
#[derive(Clone, Copy)]
enum Route<'a> {
    /// In the outputs.
    Direct,
    /// In a tile, until the closing passes write the outputs.
    Through(Addresses<'a>),
    /// In a tile to the end. The rows are then copied out one by one, so they evict no other.
    CopiedFrom(Addresses<'a>),
}

impl Strips<'_> {
    /// Transforms the columns that fill whole vectors, and returns which they are.
    ///
    /// # Safety
    /// It is as its type says.
    pub unsafe fn run(&self) -> Range<usize> {
        let Self { loops, flow, .. } = *self;
        let columns = self.whole_vectors();
        let strips = |widest: usize, route: Route<'_>| {
            addresses::lend(Pass::most_rows(loops.passes), |room| {
                for first in columns.clone().step_by(widest) {
                    // SAFETY: the strip is within the rows, and no wider than the tile.
                    unsafe { self.run_strip(first..columns.end.min(first + widest), route, room) };
                }
            });
        };

        // A single pass has nothing to keep, and a whole transform can keep it in its outputs.
        let is_single = (flow.opening, flow.closing) == (loops.passes.len(), 0);
        let is_whole = loops.outputs.len() == loops.rows;
        if is_single || (is_whole && !self.rows_collide()) {
            strips(tuning::STRIP, Route::Direct);
        } else if !columns.is_empty() {
            // Colliding rows would evict a line that a narrow vector had written only in part.
            let is_copied = is_whole && self.backend.width() < CACHE_LINE;
            let widest = self.tile_width().min(columns.len());
            Scratch::new().lend_uninit(loops.rows * widest, |tile| {
                let tile = Addresses::strided(tile.as_mut_ptr().cast(), widest, 0);
                let route = if is_copied { Route::CopiedFrom(tile) } else { Route::Through(tile) };
                strips(widest, route);
            });
        }
        columns
    }

    /// Whether a group's rows would evict one another, between its loads and its stores.
    fn rows_collide(&self) -> bool {
        let distance = self.outputs.of(1).addr().abs_diff(self.outputs.of(0).addr());
        Backend::HAS_SIMD && distance.is_multiple_of(tuning::COLLIDING_DISTANCE)
    }

    /// A microcontroller has little stack, and gains nothing from long runs.
    fn tile_width(&self) -> usize {
        let fits = |width: &usize| Backend::HAS_SIMD && Scratch::can_lend(self.loops.rows * width);
        tuning::TILE_WIDTHS.into_iter().find(fits).unwrap_or(self.backend.width())
    }

    /// As many columns as fill vectors. In a wide table they start where the first row is aligned,
    /// as most often all the others then are.
    fn whole_vectors(&self) -> Range<usize> {
        let Self { loops, backend, columns, .. } = *self;
        let to_alignment =
            self.inputs.of(loops.inputs.start).addr().wrapping_neg() % backend.width();
        let is_worth_aligning =
            columns >= tuning::ALIGNED_FROM && columns.is_multiple_of(CACHE_LINE);
        let skipped = if is_worth_aligning { to_alignment } else { 0 };
        skipped..columns - (columns - skipped) % backend.width()
    }

    /// # Safety
    /// The columns are whole vectors within the rows. The tile, or else the outputs, has every row
    /// that the flow puts there.
    unsafe fn run_strip(&self, columns: Range<usize>, route: Route<'_>, room: &mut Room) {
        let Self { loops, flow, backend, .. } = *self;
        let inputs = self.inputs.skipping(columns.start);
        let outputs = self.outputs.skipping(columns.start);
        let (between, closing) = match route {
            Route::Direct => (outputs, flow.closing),
            Route::Through(tile) => (tile, flow.closing),
            Route::CopiedFrom(tile) => (tile, loops.passes.len()),
        };
        for (index, pass) in loops.passes.iter().enumerate() {
            let source = if index < flow.opening { &inputs } else { &between };
            let target = if index < closing { &between } else { &outputs };
            // SAFETY: by the flow, the pass names only rows that these have, and reads none unwritten.
            unsafe { pass.run(backend, source, target, columns.len(), room) };
        }
        if let Route::CopiedFrom(tile) = route {
            for row in loops.outputs.clone() {
                // SAFETY: the passes wrote every output row of the tile, which is not the caller's.
                unsafe { ptr::copy_nonoverlapping(tile.of(row), outputs.of(row), columns.len()) };
            }
        }
        if loops.field.degree() < 8 {
            // SAFETY: they are whole vectors of the outputs.
            unsafe {
                dispatch!(backend, |lanes: impl Lanes| loops.clear_spare_bits::<_, 1>(
                    lanes,
                    outputs,
                    columns.len()
                ))
            };
        }
    }
}
