//! The three ways to write symbols, and reading each as it arrives.

use crate::runtime::{Flow, lines, vectors};
use anyhow::Result;
use cyclotome::rs::Codec;
use cyclotome_cli::{input::Input, tuning, watch};
use cyclotome_formats::hex;
use cyclotome_formats::vectors::{Len, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Binary,
    Text,
    Hex,
}

/// What the input is.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub input: &'a Input,
    pub notation: Notation,
    pub codec: &'a Codec,
    /// The bytes in a line of text. With none, the input is a stream that has markers.
    pub block: Option<usize>,
    /// Whether it is frames and not messages, so that it can have erasures.
    pub is_received: bool,
    /// Whether a symbol can have any bits, as a randomiser's or a marker's can.
    pub has_any_bits: bool,
}

/// Some whole blocks, or what is left at the end.
#[derive(Default)]
pub struct Piece<'a> {
    pub bytes: &'a [u8],
    /// Which of its symbols were written as erasures.
    pub erased: &'a [usize],
    /// Each block's line, if it is text.
    pub lines: &'a [usize],
    /// The symbols from its start, even if they are in a line that is about to be refused.
    pub preview: &'a [u8],
}

type Take<'a> = &'a mut dyn FnMut(Piece<'_>) -> Result<Flow>;

impl Source<'_> {
    /// Gives `take` all that is whole before each read that could block, and before an error.
    pub fn read(self, take: Take<'_>) -> Result<Flow> {
        match self.notation {
            Notation::Binary => self.read_binary(take),
            Notation::Text => self.read_text(take),
            Notation::Hex => self.read_hex(take),
        }
    }

    fn read_binary(self, take: Take<'_>) -> Result<Flow> {
        let block = self.block.unwrap_or(self.codec.symbol_bytes());
        let bar = watch::bar(self.input.len, "{wide_bar} {bytes} at {bytes_per_sec}");
        let mut source = self.input.bytes();
        let wanted = rayon::current_num_threads() * tuning::READ_BYTES_PER_THREAD;
        let mut buffer = vec![0; wanted.min(tuning::MOST_READ_BYTES).next_multiple_of(block)];
        let mut held = 0;
        loop {
            let count = self.input.read_some(&mut source, &mut buffer[held..])?;
            held += count;
            let whole = if count == 0 { held } else { held - held % block };
            bar.inc(count as u64);
            if count == 0 {
                bar.finish_and_clear();
            }
            let flow = take(Piece {
                bytes: &buffer[..whole],
                preview: &buffer[..held],
                ..Piece::default()
            })?;
            if count == 0 || flow == Flow::Closed {
                return Ok(flow);
            }
            buffer.copy_within(whole..held, 0);
            held -= whole;
        }
    }

    fn read_text(self, take: Take<'_>) -> Result<Flow> {
        let len = self.block.expect("text has no markers") / self.codec.symbol_bytes();
        let rules = Rules {
            field_size: self.field_size().into(),
            poly: Some(self.codec.params().poly.into()),
            len: Len::Exactly(len),
            has_erasures: self.is_received,
        };
        let bar = watch::bar(None, "{spinner} line {pos}");
        vectors::read(self.input, rules, |vectors| {
            let bytes = self.bytes(vectors.iter().flat_map(|it| &it.symbols).map(|&it| it as u16));
            let starts = (0..).step_by(len).zip(&vectors);
            let erased: Vec<usize> = starts
                .flat_map(|(start, it)| it.erasures.iter().map(move |at| start + at))
                .collect();
            let lines: Vec<usize> = vectors.iter().map(|vector| vector.line).collect();
            lines.last().inspect(|&&line| bar.set_position(line as u64));
            take(Piece { bytes: &bytes, erased: &erased, lines: &lines, preview: &bytes })
        })
    }

    fn read_hex(self, take: Take<'_>) -> Result<Flow> {
        let symbol_bytes = self.codec.symbol_bytes();
        let reader = hex::Reader::new(hex::Rules {
            symbol_bytes,
            field_size: self.field_size(),
            frame: self.block.map(|bytes| bytes / symbol_bytes),
            has_erasures: self.is_received,
        });
        let bar = watch::bar(None, "{spinner} {pos} symbols");
        lines::read(self.input, reader, |reader| {
            let preview = self.bytes(reader.peek().iter().copied().take(8));
            let hex::Symbols { values, erasures, lines } = reader.take();
            bar.inc(values.len() as u64);
            let bytes = self.bytes(values.into_iter());
            take(Piece { bytes: &bytes, erased: &erasures, lines: &lines, preview: &preview })
        })
    }

    fn field_size(self) -> u32 {
        let all_bits = 8 * self.codec.symbol_bytes() as u32;
        1 << if self.has_any_bits { all_bits } else { self.codec.params().poly.ilog2() }
    }

    fn bytes(self, symbols: impl Iterator<Item = u16>) -> Vec<u8> {
        match self.codec.symbol_bytes() {
            1 => symbols.map(|symbol| symbol as u8).collect(),
            _ => symbols.flat_map(u16::to_le_bytes).collect(),
        }
    }
}

impl Notation {
    /// Appends a frame or a message, whose symbols have `width` bytes.
    pub fn print(self, bytes: &[u8], width: usize, output: &mut Vec<u8>) {
        let symbols = bytes.chunks(width).map(|symbol| symbol.iter().rev());
        match self {
            Self::Binary => output.extend_from_slice(bytes),
            Self::Text => {
                let numbers =
                    symbols.map(|bytes| bytes.fold(0, |high, &low| high << 8 | u64::from(low)));
                vectors::write(output, numbers);
            }
            Self::Hex => {
                let digits = |&byte: &u8| {
                    [byte >> 4, byte & 15].map(|it| b"0123456789abcdef"[usize::from(it)])
                };
                output.extend(symbols.flatten().flat_map(digits).chain([b'\n']));
            }
        }
    }
}
