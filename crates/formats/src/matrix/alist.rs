//! MacKay's alist files of parity-check matrices:
//!
//! ```text
//! columns rows
//! the greatest column weight, and the greatest row weight
//! the weight of each column
//! the weight of each row
//! for each column, the rows of its ones; then for each row, the columns of its ones
//! ```
//!
//! Indices count from 1, and zeros pad the lists. There is no banner, so a file is an alist only if
//! its counts fit and both lists describe the same matrix.

use super::{Field, MAX_SIDE, Matrix, Size};
use crate::text::{Lines, ParseError, quoted};

/// The matrix, unless the text is no alist.
pub(super) fn read(lines: Lines<'_>, field: Field) -> Option<Result<Matrix, ParseError>> {
    let mut lines = lines.significant();
    let counts = Counts::parse(&mut lines)?;
    let words = lines.flat_map(|(number, line)| line.split_whitespace().map(move |w| (number, w)));
    let matrix = counts.read_lists(words.filter(|&(_, word)| word != "0"), field);
    // Four lines of two numbers may as well begin a table. No other counts can.
    let may_be_table = (counts.size.rows, counts.size.columns) == (2, 2);
    (matrix.is_ok() || !may_be_table).then_some(matrix)
}

struct Counts {
    size: Size,
    column_weights: Vec<usize>,
    row_weights: Vec<usize>,
}

impl Counts {
    fn parse<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Option<Self> {
        let (line, first) = lines.next()?;
        let [columns, rows] = numbers(first, 2)?.try_into().ok()?;
        let [column_bound, row_bound] = numbers(lines.next()?.1, 2)?.try_into().ok()?;
        let mut weights = |count: usize, bound: usize| {
            let weights = numbers(lines.next()?.1, count)?;
            weights.iter().all(|&weight| weight <= bound).then_some(weights)
        };
        let column_weights = weights(columns, column_bound)?;
        let row_weights = weights(rows, row_bound)?;
        Some(Self { size: Size { line, rows, columns }, column_weights, row_weights })
    }

    fn read_lists<'a>(
        &self,
        mut indices: impl Iterator<Item = (usize, &'a str)>,
        field: Field,
    ) -> Result<Matrix, ParseError> {
        let size = self.size.checked(field)?;
        let mut next_index = |count: usize| {
            let too_few = || ParseError::new(size.line, "this alist ends before its lists do");
            let (line, word) = indices.next().ok_or_else(too_few)?;
            match word.parse::<usize>() {
                Ok(index) if (1..=count).contains(&index) => Ok((line, index - 1)),
                _ => Err(ParseError::new(
                    line,
                    format!("{} is not an index of this alist, from 1 to {count}", quoted(word)),
                )),
            }
        };

        let mut by_columns = Matrix::zero(size);
        for (column, &weight) in self.column_weights.iter().enumerate() {
            for _ in 0..weight {
                let (line, row) = next_index(size.rows)?;
                by_columns.set_once(row, column, 1).map_err(ParseError::at(line))?;
            }
        }
        let disagreement =
            |line: usize| ParseError::new(line, "this alist's lists by column and by row disagree");
        let mut by_rows = Matrix::zero(size);
        for (row, &weight) in self.row_weights.iter().enumerate() {
            for _ in 0..weight {
                let (line, column) = next_index(size.columns)?;
                if by_columns.get(row, column) == 0 {
                    return Err(disagreement(line));
                }
                by_rows.set_once(row, column, 1).map_err(ParseError::at(line))?;
            }
        }
        if let Some((line, _)) = indices.next() {
            return Err(ParseError::new(line, "this is beyond the lists of the alist"));
        }
        if by_rows == by_columns { Ok(by_rows) } else { Err(disagreement(size.line)) }
    }
}

/// The numbers on a line that has `count` words. Those beyond the limit on a side are not kept.
fn numbers(line: &str, count: usize) -> Option<Vec<usize>> {
    let words = line.split_whitespace();
    if words.clone().take(count.saturating_add(1)).count() != count {
        return None;
    }
    words.take(MAX_SIDE).map(|word| word.parse().ok()).collect()
}
