//! Collects a schedule's operations.

use super::{Pass, Schedule, Tables, layout::Planes, product};
use super::{allocation::Allocation, operation::Routine, sweep::Runner};
use crate::{MatrixKernel, tuning::schedule::MOST_INPUTS};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A whole row: one of the caller's, zeros, or an output of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(u32);

/// Some constants that a builder has been given, which any number of its groups can use.
#[derive(Clone, Copy, Debug)]
pub struct Constants(u32);

/// A schedule under construction. Its groups name values, which are numbered as rows are.
pub struct Builder<'t> {
    tables: &'t Tables,
    schedule: Schedule,
    value_count: u32,
}

impl<'t> Builder<'t> {
    /// Starts one for a caller with that many rows.
    pub fn new(tables: &'t Tables, caller_rows: usize) -> Self {
        let schedule = Schedule {
            backend: tables.backend,
            planes: tables.planes,
            unit: tables.planes.unit(tables.backend.width()),
            passes: Vec::new(),
            group_count: 0,
            groups: Vec::with_capacity(10 * caller_rows),
            tables: Vec::with_capacity(5 * caller_rows * tables.factors.size()),
            caller_rows,
            sources: Vec::with_capacity(caller_rows),
            targets: Vec::new(),
            reads_zeros: false,
            tile_rows: 0,
        };
        Self { tables, schedule, value_count: caller_rows as u32 + 1 }
    }

    /// One of the caller's rows, which must not be a target.
    pub fn input(&mut self, row: usize) -> Value {
        assert!(row < self.schedule.caller_rows);
        self.schedule.sources.push(row);
        Value(row as u32)
    }

    /// A row of zeros.
    pub fn zero(&self) -> Value {
        Value(self.schedule.caller_rows as u32)
    }

    /// Takes the constants of an operation on so many planes, in its order. They follow those of the
    /// call before, so a list can be given in parts.
    pub fn constants(&mut self, planes: usize, constants: impl Iterator<Item = u16>) -> Constants {
        let start = u32::try_from(self.schedule.tables.len()).expect("the tables are below 4 GB");
        self.tables.factors.append(planes, constants, &mut self.schedule.tables);
        Constants(start)
    }

    /// Adds one group of an operation, and returns its outputs.
    #[inline]
    pub fn apply(
        &mut self,
        routine: &Routine,
        constants: Constants,
        inputs: &[Value],
    ) -> impl Iterator<Item = Value> + use<> {
        // An operation on bytes can treat both planes of wide symbols alike.
        assert!(routine.planes.count() <= self.tables.planes());
        let sizes = [routine.inputs, routine.outputs];
        self.push(Runner::Routine(routine.run), sizes, constants, inputs.iter().copied()).map(Value)
    }

    /// Multiplies each of several vectors by the matrix of `entry(output, input)`. The vectors lie
    /// back to back in `terms`, and so do the products.
    pub fn product(
        &mut self,
        [outputs, inputs]: [usize; 2],
        entry: impl Fn(usize, usize) -> u16,
        terms: &[Value],
    ) -> Vec<Value> {
        let mut sums = vec![self.zero(); terms.len() / inputs * outputs];
        let most_terms = if inputs <= MOST_INPUTS { inputs } else { MOST_INPUTS / 2 };
        for columns in even_parts(inputs, most_terms) {
            for rows in even_parts(outputs, self.tables.most_sums) {
                let entry = &entry;
                let of_column = |input: usize| rows.clone().map(move |output| entry(output, input));
                let constants =
                    self.constants(self.tables.planes(), columns.clone().flat_map(of_column));

                let accumulates = columns.start > 0;
                let code = product::code(self.tables.planes, rows.len(), accumulates);
                let addend_count = if accumulates { rows.len() } else { 0 };
                let sizes = [columns.len() + addend_count, rows.len()];
                for (terms, sums) in terms.chunks(inputs).zip(sums.chunks_mut(outputs)) {
                    let sums = &mut sums[rows.clone()];
                    let read = terms[columns.clone()].iter().chain(&sums[..addend_count]).copied();
                    let written = self.push(Runner::Routine(code), sizes, constants, read);
                    sums.iter_mut().zip(written).for_each(|(sum, value)| *sum = Value(value));
                }
            }
        }
        sums
    }

    /// Adds a generated kernel on some of the caller's rows, and returns its outputs.
    pub fn kernel(&mut self, kernel: &'static MatrixKernel<u8>, inputs: &[Value]) -> Vec<Value> {
        // A fused product stores early, so it must not work in place on the tile.
        assert!(inputs.iter().all(|input| input.0 < self.zero().0));
        assert!(self.tables.planes == Planes::One);
        let loops = &kernel.program_on(self.tables.backend).loops;
        let mut values = vec![self.zero(); loops.rows];
        values[loops.inputs.clone()].copy_from_slice(inputs);
        for pass in loops.passes {
            for (reads, writes) in (0..pass.group_count()).map(|group| pass.group(group)) {
                let inputs = reads.iter().map(|&row| values[usize::from(row)]);
                let sizes = [reads.len(), writes.len()];
                let outputs = self.push(Runner::Generated(pass), sizes, Constants(0), inputs);
                for (&row, output) in writes.iter().zip(outputs) {
                    values[usize::from(row)] = Value(output);
                }
            }
        }
        values[loops.outputs.clone()].to_vec()
    }

    /// The schedule that writes each of `values` to that one of `targets`, which are rising.
    pub fn finish(mut self, targets: Vec<usize>, values: &[Value]) -> Schedule {
        let caller_rows = self.schedule.caller_rows;
        assert!(targets.is_sorted_by(|a, b| a < b) && targets.iter().all(|&row| row < caller_rows));
        assert!(targets.len() == values.len());
        let mut is_source = vec![false; caller_rows];
        self.schedule.sources.iter().for_each(|&row| is_source[row] = true);
        assert!(!targets.iter().any(|&row| is_source[row]));

        let mut rows = Allocation::new(caller_rows, self.value_count as usize);
        for (&target, &value) in targets.iter().zip(values) {
            // A value that already has a row must be copied.
            let is_placed = rows.is_placed(value.0);
            let value = if is_placed { self.product([1, 1], |_, _| 1, &[value])[0] } else { value };
            rows.place(value.0, target);
        }
        self.schedule.targets = targets;
        rows.assign(&mut self.schedule);
        self.schedule
    }

    /// Adds a group, and returns the numbers of its outputs.
    #[inline]
    fn push(
        &mut self,
        runner: Runner,
        [inputs, outputs]: [usize; 2],
        constants: Constants,
        read: impl IntoIterator<Item = Value>,
    ) -> Range<u32> {
        let Schedule { passes, groups, group_count, caller_rows, reads_zeros, .. } =
            &mut self.schedule;
        let start = groups.len();
        groups.push(constants.0);
        groups.extend(read.into_iter().map(|value| value.0));
        let read = &groups[start + 1..];
        assert!(read.len() == inputs && read.iter().fold(0, |a, &b| a.max(b)) < self.value_count);

        *reads_zeros = *reads_zeros || read.contains(&(*caller_rows as u32));

        let written = self.value_count..self.value_count + outputs as u32;
        groups.extend(written.clone());
        self.value_count = written.end;
        *group_count += 1;

        match passes.last_mut() {
            Some(last)
                if last.runner.is(runner) && [last.inputs, last.outputs] == [inputs, outputs] =>
            {
                last.groups.end = groups.len();
                last.group_count += 1;
            }
            _ => passes.push(Pass {
                runner,
                inputs,
                outputs,
                groups: start..groups.len(),
                group_count: 1,
            }),
        }
        written
    }
}

/// Cuts `0..len` into the fewest parts of at most `most`, which are as even as can be.
fn even_parts(len: usize, most: usize) -> impl Iterator<Item = Range<usize>> {
    let count = len.div_ceil(most);
    let start = move |part: usize| part * (len / count) + part.min(len % count);
    (0..count).map(move |part| start(part)..start(part + 1))
}
