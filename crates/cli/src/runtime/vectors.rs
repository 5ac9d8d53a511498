//! Vectors of symbols as text, read as they arrive.

use super::{Flow, lines};
use anyhow::Result;
use cyclotome_cli::input::Input;
use cyclotome_cli::message::warn;
use cyclotome_formats::vectors::{Reader, Rules, Vector};
use std::io::Write;

/// Gives `take` all the complete vectors before each read that could block, and before an error.
pub fn read(
    input: &Input,
    rules: Rules,
    mut take: impl FnMut(Vec<Vector>) -> Result<Flow>,
) -> Result<Flow> {
    lines::read(input, Reader::new(rules), |reader| {
        for warning in reader.take_warnings() {
            warn(format_args!("{}: {warning}", input.name));
        }
        take(reader.take_vectors())
    })
}

/// Appends a line of symbols.
pub fn write(line: &mut Vec<u8>, symbols: impl IntoIterator<Item = u64>) {
    for (at, symbol) in symbols.into_iter().enumerate() {
        _ = write!(line, "{}{symbol}", if at > 0 { " " } else { "" });
    }
    line.push(b'\n');
}
