//! Matrices over GF(2^m).

mod alist;
mod c_array;
mod market;
mod rows;
mod sms;
mod table;

use crate::MAX_SIDE;
use crate::program::in_place;
use crate::text::{Lines, ParseError, fence, quoted};

const MOST_MATRICES: usize = 4096;

/// A matrix that has been read. It is within the limits, and its entries are in the field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub rows: usize,
    pub columns: usize,
    /// Row by row.
    entries: Vec<u16>,
}

impl Matrix {
    pub fn get(&self, row: usize, column: usize) -> u16 {
        self.entries[row * self.columns + column]
    }

    fn zero(size: Size) -> Self {
        Self { rows: size.rows, columns: size.columns, entries: vec![0; size.rows * size.columns] }
    }

    /// Sets an entry of a sparse matrix. Tools disagree on what a repeated one means.
    fn set_once(&mut self, row: usize, column: usize, value: u16) -> Result<(), String> {
        let entry = &mut self.entries[row * self.columns + column];
        if *entry != 0 {
            return Err("this entry is given twice".to_owned());
        }
        *entry = value;
        Ok(())
    }
}

/// Gives `take` each of the one or more matrices of a text, whose entries are in GF(2^degree).
pub fn read(text: &str, degree: u32, mut take: impl FnMut(Matrix)) -> Result<(), ParseError> {
    let mut count = 0;
    let mut counted = |line: usize, matrix: Matrix| {
        if count == MOST_MATRICES {
            let message = format!("a file may hold at most {MOST_MATRICES} matrices");
            return Err(ParseError::new(line, message));
        }
        count += 1;
        take(matrix);
        Ok(())
    };
    fence::for_each_block(text, |lines| read_block(lines, Field { degree }, &mut counted))?;
    if count == 0 {
        return Err(ParseError::new(
            1,
            "there is no matrix; write a row on each line, as in `1 0 1`",
        ));
    }
    Ok(())
}

fn read_block(lines: Lines<'_>, field: Field, take: Take<'_>) -> Result<(), ParseError> {
    if let Some(banner) = market::banner(lines.clone()) {
        return take(banner.0, market::read(banner, lines, field)?);
    }
    if c_array::is_declared(lines.clone()) {
        return c_array::read(lines, field, take);
    }
    if let Some(matrix) = alist::read(lines.clone(), field) {
        return take(lines.number(), matrix?);
    }
    table::read(in_place::original_matrix(lines.clone()).unwrap_or(lines), field, take)
}

/// Takes a matrix, and the line that it starts on.
type Take<'a> = &'a mut dyn FnMut(usize, Matrix) -> Result<(), ParseError>;

/// GF(2^degree), as far as a reader needs it.
#[derive(Clone, Copy)]
struct Field {
    degree: u32,
}

impl Field {
    fn greatest(self) -> u64 {
        (1 << self.degree) - 1
    }

    /// The element that `cell` stands for, given its value if it is a number.
    fn element(self, cell: &str, value: Option<u64>) -> Result<u16, String> {
        let (degree, greatest) = (self.degree, self.greatest());
        match value {
            Some(value) if value <= greatest => Ok(value as u16),
            _ if degree == 1 => Err(format!(
                "the entry {} is not 0 or 1; a matrix of field elements needs --poly",
                quoted(cell)
            )),
            _ => Err(format!(
                "the entry {} is not in GF(2^{degree}); write 0 to {greatest}, or 0x hex",
                quoted(cell)
            )),
        }
    }
}

/// What a size line says, and where.
#[derive(Clone, Copy)]
struct Size {
    line: usize,
    rows: usize,
    columns: usize,
}

impl Size {
    fn checked(self, field: Field) -> Result<Self, ParseError> {
        if self.rows == 0 || self.columns == 0 {
            let message = "a matrix needs at least one row and one column";
            return Err(ParseError::new(self.line, message));
        }
        if self.rows.max(self.columns).saturating_mul(field.degree as usize) > MAX_SIDE {
            return Err(ParseError::new(self.line, too_large()));
        }
        Ok(self)
    }

    /// The row and column of a sparse entry, whose indices count from 1.
    fn position(self, row: &str, column: &str) -> Result<(usize, usize), String> {
        let Self { line, rows, columns } = self;
        let index = |cell: &str, count: usize| {
            cell.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < count)
        };
        index(row, rows).zip(index(column, columns)).ok_or_else(|| {
            format!(
                "this entry is outside the {rows} x {columns} of the size on line {line}; \
                 indices count from 1"
            )
        })
    }
}

fn too_large() -> String {
    format!("the matrix is above {MAX_SIDE} x {MAX_SIDE} bits, which is the limit")
}
