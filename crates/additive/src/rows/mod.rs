//! The additive FFT on whole rows, as schedules. Each row is the value at one point.
//!
//! A *layer* is a few levels of the FFT, which one codelet does in one pass. After the inverse's lowest
//! l levels, each aligned *block* of 2^l points holds the coefficients of a polynomial, and the rows
//! that are at the same place in their blocks form a *column*. Each column is then the values of a
//! polynomial in `s_l`, with one point for each block. So what is left is the same problem, on fewer
//! points and in many columns. A method that meets points at random, or a ragged count, adds layers while
//! they pay, and ends in a dense product.

mod cauchy;
mod cosets;
mod extension;
mod layer;
mod operations;

pub use cauchy::Scaled;

use crate::{Subspaces, tuning::Prices};
use cyclotome_field::{Logarithms, Representation, Shared};
use cyclotome_kernel::schedule::{Builder, Tables};
use cyclotome_simd::Backend;
use operations::Radix;

/// What is needed to plan transforms over one field, of degree 8 or 16, for one back end.
pub struct Planner {
    logs: Shared<Logarithms<u16>>,
    subspaces: Subspaces<u16>,
    tables: Tables,
    prices: Prices,
    radices: &'static [Radix],
}

impl Planner {
    /// Builds the tables.
    pub fn new(backend: Backend, symbols: &Representation) -> Self {
        let logs = Logarithms::of(symbols);
        let tables = Tables::new(backend, symbols);
        Self {
            subspaces: Subspaces::new(&logs, logs.order()),
            prices: Prices::new(&tables),
            radices: operations::radices(tables.planes()),
            logs,
            tables,
        }
    }

    /// The field's arithmetic.
    pub fn logs(&self) -> &Logarithms<u16> {
        &self.logs
    }

    /// Starts a schedule for a caller with that many rows.
    pub fn builder(&self, rows: usize) -> Builder<'_> {
        Builder::new(&self.tables, rows)
    }

    /// The value of `s_level` on a block of that level.
    fn point(&self, level: usize, block: usize) -> u16 {
        self.subspaces.levels[level].twiddles[block]
    }
}
