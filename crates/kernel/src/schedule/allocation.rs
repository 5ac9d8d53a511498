//! Gives each value of a schedule a row.
//!
//! It goes through the groups backwards. A value takes a row where it is last read, and gives it up
//! where it is written. The row that was given up last is taken first, so most groups work in place.

use super::Schedule;
use alloc::vec::Vec;

const UNPLACED: u32 = u32::MAX;

/// The row of each value.
pub struct Allocation {
    of_value: Vec<u32>,
    /// The row of zeros. The caller's are before it, and the tile's after.
    zeros: u32,
}

impl Allocation {
    /// The first values are the caller's rows and the zeros, each in its own row.
    pub fn new(caller_rows: usize, value_count: usize) -> Self {
        let mut of_value = Vec::with_capacity(value_count);
        of_value.extend(0..=caller_rows as u32);
        of_value.resize(value_count, UNPLACED);
        Self { of_value, zeros: caller_rows as u32 }
    }

    pub fn is_placed(&self, value: u32) -> bool {
        self.of_value[value as usize] != UNPLACED
    }

    /// Has a value written straight to one of the caller's rows. It may be newer than the others.
    pub fn place(&mut self, value: u32, row: usize) {
        let value = value as usize;
        if value >= self.of_value.len() {
            self.of_value.resize(value + 1, UNPLACED);
        }
        self.of_value[value] = row as u32;
    }

    /// Replaces each value in the groups with its row.
    ///
    /// Which values have rows depends on the losses, so it selects where a branch would be mispredicted.
    pub fn assign(mut self, schedule: &mut Schedule) {
        let zeros = self.zeros;
        // A stack of the free rows, with the lowest on top. It has one more than all the values could
        // take, so there is always a top to read, and it has room above for a row to be tried there.
        let capacity = self.of_value.len() - zeros as usize;
        let mut free: Vec<u32> = (zeros..=zeros + capacity as u32).rev().collect();
        let mut count = capacity;
        let mut least_count = capacity;

        for pass in schedule.passes.iter().rev() {
            let groups = &mut schedule.groups[pass.groups.clone()];
            for group in groups.rchunks_exact_mut(1 + pass.inputs + pass.outputs) {
                let (reads, writes) = group[1..].split_at_mut(pass.inputs);
                // An output that nothing reads needs a row too, just for now.
                count = self.take_rows(writes, &free[..count]);
                least_count = least_count.min(count);
                for &row in writes.iter().rev() {
                    free[count] = row;
                    count += usize::from(row > zeros);
                }
                count = self.take_rows(reads, &free[..count]);
                least_count = least_count.min(count);
            }
        }
        schedule.tile_rows = capacity - least_count;
    }

    /// Replaces values with their rows, and returns how many of `free` are left.
    #[inline]
    fn take_rows(&mut self, values: &mut [u32], free: &[u32]) -> usize {
        let mut count = free.len();
        for value in values {
            let row = &mut self.of_value[*value as usize];
            let is_new = *row == UNPLACED;
            *row = core::hint::select_unpredictable(is_new, free[count - 1], *row);
            count -= usize::from(is_new);
            *value = *row;
        }
        count
    }
}
