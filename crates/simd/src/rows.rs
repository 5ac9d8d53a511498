//! The one view of a caller's symbols.
//!
//! Every call on many words sees a table with a column for each word and a row for each position.
//! Words that lie back to back and words that are interleaved are two layouts of that table.

use crate::{buffer::Buffer, shape::ShapeError, symbol::Symbol};
use core::ops::{Deref, DerefMut, Range};

/// Which symbols of a table are neighbours in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Each row lies in one piece, so the words are interleaved.
    RowMajor,
    /// Each column lies in one piece, so the words are back to back.
    ColumnMajor,
}

/// A table of symbols in a slice `T`, which is shared or mutable.
#[derive(Clone, Copy, Debug)]
pub struct Rows<T> {
    symbols: T,
    rows: usize,
    columns: usize,
    layout: Layout,
    stride: usize,
}

impl<S, T: Deref<Target = [S]>> Rows<T> {
    /// The table that fills `symbols` and has that many rows, which is not zero.
    pub fn new(symbols: T, rows: usize, layout: Layout) -> Result<Self, ShapeError> {
        if !symbols.len().is_multiple_of(rows) {
            return Err(ShapeError::Ragged { symbols: symbols.len(), rows });
        }
        let columns = symbols.len() / rows;
        let stride = match layout {
            Layout::RowMajor => columns,
            Layout::ColumnMajor => rows,
        };
        Ok(Self { symbols, rows, columns, layout, stride })
    }

    /// The positions in a word.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The words.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// Its layout.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The symbols from the start of one piece, a row or a column, to that of the next.
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// Its memory, from its first symbol on.
    pub fn symbols(&self) -> &[S] {
        &self.symbols
    }

    /// Where an entry is in [`Rows::symbols`].
    #[inline(always)]
    pub fn offset(&self, row: usize, column: usize) -> usize {
        match self.layout {
            Layout::RowMajor => row * self.stride + column,
            Layout::ColumnMajor => column * self.stride + row,
        }
    }

    /// The same table, shared.
    pub fn shared(&self) -> Rows<&[S]> {
        let Self { rows, columns, layout, stride, .. } = *self;
        Rows { symbols: &self.symbols, rows, columns, layout, stride }
    }
}

impl<S: Symbol, T: DerefMut<Target = [S]>> Rows<T> {
    /// Its memory, from its first symbol on.
    pub fn symbols_mut(&mut self) -> &mut [S] {
        &mut self.symbols
    }

    /// Some of the rows of a table that is not empty.
    pub fn select(&mut self, rows: Range<usize>) -> Rows<&mut [S]> {
        assert!(rows.end <= self.rows);
        let Self { columns, layout, stride, .. } = *self;
        let start = self.offset(rows.start, 0);
        Rows { symbols: &mut self.symbols[start..], rows: rows.len(), columns, layout, stride }
    }

    /// Calls `body` on one column. If that is not in one piece, it goes by way of `spare`.
    pub fn with_column<R>(
        &mut self,
        column: usize,
        spare: &mut Buffer<S>,
        body: impl FnOnce(&mut [S]) -> R,
    ) -> R {
        let start = self.offset(0, column);
        let symbols = &mut self.symbols[start..];
        if self.layout == Layout::ColumnMajor {
            return body(&mut symbols[..self.rows]);
        }
        let spare = spare.fit(self.rows);
        for (copy, symbol) in spare.iter_mut().zip(symbols.iter().step_by(self.stride)) {
            *copy = *symbol;
        }
        let result = body(spare);
        for (copy, symbol) in spare.iter().zip(symbols.iter_mut().step_by(self.stride)) {
            *symbol = *copy;
        }
        result
    }
}
