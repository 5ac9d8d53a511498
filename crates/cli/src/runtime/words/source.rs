//! Reads symbols in any notation, as they arrive.

use super::Notation;
use crate::runtime::{Flow, lines, vectors};
use anyhow::Result;
use cyclotome_cli::{input::Input, tuning, watch};
use cyclotome_formats::hex;
use cyclotome_formats::vectors::{Len, Rules, Vector};

/// What the input is.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub input: &'a Input,
    pub notation: Notation,
    pub symbol_bytes: usize,
    /// Every symbol is below this.
    pub field_size: u32,
    /// The polynomial of the symbols' field, if text may state it.
    pub poly: Option<u32>,
    /// The bytes in a line of text. With none, the input is a stream that has markers.
    pub block: Option<usize>,
    pub has_erasures: bool,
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
            Notation::Bits(count) => self.read_bits(count, take),
        }
    }

    fn read_binary(self, take: Take<'_>) -> Result<Flow> {
        let block = self.block.unwrap_or(self.symbol_bytes);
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
        let len = self.block.expect("text has no markers") / self.symbol_bytes;
        let rules = Rules {
            field_size: self.field_size.into(),
            poly: self.poly.map(u128::from),
            len: Len::Exactly(len),
            has_erasures: self.has_erasures,
        };
        self.read_vectors(rules, take, |vectors| {
            self.bytes(vectors.iter().flat_map(|it| &it.symbols).map(|&it| it as u16))
        })
    }

    fn read_bits(self, count: usize, take: Take<'_>) -> Result<Flow> {
        let rules = Rules { field_size: 2, poly: None, len: Len::Bits(count), has_erasures: false };
        let byte = |bits: &[u64]| {
            bits.iter().fold(0, |high, &bit| high << 1 | bit as u8) << (8 - bits.len())
        };
        self.read_vectors(rules, take, |vectors| {
            vectors.iter().flat_map(|it| it.symbols.chunks(8)).map(byte).collect()
        })
    }

    /// Each vector is a block, and `to_bytes` joins them.
    fn read_vectors(
        self,
        rules: Rules,
        take: Take<'_>,
        to_bytes: impl Fn(&[Vector]) -> Vec<u8>,
    ) -> Result<Flow> {
        let bar = watch::bar(None, "{spinner} line {pos}");
        vectors::read(self.input, rules, |vectors| {
            let bytes = to_bytes(&vectors);
            let mut erased = Vec::new();
            for (index, Vector { symbols, erasures, .. }) in vectors.iter().enumerate() {
                erased.extend(erasures.iter().map(|at| index * symbols.len() + at));
            }
            let lines: Vec<usize> = vectors.iter().map(|vector| vector.line).collect();
            lines.last().inspect(|&&line| bar.set_position(line as u64));
            take(Piece { bytes: &bytes, erased: &erased, lines: &lines, preview: &bytes })
        })
    }

    fn read_hex(self, take: Take<'_>) -> Result<Flow> {
        let symbol_bytes = self.symbol_bytes;
        let reader = hex::Reader::new(hex::Rules {
            symbol_bytes,
            field_size: self.field_size,
            frame: self.block.map(|bytes| bytes / symbol_bytes),
            has_erasures: self.has_erasures,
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

    fn bytes(self, symbols: impl Iterator<Item = u16>) -> Vec<u8> {
        match self.symbol_bytes {
            1 => symbols.map(|symbol| symbol as u8).collect(),
            _ => symbols.flat_map(u16::to_le_bytes).collect(),
        }
    }
}
