//! Vectors of symbols, one on each line or in each pair of brackets. They are read a line at a
//! time, so that a stream needs no end.

mod collector;
mod stated_field;
#[cfg(test)]
mod tests;

use crate::text::{Event, ParseError, Table, caption, code, thousands, without_comment};
use collector::Collector;

/// What `rs decode --text` prints for a word that it cannot decode.
pub const UNCORRECTABLE: &str = "uncorrectable";

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Vector {
    /// The line that it ends on.
    pub line: usize,
    /// Erased symbols are zero.
    pub symbols: Vec<u64>,
    /// The positions of the symbols that were `?`.
    pub erasures: Vec<usize>,
}

/// What a command takes.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub field_size: u64,
    /// The field's polynomial. A prime field has none, and its symbols may have a sign.
    pub poly: Option<u128>,
    pub len: Len,
    pub has_erasures: bool,
}

/// The symbols in a vector.
#[derive(Clone, Copy, Debug)]
pub enum Len {
    Exactly(usize),
    /// The text gives the length, and a column is one vector.
    AtMost(usize),
    /// Exactly so many 0s and 1s, which need nothing between them.
    Bits(usize),
}

/// The state between lines.
pub struct Reader {
    rules: Rules,
    table: Table,
    collector: Collector,
    line: usize,
    /// The first line that is not blank or a comment.
    first_text: Option<usize>,
}

impl Reader {
    pub fn new(rules: Rules) -> Self {
        let (table, collector) = (Table::of_vectors(), Collector::new(rules));
        Self { rules, table, collector, line: 0, first_text: None }
    }

    /// Reads one line.
    pub fn read(&mut self, line: &str) -> Result<(), ParseError> {
        self.line += 1;
        let line = without_comment(line.trim_start_matches('\u{feff}'));
        if !line.is_empty() {
            self.first_text.get_or_insert(self.line);
        }
        self.read_text(line).map_err(ParseError::at(self.line))
    }

    /// Ends the text.
    pub fn finish(&mut self) -> Result<(), ParseError> {
        if !self.collector.has_symbols() {
            if let Some(line) = self.first_text {
                let problem = match self.rules.len {
                    Len::Bits(_) => "there is text but no bits; write 0s and 1s",
                    _ => "there is text but no symbols; write whole numbers, in decimal or with 0x",
                };
                return Err(ParseError::new(line, problem));
            }
            self.collector.warn(Doubt::Empty, "there are no symbols to read".to_owned());
        }
        self.table.finish().map_err(ParseError::at(self.line))?;
        self.collector.end_column();
        Ok(())
    }

    /// The vectors that were completed since the last call.
    pub fn take_vectors(&mut self) -> Vec<Vector> {
        std::mem::take(&mut self.collector.vectors)
    }

    /// What may have been misread since the last call. Each kind of doubt is given once.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.collector.warnings)
    }

    fn read_text(&mut self, line: &str) -> Result<(), String> {
        if let Some(mismatch) = stated_field::mismatch(line, &self.rules) {
            self.collector.warn(Doubt::OtherField, format!("line {}: {mismatch}", self.line));
        }
        let mut line = caption::without_continuation(line);
        if !self.table.is_in_brackets()
            && let Some(data) = caption::data_after(line, self.collector.has_symbols())?
        {
            self.collector.end_column();
            line = data;
        }
        if stated_field::is_banner(line) {
            self.collector.end_column();
            return Ok(());
        }
        thousands::check(line)?;
        code::check_arguments(line)?;
        // Our own word for a lost vector is no title.
        self.table.expects_title &= line != UNCORRECTABLE;
        self.table.read(line, |event| match event {
            Event::Cell(cell) => self.collector.cell(cell, self.line),
            Event::RowEnd => self.collector.end_row(self.line),
            Event::TableEnd => {
                self.collector.end_column();
                Ok(())
            }
        })
    }
}

/// A kind of warning.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Doubt {
    Empty,
    MayBeHex,
    LoneSymbol,
    OtherField,
}
