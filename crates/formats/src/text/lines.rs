//! Lines and their comments.

use memchr::{memchr2, memchr3_iter};

/// The numbered lines of a text, whichever system saved it, trimmed and with no byte-order mark.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    rest: &'a str,
    number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, number: 1 }
    }

    /// The number of the next line.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The text that is still to come.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Takes the lines before the first that `is_end`, and drops that one.
    pub fn until(&mut self, is_end: impl Fn(&str) -> bool) -> Self {
        let Self { rest: text, number } = *self;
        let mut len = 0;
        while self.next().is_some_and(|(_, line)| !is_end(line)) {
            len = text.len() - self.rest.len();
        }
        Self { rest: &text[..len], number }
    }

    /// The lines without their comments, where that leaves something.
    pub fn significant(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        let lines = self.map(|(number, line)| (number, without_comment(line)));
        lines.filter(|(_, line)| !line.is_empty())
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = (usize, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let len = memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(len);
        let ending_len = match rest.as_bytes() {
            // A Windows line end that was converted twice.
            [b'\r', b'\r', b'\n', ..] => 3,
            [b'\r', b'\n', ..] => 2,
            [] => 0,
            _ => 1,
        };
        self.rest = &rest[ending_len..];
        self.number += 1;
        Some((self.number - 1, line.trim_start_matches('\u{feff}').trim()))
    }
}

/// A line up to its comment, which starts with `#`, `%` or `//`.
pub fn without_comment(line: &str) -> &str {
    // A spreadsheet's errors and percentages are cells, and must not make the rest of a row vanish.
    const ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    let starts_comment = |&at: &usize| match line.as_bytes()[at] {
        b'#' => !ERRORS.iter().any(|error| line[at..].starts_with(error)),
        b'%' => !line[..at].ends_with(|c: char| c.is_ascii_digit()),
        _ => line[at..].starts_with("//"),
    };
    let end = memchr3_iter(b'#', b'%', b'/', line.as_bytes()).find(starts_comment);
    line[..end.unwrap_or(line.len())].trim()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spreadsheets_cell_starts_no_comment() {
        assert_eq!(without_comment("#N/A,5%,#DIV/0! # note"), "#N/A,5%,#DIV/0!");
        assert_eq!(without_comment("1 2 % note"), "1 2");
    }

    #[test]
    fn every_line_ending_counts_once() {
        let found: Vec<_> = Lines::new("\u{feff}a\r\nb \rc\n\nd").collect();
        assert_eq!(found, [(1, "a"), (2, "b"), (3, "c"), (4, ""), (5, "d")]);
    }
}
