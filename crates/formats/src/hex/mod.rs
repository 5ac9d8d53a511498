//! Symbols as hex digits of a fixed width, as people store and paste frames. They are read a line at
//! a time, so that a stream needs no end.

mod digits;
mod dump;
mod listing;
#[cfg(test)]
mod tests;
mod wrapping;

use crate::text::ParseError;
use dump::Dump;
use listing::Listing;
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
    listing: Listing,
    wrapping: Option<Wrapping>,
    symbols: Symbols,
    /// How many of those can be given out.
    complete: usize,
}

impl Reader {
    pub fn new(rules: Rules) -> Self {
        let (dump, wrapping) = (Dump::default(), rules.frame.map(Wrapping::new));
        Self {
            rules,
            line: 0,
            dump,
            listing: Listing::default(),
            wrapping,
            symbols: Symbols::default(),
            complete: 0,
        }
    }

    /// Reads one line.
    pub fn read(&mut self, line: &str) -> Result<(), ParseError> {
        self.line += 1;
        self.read_text(line.trim_start_matches('\u{feff}').trim())
            .map_err(ParseError::at(self.line))
    }

    /// Ends the text.
    pub fn finish(&mut self) -> Result<(), ParseError> {
        self.dump.check_end().and(self.listing.check_end()).map_err(ParseError::at(self.line))?;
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
        let Some(dumped) = self.dump.read(line, self.rules.symbol_bytes)? else {
            let data = self.listing.data(line)?;
            return self.read_digits(&data, false).map(drop);
        };
        if dumped.is_first {
            let ended = self.wrapping.as_ref().map_or(Ok(()), Wrapping::check_end);
            ended.map_err(|error| format!("a new dump starts within a frame ({error})"))?;
        }
        let repeated = self.dump.last().to_owned();
        for _ in 0..dumped.repeats {
            self.read_digits(&repeated, true)?;
        }
        let count = self.read_digits(dumped.bytes, true)?;
        self.dump.advance(dumped.bytes, count);
        Ok(())
    }

    /// Returns how many symbols they are.
    fn read_digits(&mut self, digits: &str, has_offset: bool) -> Result<usize, String> {
        let before = self.symbols.values.len();
        digits::read(digits, &self.rules, &mut self.symbols)?;
        let count = self.symbols.values.len() - before;

        let Some(wrapping) = &mut self.wrapping else {
            self.complete = self.symbols.values.len();
            return Ok(count);
        };
        let frames = wrapping.add(self.line, count, has_offset)?;
        self.complete += frames * wrapping.frame;
        self.symbols.lines.extend(std::iter::repeat_n(self.line, frames));
        Ok(count)
    }
}

/// The bytes of a short text, such as an option's value.
pub fn bytes(text: &str) -> Result<Vec<u8>, String> {
    let rules = Rules { symbol_bytes: 1, field_size: 256, frame: None, has_erasures: false };
    let mut symbols = Symbols::default();
    digits::read(text, &rules, &mut symbols)?;
    Ok(symbols.values.into_iter().map(|value| value as u8).collect())
}
