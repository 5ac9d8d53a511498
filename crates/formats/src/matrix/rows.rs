//! The rows of a text, with room to look ahead for count and size lines.

use super::MAX_SIDE;
use crate::text::{self, Event, Lines, ParseError, Table, caption, code, thousands};
use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<&'a str>,
    /// Whether a bracket or a caption ends its matrix.
    pub is_last: bool,
    pub is_bracketed: bool,
}

impl Row<'_> {
    pub fn error(&self, message: impl Into<String>) -> ParseError {
        ParseError::new(self.line, message)
    }

    /// Its cells, if they are `N` plain decimal numbers, as on a count or size line.
    pub fn numbers<const N: usize>(&self) -> Option<[usize; N]> {
        let plain =
            |cell: &&str| cell.parse().ok().filter(|_| *cell == "0" || !cell.starts_with('0'));
        let cells: [&str; N] =
            self.cells.as_slice().try_into().ok().filter(|_| !self.is_bracketed)?;
        cells.iter().map(plain).collect::<Option<Vec<_>>>()?.try_into().ok()
    }
}

pub(super) struct Rows<'a> {
    lines: Lines<'a>,
    table: Table,
    ahead: VecDeque<Row<'a>>,
    open: Row<'a>,
    /// The last line that had part of a row.
    last_line: Option<usize>,
}

impl<'a> Rows<'a> {
    pub fn new(lines: Lines<'a>) -> Self {
        let table = Table::of_matrix();
        Self { lines, table, ahead: VecDeque::new(), open: Row::default(), last_line: None }
    }

    /// Lets a title come next.
    pub fn expect_title(&mut self) {
        self.table.expects_title = true;
    }

    pub fn next(&mut self) -> Result<Option<Row<'a>>, ParseError> {
        self.peek(0)?;
        Ok(self.ahead.pop_front())
    }

    /// The row that `skip` others come before.
    pub fn peek(&mut self, skip: usize) -> Result<Option<&Row<'a>>, ParseError> {
        while self.ahead.len() <= skip {
            let Some((number, line)) = self.lines.next() else {
                self.table.finish().map_err(ParseError::at(self.last_line.unwrap_or(1)))?;
                break;
            };
            self.read(number, line).map_err(ParseError::at(number))?;
        }
        Ok(self.ahead.get(skip))
    }

    fn read(&mut self, number: usize, line: &'a str) -> Result<(), String> {
        let mut line = caption::without_continuation(text::without_comment(line));
        if !self.table.is_in_brackets()
            && let Some(data) = caption::data_after(line, self.last_line.is_some())?
        {
            if self.last_line.is_some() {
                end_matrix(&mut self.ahead, number);
            }
            self.expect_title();
            line = data;
        }
        thousands::check(line)?;
        code::check_arguments(line)?;
        code::check_shape(line)?;

        let Self { table, ahead, open, last_line, .. } = self;
        let is_bracketed = table.is_in_brackets() || line.contains(['[', '{']);
        table.read(line, |event| {
            *last_line = Some(number);
            match event {
                Event::Cell(cell) => open.cells.push(cell),
                Event::RowEnd => {
                    ahead.push_back(Row { line: number, is_bracketed, ..std::mem::take(open) })
                }
                Event::TableEnd => end_matrix(ahead, number),
            }
            // A few rows more than the limit may be count and size lines.
            let fits = open.cells.len() <= MAX_SIDE && ahead.len() <= MAX_SIDE + 4;
            if fits { Ok(()) } else { Err(super::too_large()) }
        })
    }
}

fn end_matrix(ahead: &mut VecDeque<Row<'_>>, line: usize) {
    match ahead.back_mut() {
        Some(row) => row.is_last = true,
        // An empty row stands for the end if the last one has been taken.
        None => ahead.push_back(Row { line, is_last: true, ..Row::default() }),
    }
}
