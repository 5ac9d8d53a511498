//! Runs a schedule on a caller's rows, a strip of columns at a time.
//!
//! Passes take only whole units. Rows of bytes end with a strip of one unit that overlaps the one
//! before, which is harmless, as no input is written. Any other ragged end is padded on a stage.

use super::sweep::{Ahead, Sweep};
use super::{Rows, Schedule, layout::Planes};
use crate::addresses::{self, Address, Addresses, Room};
use crate::tuning::schedule as tuning;
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};
use core::{ptr, slice};
use cyclotome_simd::{CACHE_LINE, Scratch, carve};

/// What becomes of the targets.
pub enum Destination<'a> {
    /// They are written to the caller's rows.
    Caller,
    /// They are written to scratch, and shown to a visitor, who may end the call.
    Visitor(&'a mut dyn FnMut(&Strip<'_>) -> ControlFlow<()>),
}

/// A strip whose targets are in scratch.
pub struct Strip<'a> {
    /// Its first byte in the caller's rows.
    pub start: usize,
    targets: &'a [usize],
    /// Where each row was read or written.
    addresses: &'a [Address],
    /// The caller's rows, and the strip's part of them.
    given: &'a [Address],
    bytes: Range<usize>,
}

impl Strip<'_> {
    /// For each target, what the passes wrote, and what the caller has.
    #[inline(always)]
    pub fn targets(&self) -> impl Iterator<Item = [&[u8]; 2]> {
        self.targets.iter().map(|&row| {
            // SAFETY: both have the strip's bytes, and nothing writes them while it is lent.
            unsafe {
                let starts = [self.addresses[row], self.given[row].add(self.bytes.start)];
                starts.map(|start| slice::from_raw_parts(start, self.bytes.len()))
            }
        })
    }
}

impl Schedule {
    /// Runs the passes on each strip, from the one that has the byte `from`.
    ///
    /// # Safety
    /// If the destination is the caller, its targets are valid for writing.
    #[inline]
    pub(super) unsafe fn each_strip(
        &self,
        rows: &Rows<'_>,
        from: usize,
        destination: Destination<'_>,
    ) {
        let (starts, len) = (rows.starts(), rows.row_len());
        assert!(starts.len() == self.caller_rows && len & (self.planes.count() - 1) == 0);
        let is_in_place = self.own_rows() == 0 && matches!(destination, Destination::Caller);
        // A short call on a narrow code would spend a third of its time on finding scratch.
        if is_in_place && self.planes == Planes::One && (self.unit..=tuning::STRIP).contains(&len) {
            // SAFETY: they are whole units of the only rows that the passes name.
            unsafe {
                self.run_passes(starts, 0..self.whole_units(len), Ahead::default());
                if self.whole_units(len) < len {
                    self.run_passes(starts, len - self.unit..len, Ahead::default());
                }
            }
        } else {
            // SAFETY: the caller vouches for the targets.
            unsafe { self.with_scratch(starts, from..len, destination) };
        }
    }

    /// The zeros, if they are read, and the tile.
    fn own_rows(&self) -> usize {
        usize::from(self.reads_zeros) + self.tile_rows
    }

    fn whole_units(&self, bytes: usize) -> usize {
        bytes & !(self.unit - 1)
    }

    /// # Safety
    /// The caller's rows end where `bytes` does, and are writable if they are the destination.
    unsafe fn with_scratch(
        &self,
        rows: &[Address],
        bytes: Range<usize>,
        destination: Destination<'_>,
    ) {
        let plan = ScratchPlan::new(self, &bytes, &destination);
        let named_rows = self.caller_rows + 1 + self.tile_rows;
        let address_count = named_rows + plan.fetched_rows;
        let size = plan.rows * plan.stride + address_count * size_of::<Address>();
        Scratch::new().lend_uninit(size, |memory| {
            let memory: Address = memory.as_mut_ptr().cast();
            let row = |number: usize| memory.wrapping_add(number * plan.stride);
            let zeros = row(self.tile_rows);
            // SAFETY: the memory has the plan's rows and then the addresses, and is aligned for both.
            let mut room: &mut Room = unsafe {
                if self.reads_zeros {
                    zeros.write_bytes(0, plan.width);
                }
                slice::from_raw_parts_mut(row(plan.rows).cast(), address_count)
            };
            let table = carve(&mut room, named_rows);
            table[self.caller_rows].write(zeros);
            addresses::list((0..self.tile_rows).map(row), &mut table[self.caller_rows + 1..]);

            let spare_rows = Addresses::strided(row(self.own_rows()), plan.stride, 0);
            let mut call = Call { schedule: self, table, ahead: room, spare_rows, destination };
            // SAFETY: the caller vouches for its rows, and the scratch rows have that width.
            _ = unsafe { call.run(rows, bytes, plan.width) };
        });
    }

    /// # Safety
    /// They are as [`Sweep`] requires.
    #[inline]
    unsafe fn run_passes(&self, addresses: &[Address], bytes: Range<usize>, mut ahead: Ahead<'_>) {
        for pass in &self.passes {
            let sweep = Sweep {
                groups: &self.groups[pass.groups.clone()],
                inputs: pass.inputs,
                outputs: pass.outputs,
                addresses,
                tables: &self.tables,
                bytes: bytes.clone(),
                ahead: ahead.take(pass.group_count),
            };
            pass.runner.run(self.backend, &sweep);
        }
    }
}

/// The sizes of one call's scratch.
struct ScratchPlan {
    /// The tile, any zeros, and then any spare rows for the targets.
    rows: usize,
    /// The most bytes in a strip, and the distance between the rows.
    width: usize,
    stride: usize,
    /// The caller's rows that are fetched ahead.
    fetched_rows: usize,
}

impl ScratchPlan {
    #[inline]
    fn new(schedule: &Schedule, bytes: &Range<usize>, destination: &Destination<'_>) -> Self {
        let spare_rows =
            if matches!(destination, Destination::Caller) { 0 } else { schedule.targets.len() };
        let rows = schedule.own_rows() + spare_rows;
        let used_rows = schedule.sources.len() + schedule.targets.len();
        let is_stream = schedule.group_count == 1 && rows == 0 && used_rows <= tuning::STREAMS;
        let widest = if is_stream { bytes.end } else { tuning::strip(rows).min(bytes.end) };
        let width = schedule.whole_units(widest).max(schedule.unit);
        // An odd number of cache lines keeps the rows from evicting one another.
        let stride = (width.div_ceil(CACHE_LINE) | 1) * CACHE_LINE;
        let fetches = !is_stream && tuning::fetches_ahead(used_rows, bytes.len());
        Self { rows, width, stride, fetched_rows: if fetches { used_rows } else { 0 } }
    }
}

/// One call of a schedule, with its scratch.
struct Call<'a, 'v> {
    schedule: &'a Schedule,
    /// The address of each row. Those after the caller's are written already.
    table: &'a mut Room,
    /// Room for the rows that are fetched ahead, if any are.
    ahead: &'a mut Room,
    /// The rows that take the targets for a visitor.
    spare_rows: Addresses<'a>,
    destination: Destination<'v>,
}

impl Call<'_, '_> {
    /// # Safety
    /// The caller's rows end where `bytes` does, and the scratch rows have `width` bytes.
    #[inline]
    unsafe fn run(
        &mut self,
        rows: &[Address],
        bytes: Range<usize>,
        width: usize,
    ) -> ControlFlow<()> {
        let Schedule { unit, planes, .. } = *self.schedule;
        let may_overlap = planes == Planes::One && bytes.end >= unit;
        let mut start = self.schedule.whole_units(bytes.start);

        // Most often, all the rows are aligned where the first is.
        let to_alignment = rows[0].addr().wrapping_add(start).wrapping_neg() & (unit - 1);
        if may_overlap && to_alignment > 0 && bytes.len() >= tuning::ALIGNED_FROM {
            // SAFETY: each strip here is whole units within the rows, and no wider than the scratch.
            unsafe { self.strip(rows, start..start + unit, start)? };
            start += to_alignment;
        }
        while bytes.end - start >= unit {
            let end = start + self.schedule.whole_units(width.min(bytes.end - start));
            // SAFETY: the same.
            unsafe { self.strip(rows, start..end, start)? };
            start = end;
        }
        if start == bytes.end {
            ControlFlow::Continue(())
        } else if may_overlap {
            // SAFETY: the same.
            unsafe { self.strip(rows, bytes.end - unit..bytes.end, bytes.end - unit) }
        } else {
            // SAFETY: they are the last bytes of the rows.
            unsafe { self.staged(rows, start..bytes.end) }
        }
    }

    /// Runs on the last bytes of the rows, which are fewer than a unit, by way of padded copies.
    ///
    /// # Safety
    /// The rows have those bytes.
    unsafe fn staged(&mut self, rows: &[Address], bytes: Range<usize>) -> ControlFlow<()> {
        let Schedule { unit, planes, ref targets, .. } = *self.schedule;
        let parts = planes.parts(bytes.len());
        Scratch::new().lend(rows.len() * unit, |stage| {
            let stage: Vec<Address> =
                stage.chunks_exact_mut(unit).map(<[u8]>::as_mut_ptr).collect();
            let pieces = |row: usize| {
                parts.clone().map(|(part, place)| {
                    let original = rows[row].wrapping_add(bytes.start + part.start);
                    (original, stage[row].wrapping_add(place), part.len())
                })
            };
            // SAFETY: each piece lies within its row and within its unit of the stage.
            unsafe {
                for (original, copy, len) in (0..rows.len()).flat_map(pieces) {
                    ptr::copy_nonoverlapping(original, copy, len);
                }
                self.strip(&stage, 0..unit, bytes.start)?;
                if matches!(self.destination, Destination::Caller) {
                    for (original, copy, len) in targets.iter().copied().flat_map(pieces) {
                        ptr::copy_nonoverlapping(copy, original, len);
                    }
                }
            }
            ControlFlow::Continue(())
        })
    }

    /// Runs the passes on some bytes of `rows`, which are the caller's from `start` on.
    ///
    /// # Safety
    /// They are whole units within the rows, and no more than the scratch rows have.
    unsafe fn strip(
        &mut self,
        rows: &[Address],
        bytes: Range<usize>,
        start: usize,
    ) -> ControlFlow<()> {
        let schedule @ Schedule { sources, targets, .. } = self.schedule;
        addresses::list(rows.iter().map(|row| row.wrapping_add(bytes.start)), self.table);
        if matches!(self.destination, Destination::Visitor(_)) {
            for (number, &target) in targets.iter().enumerate() {
                self.table[target].write(self.spare_rows.of(number));
            }
        }
        let mut ahead = Ahead::default();
        if !self.ahead.is_empty() {
            let next = sources.iter().chain(targets).map(|&row| rows[row].wrapping_add(bytes.end));
            ahead.rows = addresses::list(next, self.ahead);
            ahead.share = ahead.rows.len().div_ceil(schedule.group_count);
        }

        // SAFETY: the table is now all written, and each row has that many bytes.
        let addresses = unsafe {
            let addresses = slice::from_raw_parts(self.table.as_ptr().cast(), self.table.len());
            schedule.run_passes(addresses, 0..bytes.len(), ahead);
            addresses
        };
        match &mut self.destination {
            Destination::Caller => ControlFlow::Continue(()),
            Destination::Visitor(visit) => {
                visit(&Strip { start, targets, addresses, given: rows, bytes })
            }
        }
    }
}
