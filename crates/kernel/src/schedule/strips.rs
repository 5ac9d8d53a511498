//! Runs a schedule on a caller's rows, a strip of columns at a time.
//!
//! Passes take only whole units. Rows of bytes end with a strip of one unit that overlaps the one
//! before, which is harmless, as no input is written. Any other ragged end is padded on a stage.

use super::operation::{Runner, Sweep};
use super::{Pass, Rows, Schedule, layout::Layout};
use crate::addresses::{self, Address};
use crate::tuning::schedule as tuning;
use core::ops::{ControlFlow, Range};
use core::{ptr, slice};
use cyclotome_simd::{CACHE_LINE, Scratch};

/// Where the targets are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    Caller,
    Scratch,
}

/// A strip whose passes have run.
pub struct Strip<'a> {
    /// Its first byte in the caller's rows.
    pub start: usize,
    len: usize,
    targets: &'a [usize],
    /// Where each row was read or written.
    addresses: &'a [Address],
    /// The caller's rows, whose part of the strip starts `offset` bytes on.
    given: &'a [Address],
    offset: usize,
}

impl Strip<'_> {
    /// For each target, what the passes wrote, and what the caller has.
    #[inline(always)]
    pub fn targets(&self) -> impl Iterator<Item = [&[u8]; 2]> {
        self.targets.iter().map(|&row| {
            // SAFETY: both have the strip's bytes, and nothing writes them while it is lent.
            unsafe {
                let given = self.given[row].add(self.offset);
                [self.addresses[row], given].map(|start| slice::from_raw_parts(start, self.len))
            }
        })
    }
}

type Visitor<'a> = &'a mut dyn FnMut(&Strip<'_>) -> ControlFlow<()>;

/// One call of a schedule, with an address for each row. Those of its own scratch are filled in.
struct Call<'a> {
    schedule: &'a Schedule,
    addresses: &'a mut [Address],
    /// The targets' rows in scratch, and the distance between them.
    spare_targets: Option<(Address, usize)>,
    visit: Visitor<'a>,
}

impl Schedule {
    /// Runs the passes on each strip from the one that has the byte `from`, and then visits it.
    ///
    /// # Safety
    /// If the destination is the caller, its targets are valid for writing.
    pub(super) unsafe fn each_strip(
        &self,
        rows: &Rows<'_>,
        from: usize,
        destination: Destination,
        visit: Visitor<'_>,
    ) {
        let (starts, len) = (rows.starts(), rows.row_len());
        assert!(starts.len() == self.caller_rows && len.is_multiple_of(self.layout.planes()));
        let unit = self.layout.unit(self.backend.width());
        let spare_rows = if destination == Destination::Scratch { self.targets.len() } else { 0 };
        let own_rows = usize::from(self.reads_zeros) + self.tile_rows;
        let scratch_rows = own_rows + spare_rows;

        let is_one_group = matches!(&self.passes[..], [only] if only.group_count() == 1);
        let width =
            if is_one_group && scratch_rows == 0 { len } else { tuning::strip(scratch_rows) };
        let width = width.min(len & !(unit - 1)).max(unit);
        // An odd number of cache lines keeps the rows from evicting one another.
        let stride = (width.div_ceil(CACHE_LINE) | 1) * CACHE_LINE;
        let address_count = self.caller_rows + 1 + self.tile_rows;
        let bytes = scratch_rows * stride + address_count * size_of::<Address>();

        Scratch::new().lend_uninit(bytes, |memory| {
            let memory: Address = memory.as_mut_ptr().cast();
            // SAFETY: the memory has the rows and then the addresses, and is aligned for both. Each
            // address is written before it is lent.
            let (addresses, spare_targets) = unsafe {
                let row = |number: usize| memory.add(number * stride);
                let table = row(scratch_rows).cast::<Address>();
                ptr::copy_nonoverlapping(starts.as_ptr(), table, self.caller_rows);
                table.add(self.caller_rows).write(row(self.tile_rows));
                if self.reads_zeros {
                    row(self.tile_rows).write_bytes(0, width);
                }
                for number in 0..self.tile_rows {
                    table.add(self.caller_rows + 1 + number).write(row(number));
                }
                (slice::from_raw_parts_mut(table, address_count), row(own_rows))
            };
            let spare_targets = (spare_rows > 0).then_some((spare_targets, stride));
            let mut call = Call { schedule: self, addresses, spare_targets, visit };
            // SAFETY: the caller vouches for the targets, and the scratch rows have that width.
            _ = unsafe { call.run(starts, from..len, unit, width) };
        });
    }
}

impl Call<'_> {
    /// # Safety
    /// The caller's rows end where `bytes` does, and the scratch rows have `width` bytes.
    #[inline]
    unsafe fn run(
        &mut self,
        rows: &[Address],
        bytes: Range<usize>,
        unit: usize,
        width: usize,
    ) -> ControlFlow<()> {
        let may_overlap = self.schedule.layout == Layout::Bytes && bytes.end >= unit;
        let whole_units = |len: usize| len & !(unit - 1);
        let mut start = whole_units(bytes.start);

        // Most often, all the rows are aligned where the first is.
        let to_alignment = rows[0].addr().wrapping_add(start).wrapping_neg() & (unit - 1);
        if may_overlap && to_alignment > 0 && bytes.len() >= tuning::ALIGNED_FROM {
            // SAFETY: each strip here is whole units within the rows, and no wider than the scratch.
            unsafe { self.strip(rows, start, unit, start)? };
            start += to_alignment;
        }
        while bytes.end - start >= unit {
            let len = whole_units(width.min(bytes.end - start));
            // SAFETY: the same.
            unsafe { self.strip(rows, start, len, start)? };
            start += len;
        }
        if start == bytes.end {
            ControlFlow::Continue(())
        } else if may_overlap {
            // SAFETY: the same.
            unsafe { self.strip(rows, bytes.end - unit, unit, bytes.end - unit) }
        } else {
            // SAFETY: they are the last bytes of the rows.
            unsafe { self.staged(rows, start..bytes.end, unit) }
        }
    }

    /// Runs on the last bytes of the rows, which are fewer than a unit, by way of padded copies.
    ///
    /// # Safety
    /// The rows have those bytes.
    unsafe fn staged(
        &mut self,
        rows: &[Address],
        bytes: Range<usize>,
        unit: usize,
    ) -> ControlFlow<()> {
        let parts = self.schedule.layout.parts(bytes.len());
        Scratch::new().lend(rows.len() * unit, |stage| {
            let stage = stage.chunks_exact_mut(unit).map(<[u8]>::as_mut_ptr);
            let stage: alloc::vec::Vec<Address> = stage.collect();
            // SAFETY: each part lies within its row and within its unit of the stage.
            unsafe {
                for (row, copy) in rows.iter().zip(&stage) {
                    for (part, place) in &parts {
                        let original = row.add(bytes.start + part.start);
                        ptr::copy_nonoverlapping(original, copy.add(*place), part.len());
                    }
                }
                self.strip(&stage, 0, unit, bytes.start)?;
                for &target in self.schedule.targets.iter().filter(|_| self.spare_targets.is_none())
                {
                    for (part, place) in &parts {
                        let original = rows[target].add(bytes.start + part.start);
                        ptr::copy_nonoverlapping(stage[target].add(*place), original, part.len());
                    }
                }
            }
            ControlFlow::Continue(())
        })
    }

    /// Runs the passes on `len` bytes of each row, from `offset` on. They are the caller's from `start`.
    ///
    /// # Safety
    /// They are whole units within the rows, and no more than the scratch rows have.
    unsafe fn strip(
        &mut self,
        rows: &[Address],
        offset: usize,
        len: usize,
        start: usize,
    ) -> ControlFlow<()> {
        let Self { schedule, ref mut addresses, .. } = *self;
        for (address, row) in addresses.iter_mut().zip(rows) {
            *address = row.wrapping_add(offset);
        }
        if let Some((first, stride)) = self.spare_targets {
            for (number, &target) in schedule.targets.iter().enumerate() {
                addresses[target] = first.wrapping_add(number * stride);
            }
        }
        for pass in &schedule.passes {
            let groups = &schedule.groups[pass.groups.clone()];
            let tables = &schedule.tables;
            let sweep = Sweep { groups, inputs: pass.inputs, addresses, tables, bytes: len };
            match pass.runner {
                Runner::Routine(run) => run(schedule.backend, &sweep),
                Runner::Generated(generated) => schedule.run_generated(generated, pass, &sweep),
            }
        }
        let targets = &schedule.targets;
        (self.visit)(&Strip { start, len, targets, addresses, given: rows, offset })
    }
}

impl Schedule {
    fn run_generated(&self, generated: &crate::Pass, pass: &Pass, sweep: &Sweep<'_>) {
        addresses::lend(pass.inputs + pass.outputs, |room| {
            for group in sweep.groups.chunks_exact(1 + room.len()) {
                let rows = group[1..].iter().map(|&row| sweep.addresses[row as usize]);
                let (sources, targets) = addresses::list(rows, room).split_at(pass.inputs);
                // SAFETY: by the rule of `Sweep`, each has that many bytes.
                unsafe { generated.run_at(self.backend, sources, targets, sweep.bytes) };
            }
        });
    }
}

impl Pass {
    fn group_count(&self) -> usize {
        self.groups.len() / (1 + self.inputs + self.outputs)
    }
}
