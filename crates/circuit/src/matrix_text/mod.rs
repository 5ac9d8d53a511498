//! Reads matrix files, whichever of the usual layouts they have.

#[cfg(test)]
mod tests;

use crate::{BitMatrix, ParseError};
use cyclotome_field::Gf2m;
use cyclotome_formats::matrix;

/// Reads the one or more matrices of a text.
///
/// Entries are bits, or with `field` its elements, expanded as [`BitMatrix::from_elements`] does.
/// A file may start with the number of matrices, and each matrix with its size. SMS,
/// MatrixMarket, alist and C arrays are recognised, as are headings and Markdown's fences.
///
/// ```
/// let matrices = cyclotome_circuit::parse_matrices("2 3\n101\n011\n", None)?;
/// assert!(matrices[0].get(0, 2));
/// # Ok::<(), cyclotome_circuit::ParseError>(())
/// ```
pub fn parse_matrices(text: &str, field: Option<Gf2m>) -> Result<Vec<BitMatrix>, ParseError> {
    let field = field.unwrap_or(Gf2m::constant(0b11));
    let mut matrices = Vec::new();
    matrix::read(text, field.degree(), |found| {
        let entry = |row: usize, column: usize| found.get(row, column);
        matrices.push(BitMatrix::from_elements(field, found.rows, found.columns, entry));
    })?;
    Ok(matrices)
}
