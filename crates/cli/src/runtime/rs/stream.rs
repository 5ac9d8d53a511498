//! Cuts input into frames as it arrives, codes them on all cores, and writes them in order.

use super::coder::{Coded, Coder};
use super::tally::Tally;
use crate::runtime::{Flow, vectors};
use anyhow::Result;
use cyclotome_cli::tuning::{READ_BYTES, WORDS_PER_SHARE};
use cyclotome_cli::{input::Input, output::Output, watch};
use cyclotome_formats::vectors::{Len, Rules, Vector};
use rayon::prelude::*;

pub struct Stream {
    pub output: Output,
    pub report: Option<Output>,
    pub tally: Tally,
}

impl Stream {
    pub fn binary(&mut self, coder: &Coder, input: &Input) -> Result<Flow> {
        let frame = coder.input_bytes();
        let bar = watch::bar(input.len, "{wide_bar} {bytes} at {bytes_per_sec}");
        let mut source = input.bytes();
        let mut buffer = vec![0; READ_BYTES.next_multiple_of(frame)];
        let (mut offset, mut held) = (0, 0);
        loop {
            let count = input.read_some(&mut source, &mut buffer[held..])?;
            if count == 0 {
                bar.finish_and_clear();
                self.bytes(coder, &buffer[..held], offset)?;
                return Ok(Flow::after(&self.output));
            }
            held += count;
            let whole = held - held % frame;
            self.bytes(coder, &buffer[..whole], offset)?;
            if self.output.is_closed() {
                return Ok(Flow::Closed);
            }
            buffer.copy_within(whole..held, 0);
            offset += whole as u64;
            held -= whole;
            bar.set_position(offset);
        }
    }

    pub fn text(&mut self, coder: &Coder, input: &Input) -> Result<Flow> {
        let poly = coder.codec.params().poly;
        let rules = Rules {
            field_size: 1 << poly.ilog2(),
            poly: Some(poly.into()),
            len: Len::Exactly(coder.input_bytes() / coder.codec.symbol_bytes()),
            has_erasures: coder.decoding.is_some(),
        };
        let bar = watch::bar(None, "{spinner} line {pos}");
        vectors::read(input, rules, |vectors| {
            let shares = vectors.par_chunks(frames_per_share(coder));
            let results: Vec<Coded> = shares.map(|share| code_vectors(coder, share)).collect();
            for (coded, share) in results.iter().zip(vectors.chunks(frames_per_share(coder))) {
                self.deliver(coder, coded, share.iter().map(|vector| vector.line as u64))?;
                coded.fault.map_or(Ok(()), Err)?;
            }
            vectors.last().inspect(|vector| bar.set_position(vector.line as u64));
            Ok(Flow::after(&self.output))
        })
    }

    /// Codes the bytes at `offset` of the input, up to any fault in them.
    fn bytes(&mut self, coder: &Coder, bytes: &[u8], offset: u64) -> Result<()> {
        let share = frames_per_share(coder) * coder.input_bytes();
        let results: Vec<Coded> =
            bytes.par_chunks(share).map(|share| coder.code(share, &[])).collect();
        for (coded, offset) in results.iter().zip((offset..).step_by(share)) {
            self.deliver(coder, coded, (offset..).step_by(coder.input_bytes()))?;
            if let Some(fault) = coded.fault {
                return Err(fault.after(offset).into());
            }
        }
        Ok(())
    }

    /// `places` are the frames' offsets or lines.
    fn deliver(
        &mut self,
        coder: &Coder,
        coded: &Coded,
        places: impl Iterator<Item = u64>,
    ) -> Result<()> {
        self.output.write(&coded.output)?;
        let mut lines = String::new();
        let frames = coded.outcomes.chunks(coder.codec.depth());
        for (frame, (outcomes, place)) in frames.zip(places).enumerate() {
            if let Some(changes) = coded.changes.get(frame) {
                lines += &self.tally.report_line(outcomes, place, changes);
            }
            self.tally.count(outcomes, place);
        }
        self.report.as_mut().map_or(Ok(()), |report| report.write(lines.as_bytes()))
    }
}

fn frames_per_share(coder: &Coder) -> usize {
    WORDS_PER_SHARE.div_ceil(coder.codec.depth())
}

/// Each vector is a frame.
fn code_vectors(coder: &Coder, vectors: &[Vector]) -> Coded {
    let width = coder.codec.symbol_bytes();
    let mut bytes = Vec::new();
    let mut erased = Vec::new();
    for vector in vectors {
        erased.extend(vector.erasures.iter().map(|position| bytes.len() / width + position));
        bytes.extend(
            vector.symbols.iter().flat_map(|symbol| symbol.to_le_bytes().into_iter().take(width)),
        );
    }
    coder.code(&bytes, &erased)
}
