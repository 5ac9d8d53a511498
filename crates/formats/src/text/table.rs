//! Cuts lines into rows of cells, as spreadsheets, NumPy, Sage, MATLAB and C initialisers lay
//! them out. It takes a line at a time, so it serves streams too.

use super::entry;

/// What a [`Table`] finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// An entry, which may be anything but empty.
    Cell(&'a str),
    /// The end of a row that has cells.
    RowEnd,
    /// The bracket that closes several rows.
    TableEnd,
}

/// The state between lines.
#[derive(Debug)]
pub struct Table {
    /// Within this many brackets, a row carries on over the end of a line.
    wrap_depth: usize,
    depth: usize,
    rows_in_brackets: usize,
    is_in_row: bool,
    /// Whether a line of words may be a title. It is cleared by the first cell.
    pub expects_title: bool,
}

impl Table {
    /// For a matrix: within one pair of brackets, each line is a row, as in MATLAB.
    pub fn of_matrix() -> Self {
        Self { wrap_depth: 2, depth: 0, rows_in_brackets: 0, is_in_row: false, expects_title: true }
    }

    /// For vectors: one pair of brackets holds one vector, however NumPy wrapped it.
    pub fn of_vectors() -> Self {
        Self { wrap_depth: 1, ..Self::of_matrix() }
    }

    /// Reads one line, whose comment has been dropped.
    pub fn read<'a>(
        &mut self,
        line: &'a str,
        mut found: impl FnMut(Event<'a>) -> Result<(), String>,
    ) -> Result<(), String> {
        let line = without_wrapping(line);
        if self.expects_title && is_title(line) {
            return Ok(());
        }
        // Semicolons part rows if something else parts cells, and otherwise they part cells.
        let has_rows =
            line.contains(';') && line.split(';').any(|part| cells(part).nth(1).is_some());
        let (mut start, mut delimiters) = (0, usize::from(!self.is_in_row));
        for (at, separator) in line.match_indices(is_separator).chain([(line.len(), "\n")]) {
            if start < at {
                if delimiters > 1 {
                    return Err("an entry is missing between two separators".to_owned());
                }
                (self.is_in_row, self.expects_title, delimiters) = (true, false, 0);
                found(Event::Cell(&line[start..at]))?;
            }
            start = at + separator.len();
            let ends_row = match separator {
                "[" | "{" | "]" | "}" => true,
                ";" => has_rows || line[start..].is_empty(),
                _ => separator == "\n" && self.depth < self.wrap_depth,
            };
            if ends_row {
                delimiters = 0;
                self.end_row(&mut found)?;
                self.follow_bracket(separator, &mut found)?;
            } else if separator == "," || separator == ";" {
                delimiters += 1;
            }
        }
        Ok(())
    }

    pub(crate) fn is_in_brackets(&self) -> bool {
        self.depth > 0
    }

    /// Checks that the text did not stop inside brackets.
    pub fn finish(&self) -> Result<(), String> {
        if self.is_in_brackets() { Err("a bracket is never closed".to_owned()) } else { Ok(()) }
    }

    fn end_row<'a>(
        &mut self,
        found: &mut impl FnMut(Event<'a>) -> Result<(), String>,
    ) -> Result<(), String> {
        if !std::mem::take(&mut self.is_in_row) {
            return Ok(());
        }
        self.rows_in_brackets += usize::from(self.depth > 0);
        found(Event::RowEnd)
    }

    fn follow_bracket<'a>(
        &mut self,
        separator: &str,
        found: &mut impl FnMut(Event<'a>) -> Result<(), String>,
    ) -> Result<(), String> {
        match separator {
            "[" | "{" => self.depth += 1,
            "]" | "}" => {
                self.depth =
                    self.depth.checked_sub(1).ok_or("a bracket closes that never opened")?;
                if self.depth == 0 && std::mem::take(&mut self.rows_in_brackets) > 1 {
                    self.expects_title = true;
                    found(Event::TableEnd)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';' | '[' | ']' | '{' | '}' | '(' | ')' | '"' | '\'' | '|')
        || c.is_whitespace()
}

fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|cell| !cell.is_empty())
}

/// Drops `M = np.array(` before the brackets, and `, dtype=uint8)` after them.
fn without_wrapping(mut line: &str) -> &str {
    if line.ends_with('=') && line.starts_with(char::is_alphabetic) {
        return "";
    }
    if let Some(open) = line.find(['[', '{'])
        && line.starts_with(char::is_alphabetic)
        && line[..open].contains(['=', '('])
    {
        line = &line[open..];
    }
    match line.rfind(']') {
        Some(close) if line[close..].contains('=') => &line[..=close],
        _ if line.starts_with("dtype=") || line.starts_with("order=") => "",
        _ => line,
    }
}

/// Whether a line is surely words, and not a row with a slip in it or in another notation.
fn is_title(line: &str) -> bool {
    let is_hex = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_value = |cell: &str| {
        let values = ["x", "nan", "inf", "na", "n/a", "none", "null", "true", "false"];
        cell.contains(['^', '+']) || values.iter().any(|value| cell.eq_ignore_ascii_case(value))
    };
    let is_word =
        |cell: &str| cell.starts_with(char::is_alphabetic) && !is_hex(cell) && !is_value(cell);
    let is_long = |cell: &str| cell.chars().take_while(|c| c.is_alphabetic()).count() > 2;
    let count =
        |test: &dyn Fn(&str) -> bool| cells(line).take(64).filter(|cell| test(cell)).count();
    let (words, numbers) = (count(&is_word), count(&|cell| entry(cell).is_some()));
    let has_long_word = count(&|cell| is_word(cell) && is_long(cell)) > 0;
    cells(line).next().is_some_and(|first| first.starts_with(char::is_alphabetic))
        && (has_long_word && words >= numbers || words > 1 && numbers == 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::without_comment;

    fn layout(mut table: Table, text: &str) -> Result<String, String> {
        let mut layout = String::new();
        for line in text.lines() {
            table.read(without_comment(line), |event| {
                layout += match event {
                    Event::Cell(cell) => cell,
                    Event::RowEnd => "/",
                    Event::TableEnd => "",
                };
                Ok(())
            })?;
        }
        table.finish().map(|()| layout)
    }

    #[test]
    fn every_layout_gives_the_same_rows() {
        for text in [
            "1 2 3\n4 5 6",
            "Two words\n\n1;2;3\n;;\n4;5;6;",
            "x0,x1,x2\n\"1\",\"2\",\"3\",\n4,\t5, 6 # note",
            "[[1 2\n  3]\n [4 5 6]]",
            "array([[1, 2, 3],\n [4, 5, 6]], dtype=uint8)",
            "[1 2 3]\n[4 5 6]",
            "(1, 2, 3)\n(4, 5, 6)",
            "M = [1 2 3; 4 5 6];",
            "ans =\n\n   1   2   3\n   4   5   6",
            "{{1, 2, 3},\n{4, 5, 6}}",
        ] {
            for table in [Table::of_matrix(), Table::of_vectors()] {
                assert_eq!(layout(table, text).as_deref(), Ok("123/456/"), "{text}");
            }
        }
        assert_eq!(layout(Table::of_matrix(), "[1 2\n3 4]").unwrap(), "12/34/");
        assert_eq!(layout(Table::of_vectors(), "[1 2\n3 4]").unwrap(), "1234/");
    }

    #[test]
    fn a_row_with_a_slip_is_no_title() {
        for line in [
            "l 0 1",
            "O110",
            "one 0 1",
            "1 two three",
            "ff ab cd",
            "x",
            "x x+1",
            "a^2 a^3",
            "NaN NaN",
            "True False",
        ] {
            assert!(!is_title(line), "{line}");
        }
        assert!(is_title("AES MixColumns, 32 x 32"));
    }

    #[test]
    fn gaps_and_stray_brackets_are_errors() {
        for text in ["1,,2", ",1", "1;;2", "1 2]", "[1 2"] {
            assert!(layout(Table::of_matrix(), text).is_err(), "{text}");
        }
    }
}
