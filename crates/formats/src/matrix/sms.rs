//! LinBox's sparse matrices: `rows columns M`, a line `row column value` for each entry, and
//! `0 0 0`. In place of M, the letter may say that entries are integers, rationals or a pattern.

use super::rows::{Row, Rows};
use super::{Field, Matrix, Size};
use crate::text::{ParseError, entry};

/// The size on `row`, if it starts a sparse matrix.
pub(super) fn size(row: &Row<'_>) -> Option<Size> {
    let [rows, columns, "M" | "m" | "I" | "i" | "R" | "r" | "P" | "p"] = row.cells[..] else {
        return None;
    };
    Some(Size { line: row.line, rows: rows.parse().ok()?, columns: columns.parse().ok()? })
}

/// Reads the lines after the size.
pub(super) fn read(rows: &mut Rows<'_>, size: Size, field: Field) -> Result<Matrix, ParseError> {
    let mut matrix = Matrix::zero(size.checked(field)?);
    while let Some(row) = rows.next()? {
        if row.cells == ["0"; 3] {
            rows.expect_title();
            return Ok(matrix);
        }
        set_entry(&mut matrix, &row.cells, size, field).map_err(|message| row.error(message))?;
    }
    Err(ParseError::new(size.line, "this SMS matrix does not end with the line `0 0 0`"))
}

fn set_entry(matrix: &mut Matrix, cells: &[&str], size: Size, field: Field) -> Result<(), String> {
    let &[row, column, value] = cells else {
        return Err("an SMS line is `row column value`".to_owned());
    };
    let (row, column) = size.position(row, column)?;
    // In characteristic 2, an element is its own negative.
    let magnitude = entry(value.strip_prefix('-').unwrap_or(value));
    matrix.set_once(row, column, field.element(value, magnitude)?)
}
