//! Vectors of symbols as text, one on each line, read as they arrive.

use super::Flow;
use anyhow::{Context, Result, anyhow, bail, ensure};
use cyclotome_circuit::text::{self, Event, Table};
use cyclotome_cli::input::{Input, MAX_BYTES};
use std::io::Write;

/// What `rs decode --text` prints for a word that it cannot decode.
pub const UNCORRECTABLE: &str = "uncorrectable";

#[derive(Default)]
pub struct Vector {
    /// The line that it ends on.
    pub line: usize,
    /// Erased symbols are zero.
    pub symbols: Vec<u64>,
    /// The positions of the symbols that were `?`.
    pub erasures: Vec<usize>,
}

/// What a command takes.
#[derive(Clone, Copy)]
pub struct Rules {
    pub field_size: u64,
    pub least_symbols: usize,
    pub most_symbols: usize,
    pub has_erasures: bool,
}

/// Gives `take` all the complete vectors before each read that could block, and before an error.
pub fn read(
    input: &Input,
    rules: Rules,
    mut take: impl FnMut(Vec<Vector>) -> Result<Flow>,
) -> Result<Flow> {
    let mut reader = Reader {
        rules,
        table: Table::of_vectors(),
        line: 0,
        first_text: None,
        has_symbols: false,
        open: Vector::default(),
        done: Vec::new(),
    };
    let (mut source, mut pending, mut buffer) = (input.utf8(), Vec::new(), vec![0; 1 << 18]);
    let mut follows_return = false;
    loop {
        let count = input.read_some(&mut source, &mut buffer)?;
        let outcome =
            buffer[..count].split_inclusive(|byte| b"\r\n".contains(byte)).try_for_each(|piece| {
                let is_rest_of_ending =
                    std::mem::replace(&mut follows_return, piece.ends_with(b"\r"))
                        && piece == b"\n";
                ensure!(
                    (pending.len() + piece.len()) as u64 <= MAX_BYTES,
                    "line {} is longer than 256 MB, which is the limit",
                    reader.line + 1
                );
                pending.extend_from_slice(if is_rest_of_ending { &[] } else { piece });
                let is_line =
                    pending.last().is_some_and(|byte| b"\r\n".contains(byte)) || piece.contains(&0);
                if is_line {
                    reader.read(&input.decode(std::mem::take(&mut pending))?)
                } else {
                    Ok(())
                }
            });
        let outcome = outcome.and_then(|()| {
            if count == 0 {
                reader.finish(&input.decode(std::mem::take(&mut pending))?)
            } else {
                Ok(())
            }
        });
        let flow = take(std::mem::take(&mut reader.done))?;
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

struct Reader {
    rules: Rules,
    table: Table,
    line: usize,
    /// The first line that is not blank or a comment.
    first_text: Option<usize>,
    has_symbols: bool,
    open: Vector,
    done: Vec<Vector>,
}

impl Reader {
    fn read(&mut self, line: &str) -> Result<()> {
        let Self { rules, table, open, done, .. } = self;
        let Rules { field_size, least_symbols, most_symbols, has_erasures } = *rules;
        let line = line.trim_start_matches('\u{feff}').trim();
        self.line += 1;
        self.first_text =
            self.first_text.or((!text::without_comment(line).is_empty()).then_some(self.line));
        // Our own word for a lost vector is no title.
        table.expects_title &= line != UNCORRECTABLE;
        let read = table.read(line, |event| {
            match event {
                Event::Cell(_) if open.symbols.len() == most_symbols => return Err(format!("there are more than {most_symbols} symbols")),
                Event::Cell("?") if has_erasures => {
                    open.erasures.push(open.symbols.len());
                    open.symbols.push(0);
                }
                Event::Cell(cell) => match text::entry(cell) {
                    Some(symbol) if symbol < field_size => open.symbols.push(symbol),
                    Some(symbol) => return Err(format!("the symbol {symbol} is outside the field, which has {field_size} elements")),
                    None => return Err(format!("{} is not a symbol; write whole numbers, in decimal or with 0x", text::quoted(cell))),
                },
                Event::RowEnd if open.symbols.len() < least_symbols => {
                    return Err(format!("there are {} symbols, but there must be {least_symbols}", open.symbols.len()));
                }
                Event::RowEnd => done.push(Vector { line: self.line, ..std::mem::take(open) }),
                Event::TableEnd => {}
            }
            Ok(())
        });
        self.has_symbols |= !self.done.is_empty() || !self.open.symbols.is_empty();
        read.map_err(|message| anyhow!("line {}: {message}", self.line))
    }

    fn finish(&mut self, last_line: &str) -> Result<()> {
        self.read(last_line)?;
        if let Some(line) = self.first_text.filter(|_| !self.has_symbols) {
            bail!(
                "line {line}: there is text but no symbols; write whole numbers, in decimal or with 0x"
            );
        }
        self.table.finish().map_err(|message| anyhow!("line {}: {message}", self.line))
    }
}
