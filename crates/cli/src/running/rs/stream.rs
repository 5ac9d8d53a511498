//! Cuts input into frames as it arrives, codes them on all cores, and writes them in order.

use super::frames::{Coded, Coder};
use super::tally::Tally;
use crate::running::Flow;
use crate::running::vectors;
use anyhow::{Result, bail, ensure};
use cyclotome::rs::Symbol;
use cyclotome_cli::{input::Input, output::Output, watch};
use cyclotome_formats::text::counted;
use cyclotome_formats::vectors::{Len, Rules};
use rayon::prelude::*;

/// The most bytes that are read at once, unless a frame has more.
const BUFFER: usize = 4 << 20;
/// The words that a thread takes at once: a few of the widest vectors.
const SHARE: usize = 256;

pub struct Stream {
    pub output: Output,
    pub report: Option<Output>,
    pub tally: Tally,
}

impl Stream {
    pub fn binary<S: Symbol>(&mut self, coder: &Coder<S>, input: &Input) -> Result<Flow> {
        let frame = coder.frame_len() * size_of::<S>();
        let bar = watch::bar(input.len, "{wide_bar} {bytes} at {bytes_per_sec}");
        let (mut source, mut buffer) = (input.bytes(), vec![0; BUFFER.next_multiple_of(frame)]);
        let (mut offset, mut held) = (0, 0);
        loop {
            let count = input.read_some(&mut source, &mut buffer[held..])?;
            if count == 0 {
                bar.finish_and_clear();
                self.tail(coder, &buffer[..held], offset)?;
                return Ok(Flow::after(&self.output));
            }
            held += count;
            let whole = held - held % frame;
            self.bytes(coder, &buffer[..whole], offset)?;
            if self.output.is_closed() {
                return Ok(Flow::Closed);
            }
            buffer.copy_within(whole..held, 0);
            (offset, held) = (offset + whole as u64, held - whole);
            bar.set_position(offset);
        }
    }

    pub fn text<S: Symbol>(&mut self, coder: &Coder<S>, input: &Input) -> Result<Flow> {
        let len = coder.frame_len();
        let poly = coder.code.params().poly;
        let rules = Rules {
            field_size: 1 << poly.ilog2(),
            poly: Some(poly.into()),
            len: Len::Exactly(len),
            has_erasures: coder.decoding.is_some(),
        };
        let bar = watch::bar(None, "{spinner} line {pos}");
        vectors::read(input, rules, |vectors| {
            let shares = vectors.par_chunks(SHARE.div_ceil(coder.depth)).map(|vectors| {
                let symbols: Vec<S> = vectors
                    .iter()
                    .flat_map(|v| &v.symbols)
                    .map(|&symbol| S::truncate(symbol as u16))
                    .collect();
                let erasures = vectors
                    .iter()
                    .enumerate()
                    .flat_map(|(frame, v)| v.erasures.iter().map(move |at| frame * len + at));
                coder.code(&symbols, &erasures.collect::<Vec<_>>())
            });
            vectors.last().inspect(|vector| bar.set_position(vector.line as u64));
            self.deliver(
                shares.collect::<Result<_>>()?,
                coder.depth,
                vectors.iter().map(|vector| vector.line as u64),
            )?;
            Ok(Flow::after(&self.output))
        })
    }

    /// Codes whole frames, up to the first that has a symbol outside the field.
    fn bytes<S: Symbol>(&mut self, coder: &Coder<S>, bytes: &[u8], offset: u64) -> Result<()> {
        let (width, degree) = (size_of::<S>(), coder.code.params().poly.ilog2());
        let symbol = |bytes: &[u8]| {
            bytes.iter().rev().fold(0, |symbol, &byte| symbol << 8 | u16::from(byte))
        };
        let is_outside = |bytes: &[u8]| u32::from(symbol(bytes)) >> degree != 0;
        let bad = if degree as usize == 8 * width {
            None
        } else {
            bytes.chunks_exact(width).position(is_outside)
        };

        let frame = coder.frame_len() * width;
        let good = &bytes[..bad.map_or(bytes.len(), |at| at * width / frame * frame)];
        let shares = good.par_chunks(SHARE.div_ceil(coder.depth) * frame).map(|bytes| {
            coder.code(
                &bytes
                    .chunks_exact(size_of::<S>())
                    .map(|bytes| S::truncate(symbol(bytes)))
                    .collect::<Vec<_>>(),
                &[],
            )
        });
        self.deliver(shares.collect::<Result<_>>()?, coder.depth, (offset..).step_by(frame))?;
        let Some(at) = bad.map(|at| at * width) else { return Ok(()) };
        bail!(
            "the symbol {} at offset {} is outside GF(2^{degree})",
            symbol(&bytes[at..at + width]),
            offset + at as u64
        )
    }

    /// A last short block is a shortened word.
    fn tail<S: Symbol>(&mut self, coder: &Coder<S>, bytes: &[u8], offset: u64) -> Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        let (symbols, whole) = (bytes.len() / size_of::<S>(), coder.frame_len());
        let parity = if coder.decoding.is_some() { coder.code.params().parity() } else { 0 };
        let place =
            format!("the input ends with {} at offset {offset}", counted(symbols, "symbol"));
        ensure!(
            bytes.len().is_multiple_of(size_of::<S>()),
            "{place} and then half of one; a symbol is two bytes"
        );
        ensure!(coder.depth == 1, "{place}, but an interleaved frame must be whole, with {whole}");
        ensure!(
            symbols > parity,
            "{place}, but a shortened word must have more than its {parity} of parity"
        );
        self.bytes(
            &Coder { code: coder.code.shortened(symbols - parity)?, ..*coder },
            bytes,
            offset,
        )
    }

    /// `places` are the frames' offsets or lines.
    fn deliver(
        &mut self,
        shares: Vec<Coded>,
        depth: usize,
        mut places: impl Iterator<Item = u64>,
    ) -> Result<()> {
        for Coded { output, outcomes, changes } in shares {
            self.output.write(&output)?;
            let mut lines = String::new();
            for (frame, (outcomes, place)) in outcomes.chunks(depth).zip(&mut places).enumerate() {
                lines.extend(
                    changes
                        .get(frame)
                        .map(|changes| self.tally.report_line(outcomes, place, changes)),
                );
                self.tally.count(outcomes, place);
            }
            self.report.as_mut().map_or(Ok(()), |report| report.write(lines.as_bytes()))?;
        }
        Ok(())
    }
}
