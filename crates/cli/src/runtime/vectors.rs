//! Vectors of symbols as text, read as they arrive.

use super::Flow;
use anyhow::{Context, Result, ensure};
use cyclotome_cli::input::{Input, MAX_BYTES};
use cyclotome_cli::message::warn;
use cyclotome_formats::vectors::{Reader, Rules, Vector};
use std::io::Write;

/// Gives `take` all the complete vectors before each read that could block, and before an error.
pub fn read(
    input: &Input,
    rules: Rules,
    mut take: impl FnMut(Vec<Vector>) -> Result<Flow>,
) -> Result<Flow> {
    let reader = Reader::new(rules);
    let mut lines = LineCutter { input, reader, pending: Vec::new(), follows_return: false };
    let mut source = input.utf8();
    let mut buffer = vec![0; 1 << 18];
    loop {
        let count = input.read_some(&mut source, &mut buffer)?;
        let outcome = if count == 0 { lines.finish() } else { lines.push(&buffer[..count]) };
        for warning in lines.reader.take_warnings() {
            warn(format_args!("{}: {warning}", input.name));
        }
        let flow = take(lines.reader.take_vectors())?;
        outcome.context(input.name.clone())?;
        if count == 0 || flow == Flow::Closed {
            return Ok(flow);
        }
    }
}

/// Appends a line of symbols.
pub fn write(line: &mut Vec<u8>, symbols: impl IntoIterator<Item = u64>) {
    for (at, symbol) in symbols.into_iter().enumerate() {
        _ = write!(line, "{}{symbol}", if at > 0 { " " } else { "" });
    }
    line.push(b'\n');
}

/// Hands each line to the reader as soon as it ends.
struct LineCutter<'a> {
    input: &'a Input,
    reader: Reader,
    /// The line so far.
    pending: Vec<u8>,
    /// Whether the last byte was `\r`, so that a `\n` now ends no other line.
    follows_return: bool,
}

impl LineCutter<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<()> {
        let is_ending = |byte: &u8| matches!(byte, b'\r' | b'\n');
        for piece in bytes.split_inclusive(is_ending) {
            let is_rest_of_ending = self.follows_return && piece == b"\n";
            self.follows_return = piece.ends_with(b"\r");
            if is_rest_of_ending {
                continue;
            }
            ensure!(
                (self.pending.len() + piece.len()) as u64 <= MAX_BYTES,
                "line {} is longer than 256 MB, which is the limit",
                self.reader.line_count() + 1
            );
            self.pending.extend_from_slice(piece);
            // A zero byte is refused at once, since binary data may have no line ends.
            if piece.last().is_some_and(is_ending) || piece.contains(&0) {
                self.end_line()?;
            }
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        self.end_line()?;
        Ok(self.reader.finish()?)
    }

    fn end_line(&mut self) -> Result<()> {
        let line = self.input.decode(std::mem::take(&mut self.pending))?;
        Ok(self.reader.read(&line)?)
    }
}
