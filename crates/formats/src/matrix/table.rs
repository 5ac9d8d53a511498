//! Matrices as rows of entries, with or without lines for their count and sizes.

use super::rows::{Row, Rows};
use super::{Field, MAX_SIDE, Matrix, Size, Take, sms};
use crate::text::{Lines, ParseError, counted, entry, quoted};

pub(super) fn read(lines: Lines<'_>, field: Field, take: Take<'_>) -> Result<(), ParseError> {
    let mut reader = Reader { rows: Rows::new(lines), field };
    let count = reader.count_line()?;
    let mut found = 0;
    while let Some(row) = reader.rows.peek(0)? {
        if row.cells.is_empty() {
            reader.rows.next()?;
            continue;
        }
        let line = row.line;
        take(line, reader.matrix(count.is_some())?)?;
        found += 1;
    }
    match count {
        Some((line, count)) if count != found => Err(ParseError::new(
            line,
            format!("the count line says {}, but the file has {found}", counted(count, "matrix")),
        )),
        _ => Ok(()),
    }
}

struct Reader<'a> {
    rows: Rows<'a>,
    field: Field,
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

    fn matrix(&mut self, has_size_line: bool) -> Result<Matrix, ParseError> {
        if let Some(size) = self.rows.peek(0)?.and_then(sms::size) {
            self.rows.next()?;
            return sms::read(&mut self.rows, size, self.field);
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
                    "this row has {}, but {source} {line} has {columns}",
                    counted(found, "entry")
                )));
            }
            Size { line: row.line, rows: rows.len() + 1, columns }.checked(self.field)?;
            rows.push(row);
        }
        match size {
            Some(size) => self.check_end(size, rows.len())?,
            // With two columns of elements, a size line is a row too. A square settles which is meant.
            None if self.field.degree > 1 && rows[0].numbers() == Some([rows.len() - 1, 2]) => {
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
        let mut entries = Vec::new();
        for row in &rows {
            for cell in &row.cells {
                let value =
                    if radix == 16 { u64::from_str_radix(cell, 16).ok() } else { entry(cell) };
                entries
                    .push(self.field.element(cell, value).map_err(|message| row.error(message))?);
            }
        }
        Ok(Matrix { rows: rows.len(), columns: rows[0].cells.len(), entries })
    }

    /// Takes a line of two numbers, if it cannot be a row.
    fn size_line(&mut self, is_expected: bool) -> Result<Option<Size>, ParseError> {
        let found = self.rows.peek(0)?.and_then(|row| Some((row.line, row.numbers()?)));
        let Some((line, [rows, columns])) = found else { return Ok(None) };
        let is_outside_field = rows.max(columns) > self.field.greatest() as usize;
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
        Size { line, rows, columns }.checked(self.field).map(Some)
    }

    /// Checks that a matrix had all the rows of its size line, and that no more follow.
    fn check_end(&mut self, size: Size, found: usize) -> Result<(), ParseError> {
        let Size { line, rows, columns } = size;
        if found < rows {
            return Err(ParseError::new(
                line,
                format!("the size line says {}, but the matrix has {found}", counted(rows, "row")),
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

    /// A row of bits needs no separators.
    fn split_bits(&self, row: &mut Row<'a>) {
        if let [bits] = row.cells[..]
            && self.field.degree == 1
            && bits.bytes().all(|byte| byte.is_ascii_digit())
        {
            row.cells = (0..bits.len().min(MAX_SIDE + 1)).map(|at| &bits[at..=at]).collect();
        }
    }

    /// Hex needs no `0x` if the entries are of one width and some have a letter.
    fn radix(&self, rows: &[Row<'_>]) -> Result<u32, ParseError> {
        let cells = || rows.iter().flat_map(|row| &row.cells);
        let width = rows[0].cells[0].len();
        let is_bare =
            |cell: &&str| cell.len() == width && cell.bytes().all(|b| b.is_ascii_hexdigit());
        if self.field.degree == 1 || !cells().all(is_bare) {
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
}
