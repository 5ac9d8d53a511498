//! The one view of a caller's symbols.
//!
//! Every call on many words sees a table with a column for each word and a row for each position.
//! In memory it is *frames*, back to back. A frame is `depth` neighbouring columns, a row at a time.
//! So words that lie back to back have depth 1, and words that are all interleaved are one frame.

use crate::{buffer::Buffer, shape::ShapeError, symbol::Symbol};
use core::ops::Range;

/// Where the entries of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    rows: usize,
    columns: usize,
    depth: usize,
}

impl Layout {
    /// That of a table of `symbols` entries. Neither `rows` nor `depth` is zero.
    pub fn new(symbols: usize, rows: usize, depth: usize) -> Result<Self, ShapeError> {
        let columns = symbols / rows;
        if !symbols.is_multiple_of(rows) || !columns.is_multiple_of(depth) {
            return Err(ShapeError::Ragged { symbols, rows: rows.saturating_mul(depth) });
        }
        // An empty table may claim any depth, and its frames' length must not overflow.
        Ok(Self { rows, columns, depth: depth.min(columns.max(1)) })
    }

    /// The positions in a word.
    #[inline(always)]
    pub fn rows(self) -> usize {
        self.rows
    }

    /// The words.
    #[inline(always)]
    pub fn columns(self) -> usize {
        self.columns
    }

    /// The words in a frame, and so the step from a row to the next.
    #[inline(always)]
    pub fn depth(self) -> usize {
        self.depth
    }

    /// The symbols in a frame.
    #[inline(always)]
    pub fn frame_len(self) -> usize {
        self.rows * self.depth
    }

    /// Where a column's first row is.
    #[inline(always)]
    pub fn start(self, column: usize) -> usize {
        // The usual case needs no division.
        if self.depth == 1 {
            return column * self.rows;
        }
        column / self.depth * self.frame_len() + column % self.depth
    }

    /// Cuts some columns into runs that are each within one frame.
    #[inline(always)]
    pub fn runs(self, mut columns: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        core::iter::from_fn(move || {
            let end = columns.end.min((columns.start + 1).next_multiple_of(self.depth));
            let run = core::mem::replace(&mut columns.start, end)..end;
            (!run.is_empty()).then_some(run)
        })
    }

    /// The part of `table` from a column's first entry to its last.
    pub fn column<T>(self, table: &[T], column: usize) -> &[T] {
        &table[self.start(column)..][..=(self.rows - 1) * self.depth]
    }

    /// Calls `body` on one column of `table`. If that is not in one piece, it goes by way of `spare`.
    pub fn with_column<S: Symbol, R>(
        self,
        table: &mut [S],
        column: usize,
        spare: &mut Buffer<S>,
        body: impl FnOnce(&mut [S]) -> R,
    ) -> R {
        let symbols = &mut table[self.start(column)..];
        if self.depth == 1 {
            return body(&mut symbols[..self.rows]);
        }
        let spare = spare.fit(self.rows);
        for (row, copy) in spare.iter_mut().enumerate() {
            *copy = symbols[row * self.depth];
        }
        let result = body(spare);
        for (row, &copy) in spare.iter().enumerate() {
            symbols[row * self.depth] = copy;
        }
        result
    }
}
