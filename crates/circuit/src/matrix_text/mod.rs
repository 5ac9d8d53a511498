//! Reads matrix files, whichever of the usual layouts they have.

mod rows;
#[cfg(test)]
mod tests;

use crate::text::{entry, quoted};
use crate::{BitMatrix, ParseError};
use cyclotome_field::Gf2m;
use rows::{Row, Rows};

const MOST_MATRICES: usize = 4096;

/// Reads the one or more matrices of a text.
///
/// Entries are bits, or with `field` its elements, expanded as [`BitMatrix::from_elements`] does.
/// A file may start with the number of matrices, and each matrix with its size. The sparse SMS
/// format is recognised by its first line.
///
/// ```
/// let matrices = cyclotome_circuit::parse_matrices("2 3\n101\n011\n", None)?;
/// assert!(matrices[0].get(0, 2));
/// # Ok::<(), cyclotome_circuit::ParseError>(())
/// ```
pub fn parse_matrices(text: &str, field: Option<Gf2m>) -> Result<Vec<BitMatrix>, ParseError> {
    let mut reader = Reader { rows: Rows::new(text), field: field.unwrap_or(Gf2m::constant(0b11)) };
    let count = reader.count_line()?;
    let mut matrices = Vec::new();
    while let Some(row) = reader.rows.peek(0)? {
        if row.cells.is_empty() {
            reader.rows.next()?;
            continue;
        }
        if matrices.len() == MOST_MATRICES {
            return Err(row.error(format!("a file may hold at most {MOST_MATRICES} matrices")));
        }
        matrices.push(reader.matrix(count.is_some())?);
    }
    match count {
        Some((line, count)) if count != matrices.len() => Err(ParseError::new(
            line,
            format!("the count line says {count} matrices, but the file has {}", matrices.len()),
        )),
        _ if matrices.is_empty() => {
            Err(ParseError::new(1, "there is no matrix; write a row on each line, as in `1 0 1`"))
        }
        _ => Ok(matrices),
    }
}

struct Reader<'a> {
    rows: Rows<'a>,
    field: Gf2m,
}

/// What a size line says, and where.
#[derive(Clone, Copy)]
struct Size {
    line: usize,
    rows: usize,
    columns: usize,
}

impl<'a> Reader<'a> {
    /// Takes a first line of one number, if a line of two follows.
    fn count_line(&mut self) -> Result<Option<(usize, usize)>, ParseError> {
        let count = self.rows.peek(0)?.and_then(|row| Some((row.line, row.numbers::<1>()?[0])));
        if count.is_none() || self.rows.peek(1)?.and_then(Row::numbers::<2>).is_none() {
            return Ok(None);
        }
        self.rows.next()?;
        Ok(count)
    }

    fn matrix(&mut self, has_size_line: bool) -> Result<BitMatrix, ParseError> {
        if let Some(size) = self.sparse_size_line()? {
            return self.sparse(size);
        }
        let size = self.size_line(has_size_line)?;
        let mut rows: Vec<Row<'a>> = Vec::new();
        while size.is_none_or(|size| rows.len() < size.rows)
            && rows.last().is_none_or(|row| !row.is_last)
        {
            let Some(mut row) = self.rows.next()?.filter(|row| !row.cells.is_empty()) else {
                break;
            };
            self.split_bits(&mut row);
            let (found, first) = (row.cells.len(), rows.first().unwrap_or(&row));
            let (line, columns) =
                size.map_or((first.line, first.cells.len()), |s| (s.line, s.columns));
            if found != columns {
                let source = if size.is_some() { "the size on line" } else { "the row on line" };
                return Err(row.error(format!(
                    "this row has {found} entries, but {source} {line} has {columns}"
                )));
            }
            self.check_size(Size { line: row.line, rows: rows.len() + 1, columns })?;
            rows.push(row);
        }
        match size {
            Some(size) => self.check_end(size, rows.len())?,
            // With two columns of elements, a size line is a row too. A square settles which is meant.
            None if self.field.degree() > 1 && rows[0].numbers() == Some([rows.len() - 1, 2]) => {
                match rows.len() {
                    ..=2 => {}
                    3 => _ = rows.remove(0),
                    _ => {
                        return Err(rows[0]
                            .error("this may be a row or a size line; put the rows in brackets"));
                    }
                }
            }
            None => {}
        }
        let radix = self.radix(&rows)?;
        let elements = rows
            .iter()
            .map(|row| row.cells.iter().map(|cell| self.element(row, cell, radix)).collect());
        let elements: Vec<Vec<u16>> = elements.collect::<Result<_, _>>()?;
        Ok(BitMatrix::from_elements(self.field, rows.len(), elements[0].len(), |i, j| {
            elements[i][j]
        }))
    }

    /// Takes a line of two numbers, if it cannot be a row.
    fn size_line(&mut self, is_expected: bool) -> Result<Option<Size>, ParseError> {
        let found = self.rows.peek(0)?.and_then(|row| Some((row.line, row.numbers()?)));
        let Some((line, [rows, columns])) = found else { return Ok(None) };
        let is_outside_field = rows.max(columns) > self.field.group_order() as usize;
        let next = self.rows.peek(1)?;
        let is_row = !is_outside_field
            && next.is_none_or(|next| {
                let width = next.cells.len();
                !next.is_bracketed && (width == 2 || width != columns && columns < 2)
            });
        if is_row && !is_expected {
            return Ok(None);
        }
        self.rows.next()?;
        self.check_size(Size { line, rows, columns }).map(Some)
    }

    /// Checks that a matrix had all the rows of its size line, and that no more follow.
    fn check_end(&mut self, size: Size, found: usize) -> Result<(), ParseError> {
        let Size { line, rows, columns } = size;
        if found < rows {
            return Err(ParseError::new(
                line,
                format!("the size line says {rows} rows, but there are {found}"),
            ));
        }
        self.rows.expect_title();
        let is_size =
            |row: &Row<'_>| row.numbers().is_some_and(|[a, b]| columns != 2 || a.max(b) > 1);
        match self.rows.peek(0)? {
            Some(row) if !row.cells.is_empty() && !is_size(row) => {
                Err(row.error(format!("this row is beyond the {rows} of the size on line {line}")))
            }
            _ => Ok(()),
        }
    }

    fn check_size(&self, size: Size) -> Result<Size, ParseError> {
        let bits = size.rows.max(size.columns).saturating_mul(self.field.degree() as usize);
        match size.rows.min(size.columns) {
            0 => Err(ParseError::new(size.line, "a matrix needs at least one row and one column")),
            _ if bits > BitMatrix::MAX_SIDE => Err(ParseError::new(size.line, too_large())),
            _ => Ok(size),
        }
    }

    /// A row of bits needs no separators.
    fn split_bits(&self, row: &mut Row<'a>) {
        if let [bits] = row.cells[..]
            && self.field.degree() == 1
            && bits.bytes().all(|byte| byte.is_ascii_digit())
        {
            row.cells =
                (0..bits.len().min(BitMatrix::MAX_SIDE + 1)).map(|at| &bits[at..=at]).collect();
        }
    }

    /// Hex needs no `0x` if the entries are of one width and some have a letter.
    fn radix(&self, rows: &[Row<'_>]) -> Result<u32, ParseError> {
        let cells = || rows.iter().flat_map(|row| &row.cells);
        let width = rows[0].cells[0].len();
        let is_bare =
            |cell: &&str| cell.len() == width && cell.bytes().all(|b| b.is_ascii_hexdigit());
        if self.field.degree() == 1 || !cells().all(is_bare) {
            return Ok(10);
        }
        if cells().any(|cell| !cell.bytes().all(|byte| byte.is_ascii_digit())) {
            return Ok(16);
        }
        match cells().find(|cell| entry(cell) > Some(9)) {
            Some(cell) if cells().any(|cell| cell.starts_with('0')) => Err(rows[0].error(format!(
                "entries such as {} may be decimal or hex; write them with 0x, or with no leading zeros",
                quoted(cell)
            ))),
            _ => Ok(10),
        }
    }

    fn element(&self, row: &Row<'_>, cell: &str, radix: u32) -> Result<u16, ParseError> {
        let value = if radix == 16 { u64::from_str_radix(cell, 16).ok() } else { entry(cell) };
        let (degree, greatest) = (self.field.degree(), self.field.group_order());
        value.filter(|&value| value <= greatest.into()).map(|value| value as u16).ok_or_else(|| {
            row.error(match degree {
                1 => format!(
                    "the entry {} is not 0 or 1; a matrix of field elements needs --poly",
                    quoted(cell)
                ),
                _ => format!(
                    "the entry {} is not in GF(2^{degree}); write 0 to {greatest}, or 0x hex",
                    quoted(cell)
                ),
            })
        })
    }

    /// Takes `rows columns M`.
    fn sparse_size_line(&mut self) -> Result<Option<Size>, ParseError> {
        let Some(row) = self.rows.peek(0)? else { return Ok(None) };
        let [rows, columns, "M" | "m" | "R" | "I"] = row.cells[..] else { return Ok(None) };
        let (line, Ok(rows), Ok(columns)) = (row.line, rows.parse(), columns.parse()) else {
            return Ok(None);
        };
        self.rows.next()?;
        self.check_size(Size { line, rows, columns }).map(Some)
    }

    fn sparse(&mut self, size: Size) -> Result<BitMatrix, ParseError> {
        let mut elements = vec![0; size.rows * size.columns];
        while let Some(row) = self.rows.next()? {
            let [i, j, value] = row.cells[..] else {
                return Err(row.error("an SMS line is `row column value`"));
            };
            let index = |cell: &str, count: usize| {
                cell.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < count)
            };
            if [i, j, value] == ["0"; 3] {
                self.rows.expect_title();
                return Ok(BitMatrix::from_elements(
                    self.field,
                    size.rows,
                    size.columns,
                    |i, j| elements[i * size.columns + j],
                ));
            }
            let (Some(i), Some(j)) = (index(i, size.rows), index(j, size.columns)) else {
                let Size { line, rows, columns } = size;
                return Err(row.error(format!(
                    "this entry is outside the {rows} x {columns} of the size on line {line}; SMS counts from 1"
                )));
            };
            // In characteristic 2, an element is its own negative.
            let value = self.element(&row, value.strip_prefix('-').unwrap_or(value), 10)?;
            if std::mem::replace(&mut elements[i * size.columns + j], value) != 0 {
                return Err(row.error("this entry is given twice"));
            }
        }
        Err(ParseError::new(size.line, "this SMS matrix does not end with the line `0 0 0`"))
    }
}

fn too_large() -> String {
    format!("the matrix is above {0} x {0} bits, which is the limit", BitMatrix::MAX_SIDE)
}
