//! Text, a line at a time, as it arrives.

use super::Flow;
use anyhow::{Context, Result, ensure};
use cyclotome_cli::input::{Input, MAX_BYTES};
use cyclotome_formats::{ParseError, hex, vectors};

/// A format that is read a line at a time.
pub trait LineReader {
    fn read(&mut self, line: &str) -> Result<(), ParseError>;
    fn finish(&mut self) -> Result<(), ParseError>;
}

impl LineReader for vectors::Reader {
    fn read(&mut self, line: &str) -> Result<(), ParseError> {
        self.read(line)
    }

    fn finish(&mut self) -> Result<(), ParseError> {
        self.finish()
    }
}

impl LineReader for hex::Reader {
    fn read(&mut self, line: &str) -> Result<(), ParseError> {
        self.read(line)
    }

    fn finish(&mut self) -> Result<(), ParseError> {
        self.finish()
    }
}

/// Gives `reader` each line, and shows it to `take` before each read that could block, and before
/// an error.
pub fn read<R: LineReader>(
    input: &Input,
    reader: R,
    mut take: impl FnMut(&mut R) -> Result<Flow>,
) -> Result<Flow> {
    let mut lines =
        LineCutter { input, reader, count: 0, pending: Vec::new(), follows_return: false };
    let mut source = input.utf8();
    let mut buffer = vec![0; 1 << 18];
    loop {
        let count = input.read_some(&mut source, &mut buffer)?;
        let outcome = if count == 0 { lines.finish() } else { lines.push(&buffer[..count]) };
        let flow = take(&mut lines.reader)?;
        outcome.context(input.name.clone())?;
        if count == 0 || flow == Flow::Closed {
            return Ok(flow);
        }
    }
}

/// Hands each line to the reader as soon as it ends.
struct LineCutter<'a, R> {
    input: &'a Input,
    reader: R,
    /// The lines that have ended.
    count: usize,
    /// The line so far.
    pending: Vec<u8>,
    /// Whether the last byte was `\r`, so that a `\n` now ends no other line.
    follows_return: bool,
}

impl<R: LineReader> LineCutter<'_, R> {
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
                self.count + 1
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
        self.count += 1;
        Ok(self.reader.read(&line)?)
    }
}
