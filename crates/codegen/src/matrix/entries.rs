//! A matrix over GF(2^m).

use super::{MatrixProduct, shards};
use crate::{Error, names::describe_field};
use cyclotome_circuit::{Gf2m, Operator};
use cyclotome_codes::shards::{self as codes, Shape};
use cyclotome_formats::matrix;
use std::fmt;

/// A constant matrix over GF(2^m), of up to 256 rows and 256 columns. It prints as a file that
/// [`Matrix::parse`] reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    field: Gf2m,
    columns: usize,
    /// Row by row.
    entries: Vec<u16>,
    /// The code whose parity it was made to give.
    shards: Option<Shape>,
}

impl Matrix {
    /// The most rows, and the most columns.
    pub const MAX_SIDE: usize = 256;

    /// The matrix whose entries are `entry(row, column)`.
    pub fn from_fn(
        field: Gf2m,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> u16,
    ) -> Result<Self, Error> {
        if rows == 0 || columns == 0 {
            return Err(Error::EmptyMatrix);
        }
        if rows.max(columns) > Self::MAX_SIDE {
            return Err(Error::LargeMatrix { rows, columns });
        }
        let matrix = Self::tabulate(field, rows, columns, entry);
        match matrix.entries.iter().position(|&entry| u32::from(entry) > field.group_order()) {
            Some(at) => Err(Error::Entry {
                row: at / columns,
                column: at % columns,
                entry: matrix.entries[at],
                degree: field.degree(),
            }),
            None => Ok(matrix),
        }
    }

    /// The matrix from k data shards to the r parity shards of `Shards::new(k, r)`, up to 256 in all.
    pub fn for_shards(k: usize, r: usize) -> Result<Self, Error> {
        let shape = Shape::new(k, r, codes::Matrix::Vandermonde)?;
        let matrix = Self::tabulate(shape.field(), r, k, shards::lagrange(shape));
        Ok(Self { shards: Some(shape), ..matrix })
    }

    /// Reads a text with one matrix, in any layout that `cyclotome xor` takes.
    pub fn parse(text: &str, field: Gf2m) -> Result<Self, Error> {
        let (mut first, mut count, mut differs) = (None, 0, false);
        matrix::read(text, field.degree(), |found| {
            count += 1;
            differs |= *first.get_or_insert_with(|| found.clone()) != found;
        })?;
        match first {
            Some(only) if !differs => {
                Self::from_fn(field, only.rows, only.columns, |row, column| only.get(row, column))
            }
            _ => Err(Error::SeveralMatrices(count)),
        }
    }

    /// The field.
    pub fn field(&self) -> Gf2m {
        self.field
    }

    /// The outputs of a product.
    pub fn row_count(&self) -> usize {
        self.entries.len() / self.columns
    }

    /// The inputs of a product.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// One entry. It panics outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> u16 {
        self.row(row)[column]
    }

    /// The code that [`Matrix::for_shards`] made it for.
    #[doc(hidden)]
    pub fn shards(&self) -> Option<Shape> {
        self.shards
    }

    /// The name of its emitted code, unless that is given another.
    #[doc(hidden)]
    pub fn name(&self) -> String {
        match self.shards {
            Some(shape) => format!("shards{}_{}", shape.k(), shape.r()),
            None => MatrixProduct::NAME.to_owned(),
        }
    }

    /// What its product computes, in words.
    #[doc(hidden)]
    pub fn describe(&self) -> String {
        let (rows, columns, field) = (self.row_count(), self.columns, describe_field(self.field));
        match self.shards {
            Some(shape) => {
                format!("The parity of {shape} shards, by the Vandermonde matrix over {field}.")
            }
            None => {
                format!("The product of a {rows} x {columns} matrix and a vector over {field}.")
            }
        }
    }

    /// [`Matrix::from_fn`] for sizes and entries that are known to be good.
    pub(crate) fn tabulate(
        field: Gf2m,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> u16,
    ) -> Self {
        let entries = (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect();
        Self { field, columns, entries, shards: None }
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn row(&self, row: usize) -> &[u16] {
        &self.entries[row * self.columns..][..self.columns]
    }

    pub(crate) fn column(&self, column: usize) -> Vec<u16> {
        self.entries[column..].iter().copied().step_by(self.columns).collect()
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::tabulate(self.field, self.columns, self.row_count(), |row, column| {
            self.get(column, row)
        })
    }
}

impl From<&Matrix> for Operator {
    fn from(matrix: &Matrix) -> Self {
        let matrix = matrix.clone();
        Self::new(matrix.field, matrix.row_count(), matrix.columns, move |row, column| {
            matrix.get(row, column)
        })
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // In brackets, no row can be taken for a size line.
        self.entries.chunks(self.columns).try_for_each(|row| {
            let cells: Vec<String> = row.iter().map(|entry| format!("{entry:#x}")).collect();
            writeln!(f, "[{}]", cells.join(", "))
        })
    }
}
