//! Gives each value of a schedule a row.
//!
//! It goes through the groups backwards. A value takes a row where it is last read, and gives it up
//! where it is written. The row that was given up last is taken first, so most groups work in place.

use super::Schedule;
use alloc::vec::Vec;

const UNPLACED: u32 = u32::MAX;

/// The row of each value.
pub struct Rows {
    of_value: Vec<u32>,
    /// The row of zeros. The caller's are before it, and the tile's after.
    zeros: u32,
    free: Vec<u32>,
    tile_rows: u32,
}

impl Rows {
    /// The first values are the caller's rows and the zeros, each in its own row.
    pub fn new(caller_rows: usize, value_count: usize) -> Self {
        let mut of_value = Vec::with_capacity(value_count);
        of_value.extend(0..=caller_rows as u32);
        of_value.resize(value_count, UNPLACED);
        let free = Vec::with_capacity(caller_rows);
        Self { of_value, zeros: caller_rows as u32, free, tile_rows: 0 }
    }

    pub fn is_placed(&self, value: u32) -> bool {
        self.of_value[value as usize] != UNPLACED
    }

    /// Has a value written straight to one of the caller's rows. It may be newer than the others.
    pub fn place(&mut self, value: u32, row: usize) {
        let value = value as usize;
        self.of_value.resize(self.of_value.len().max(value + 1), UNPLACED);
        self.of_value[value] = row as u32;
    }

    /// Replaces each value in the groups with its row.
    pub fn assign(mut self, schedule: &mut Schedule) {
        for pass in schedule.passes.iter().rev() {
            let groups = &mut schedule.groups[pass.groups.clone()];
            for group in groups.chunks_exact_mut(1 + pass.inputs + pass.outputs).rev() {
                let (reads, writes) = group[1..].split_at_mut(pass.inputs);
                // An output that nothing reads needs a row too, just for now.
                writes.iter_mut().for_each(|value| *value = self.row_of(*value));
                self.free.extend(writes.iter().rev().filter(|&&row| row > self.zeros));
                reads.iter_mut().for_each(|value| *value = self.row_of(*value));
                schedule.reads_zeros |= reads.contains(&self.zeros);
            }
        }
        schedule.tile_rows = self.tile_rows as usize;
    }

    #[inline]
    fn row_of(&mut self, value: u32) -> u32 {
        let row = &mut self.of_value[value as usize];
        if *row == UNPLACED {
            *row = self.free.pop().unwrap_or_else(|| {
                self.tile_rows += 1;
                self.zeros + self.tile_rows
            });
        }
        *row
    }
}
