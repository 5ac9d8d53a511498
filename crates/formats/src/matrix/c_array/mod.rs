//! Arrays in C and its relatives, known by a declaration such as `uint8_t m[3][3] = {`.
//!
//! The text is read as a compiler would read it: line ends mean nothing, and `010` is octal.

mod tokens;

use super::{Field, MAX_SIDE, Matrix, Size, Take, too_large};
use crate::text::{Lines, ParseError, counted, number, quoted};
use tokens::Tokens;

/// Whether the text starts by declaring an array.
pub(super) fn is_declared(lines: Lines<'_>) -> bool {
    let mut reader = Reader::new(lines, Field { degree: 1 });

    reader.declaration().is_ok_and(|declaration| declaration.is_c) && reader.eat("{")
}

pub(super) fn read(lines: Lines<'_>, field: Field, take: Take<'_>) -> Result<(), ParseError> {
    let mut reader = Reader::new(lines, field);
    while reader.tokens.peek().is_some() {
        let declaration = reader.declaration()?;
        take(declaration.line, reader.matrix(&declaration)?)?;
        reader.eat(";");
    }
    Ok(())
}

struct Declaration {
    line: usize,
    /// The size in each pair of brackets, where it is a plain number.
    dimensions: Vec<Option<usize>>,
    /// False for `Out[1] =`, and for `int m[9] =` on a line of its own. Those head a table.
    is_c: bool,
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    field: Field,
}

impl<'a> Reader<'a> {
    fn new(lines: Lines<'a>, field: Field) -> Self {
        Self { tokens: Tokens::new(lines), field }
    }

    /// Reads `static const uint8_t m[3][3] =`.
    fn declaration(&mut self) -> Result<Declaration, ParseError> {
        const LONGEST: usize = 64;
        let mut tokens = Vec::new();
        while let Some(token) = self.tokens.peek().filter(|&token| token != "=") {
            // A number that is no size belongs to a table, which must not be skipped.
            let is_stray_number = token.starts_with(|c: char| c.is_ascii_digit())
                && !matches!(tokens.last(), Some(&("[" | "(" | "*" | "/" | "+" | "-" | "<")));
            if tokens.len() == LONGEST || is_stray_number || matches!(token, "{" | ";" | ",") {
                break;
            }
            tokens.push(token);
            self.tokens.advance();
        }
        let line = self.tokens.line();
        if !tokens.contains(&"[") || !self.eat("=") {
            let message = "only arrays such as `uint8_t m[3][3] = {...};` are read from C";
            return Err(ParseError::new(line, message));
        }
        let size = |bracket: &[&str]| match bracket {
            [size, "]", ..] => integer(size)?.try_into().ok(),
            _ => None,
        };
        let dimensions: Vec<_> = tokens.split(|&token| token == "[").skip(1).map(size).collect();
        self.tokens.peek();
        let has_type = tokens.iter().position(|&token| token == "[") > Some(1);
        let is_c = dimensions.len() > 1 || has_type && self.tokens.line() == line;
        Ok(Declaration { line, dimensions, is_c })
    }

    fn matrix(&mut self, declaration: &Declaration) -> Result<Matrix, ParseError> {
        let line = declaration.line;
        let [rows, mut columns] = declaration.dimensions[..] else {
            return Err(ParseError::new(
                line,
                format!(
                    "this array has {}, so its rows are unclear; declare it as `m[rows][columns]`",
                    counted(declaration.dimensions.len(), "dimension")
                ),
            ));
        };
        let mut entries = Vec::new();
        self.list(|reader| {
            if reader.tokens.peek() != Some("{") {
                return reader.entry(&mut entries);
            }
            let start = entries.len();
            reader.list(|reader| reader.entry(&mut entries))?;
            let found = entries.len() - start;
            let width = *columns.get_or_insert(found);
            if found != width || !start.is_multiple_of(width) {
                let found = counted(found, "entry");
                return Err(reader.error(format!("this row has {found}, but a row needs {width}")));
            }
            Ok(())
        })?;

        let unclear = || ParseError::new(line, "the number of columns is unclear; brace each row");
        let columns = columns.ok_or_else(unclear)?;
        let rows = rows.unwrap_or(entries.len().div_ceil(columns.max(1)));
        Size { line, rows, columns }.checked(self.field)?;
        if entries.len() != rows * columns {
            let found = counted(entries.len(), "entry");
            return Err(ParseError::new(
                line,
                format!("this {rows} x {columns} array has {found}"),
            ));
        }
        Ok(Matrix { rows, columns, entries })
    }

    /// Reads `{ item, item }`, with or without a last comma.
    fn list(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), ParseError>,
    ) -> Result<(), ParseError> {
        self.expect("{")?;
        while !self.eat("}") {
            item(self)?;
            if !self.eat(",") {
                return self.expect("}");
            }
        }
        Ok(())
    }

    fn entry(&mut self, entries: &mut Vec<u16>) -> Result<(), ParseError> {
        let token = self.tokens.peek().ok_or_else(|| self.error("a brace is never closed"))?;
        if entries.len() == MAX_SIDE * MAX_SIDE {
            return Err(self.error(too_large()));
        }
        let element = self.field.element(token, integer(token));
        entries.push(element.map_err(|message| self.error(message))?);
        self.tokens.advance();
        Ok(())
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.tokens.peek() == Some(token);
        if is_next {
            self.tokens.advance();
        }
        is_next
    }

    fn expect(&mut self, token: &str) -> Result<(), ParseError> {
        if self.eat(token) {
            return Ok(());
        }
        let found = self.tokens.peek().map_or("the end of the text".to_owned(), quoted);
        Err(self.error(format!("expected `{token}`, but found {found}")))
    }

    fn error(&self, message: impl Into<String>) -> ParseError {
        ParseError::new(self.tokens.line(), message)
    }
}

/// The value of an integer constant, such as `0x1Bu`.
fn integer(token: &str) -> Option<u64> {
    let digits = token.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.as_bytes() {
        [b'0', b'0'..=b'9', ..] => u64::from_str_radix(digits, 8).ok(),
        _ => number(digits),
    }
}
