//! Symbols as hex digits of a fixed width, as people store and paste frames. They are read a line at
//! a time, so that a stream needs no end.

mod digits;
mod dump;
#[cfg(test)]
mod tests;
mod wrapping;

use crate::text::{ParseError, without_comment};
use dump::Dump;
use wrapping::Wrapping;

/// What a command takes.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// A symbol has two digits for each.
    pub symbol_bytes: usize,
    /// Every symbol is below this.
    pub field_size: u32,
    /// The symbols in a frame. With none, the text is one stream, and its lines mean nothing.
    pub frame: Option<usize>,
    pub has_erasures: bool,
}

/// Whole frames, or a piece of a stream.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Symbols {
    /// Erased ones are zero.
    pub values: Vec<u16>,
    /// Which of them were `??`.
    pub erasures: Vec<usize>,
    /// The line that each frame ends on.
    pub lines: Vec<usize>,
}

/// The state between lines.
pub struct Reader {
    rules: Rules,
    line: usize,
    dump: Dump,
    wrapping: Option<Wrapping>,
    symbols: Symbols,
    /// How many of those can be given out.
    complete: usize,
}

impl Reader {
    pub fn new(rules: Rules) -> Self {
        let (dump, wrapping) = (Dump::default(), rules.frame.map(Wrapping::new));
        Self { rules, line: 0, dump, wrapping, symbols: Symbols::default(), complete: 0 }
    }

    /// Reads one line.
    pub fn read(&mut self, line: &str) -> Result<(), ParseError> {
        self.line += 1;
        self.read_text(line.trim_start_matches('\u{feff}').trim())
            .map_err(ParseError::at(self.line))
    }

    /// Ends the text.
    pub fn finish(&mut self) -> Result<(), ParseError> {
        self.wrapping.as_ref().map_or(Ok(()), Wrapping::check_end)
    }

    /// The symbols that have not been taken, even those of a line that was refused.
    pub fn peek(&self) -> &[u16] {
        &self.symbols.values
    }

    /// What was completed since the last call.
    pub fn take(&mut self) -> Symbols {
        let Symbols { values, erasures, lines } = &mut self.symbols;
        let complete = std::mem::take(&mut self.complete);
        let erased = erasures.partition_point(|&at| at < complete);
        let taken = Symbols {
            values: values.drain(..complete).collect(),
            erasures: erasures.drain(..erased).collect(),
            lines: std::mem::take(lines),
        };
        erasures.iter_mut().for_each(|at| *at -= complete);
        taken
    }

    fn read_text(&mut self, line: &str) -> Result<(), String> {
        let dumped = self.dump.data(line, self.rules.symbol_bytes)?;
        let before = self.symbols.values.len();
        digits::read(dumped.unwrap_or_else(|| plain_data(line)), &self.rules, &mut self.symbols)?;
        let count = self.symbols.values.len() - before;
        if dumped.is_some() {
            self.dump.advance(count);
        }

        let Some(wrapping) = &mut self.wrapping else {
            self.complete = self.symbols.values.len();
            return Ok(());
        };
        let frames = wrapping.add(self.line, count, dumped.is_some())?;
        self.complete += frames * wrapping.frame;
        self.symbols.lines.extend(std::iter::repeat_n(self.line, frames));
        Ok(())
    }
}

/// The bytes of a short text, such as an option's value.
pub fn bytes(text: &str) -> Result<Vec<u8>, String> {
    let rules = Rules { symbol_bytes: 1, field_size: 256, frame: None, has_erasures: false };
    let mut symbols = Symbols::default();
    digits::read(text, &rules, &mut symbols)?;
    Ok(symbols.values.into_iter().map(|value| value as u8).collect())
}

/// A line without its comment, and without the name that a program gives its array.
fn plain_data(line: &str) -> &str {
    let line = without_comment(line);
    if line.starts_with("```") {
        return "";
    }
    line.split_once('=').map_or(line, |(_, data)| data)
}
