//! Passes that are put together at run time, with constants that are known only then.
//!
//! A [`Builder`] takes operations on *values*, each of which is a whole row, and gives the values that
//! must wait their rows in a tile. The [`Schedule`] then runs all its passes on one strip of the
//! caller's [`Rows`] after another.
//!
//! Symbols of two bytes lie as Leopard's do: each block of 64 bytes has 32 low bytes and then their
//! high ones, and a shorter last block is halved in the same way.

mod allocation;
mod builder;
mod comparison;
mod layout;
mod operation;
mod product;
mod rows;
mod strips;
mod sweep;
mod tables;

pub use builder::{Builder, Constants, Value};
pub use comparison::Difference;
pub use operation::{Group, Operation, Routine};
pub use rows::Rows;
pub use tables::Tables;

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};
use cyclotome_simd::Backend;
use layout::Planes;
use strips::{Destination, Strip};
use sweep::Runner;

/// A linear map from some of a caller's rows to others.
///
/// Its passes name rows by number: first the caller's, then one of zeros, and then the tile's.
#[derive(Clone)]
pub struct Schedule {
    backend: Backend,
    planes: Planes,
    /// The bytes that the passes take at a time.
    unit: usize,
    passes: Vec<Pass>,
    group_count: usize,
    /// For each group: where its constants start in `tables`, the rows it reads, and those it writes.
    groups: Vec<u32>,
    tables: Vec<u8>,
    caller_rows: usize,
    /// The caller's rows that it reads.
    sources: Vec<usize>,
    /// The caller's rows that it writes, in rising order. It reads none of them before that.
    targets: Vec<usize>,
    reads_zeros: bool,
    tile_rows: usize,
}

/// Groups that follow one another, and have one routine and one size.
#[derive(Clone)]
struct Pass {
    runner: Runner,
    inputs: usize,
    outputs: usize,
    /// Its part of [`Schedule::groups`].
    groups: Range<usize>,
    group_count: usize,
}

impl Schedule {
    /// Writes the targets.
    #[inline]
    pub fn run(&self, rows: &mut Rows<'_>) {
        assert!(self.targets.first().is_none_or(|&first| first >= rows.first_writable()));
        // SAFETY: the targets are writable.
        unsafe { self.each_strip(rows, 0, Destination::Caller) };
    }

    /// The first column in which a target is not what [`Schedule::run`] would write. Those before
    /// `from` must be known to agree.
    #[inline]
    pub fn first_difference(&self, rows: &Rows<'_>, from: usize) -> Option<Difference> {
        let mut difference = None;
        let mut compare = |strip: &Strip<'_>| {
            if comparison::agrees(self.backend, strip) {
                return ControlFlow::Continue(());
            }
            difference = Some(comparison::first_difference(self.planes, strip));
            ControlFlow::Break(())
        };
        let start = rows.row_len().min(from * self.planes.count());
        // SAFETY: nothing of the caller's is written.
        unsafe { self.each_strip(rows, start, Destination::Visitor(&mut compare)) };
        difference
    }
}
