//! Finds the input's frames as they arrive, decodes them on all cores, and writes them in order.

use super::mask::Mask;
use super::mistakes::{Pattern, Start};
use super::notation::{Notation, Piece, Source};
use super::tally::{Record, Tally};
use crate::runtime::Flow;
use anyhow::{Result, anyhow};
use cyclotome::rs::{Found, Frame, FramingError, Options, Outcome, Receiver};
use cyclotome_cli::output::Output;
use cyclotome_formats::vectors::UNCORRECTABLE;
use rayon::prelude::*;

/// What is done with each frame.
pub struct Decoder<'a> {
    pub source: Source<'a>,
    pub options: Options<'a>,
    /// Whether the flags are all `?`, and none is from a file.
    pub flags_are_blanks: bool,
    pub keeps_parity: bool,
    pub drops_failures: bool,
}

/// Where the results go.
pub struct Sinks<'a> {
    pub output: &'a mut Output,
    pub report: Option<&'a mut Output>,
    pub tally: &'a mut Tally,
}

/// What became of some frames. It is used again, as fresh memory would cost more than decoding.
#[derive(Default)]
struct Decoded {
    output: Vec<u8>,
    records: Vec<Record>,
    /// One for each word.
    outcomes: Vec<Outcome>,
    pattern: Pattern,
    /// What came after those frames, if the input was bad.
    fault: Option<FramingError>,
}

impl Decoder<'_> {
    pub fn run(&self, mut mask: Option<Mask>, sinks: &mut Sinks<'_>) -> Result<Flow> {
        let Source { codec, block, .. } = self.source;
        let mut receiver = Receiver::new(codec, &self.options)?;
        let parts = &mut Vec::new();
        let mut start = Start::default();
        let flow = self.source.read(&mut |piece| {
            if start.add(&piece) && block.is_some() {
                start.look_for_marker(codec);
            }
            let flags = self.flags(&piece, mask.as_mut())?;
            self.deliver(receiver.push(piece.bytes, flags.as_deref())?, piece.lines, parts, sinks)?;
            Ok(Flow::after(sinks.output))
        })?;
        if flow == Flow::Open {
            let last = receiver.finish().map_err(|error| anyhow!("{error}{}", start.hint()))?;
            self.deliver(last, &[], parts, sinks)?;
            mask.as_mut().map_or(Ok(()), Mask::finish)?;
        }
        Ok(Flow::after(sinks.output))
    }

    /// The erasures of the mask and of the text together, if there are any.
    fn flags(&self, piece: &Piece<'_>, mask: Option<&mut Mask>) -> Result<Option<Vec<bool>>> {
        let symbols = piece.bytes.len() / self.source.codec.symbol_bytes();
        let mut flags = mask.map(|mask| mask.read(symbols)).transpose()?;
        for &position in piece.erased {
            flags.get_or_insert_with(|| vec![false; symbols])[position] = true;
        }
        Ok(flags)
    }

    /// `lines` are those of the frames, if they have any.
    fn deliver(
        &self,
        found: Found<'_>,
        lines: &[usize],
        parts: &mut Vec<Decoded>,
        sinks: &mut Sinks<'_>,
    ) -> Result<()> {
        let (is_reported, pattern) = (sinks.report.is_some(), &sinks.tally.pattern);
        let shares: Vec<Found<'_>> = found.parts().collect();
        parts.resize_with(parts.len().max(shares.len()), Decoded::default);
        let parts = &mut parts[..shares.len()];
        parts.par_iter_mut().zip(shares).for_each(|(part, share)| {
            part.pattern = pattern.restarted();
            self.decode(share, is_reported, part);
        });

        sinks.tally.skips.add(found.skips());
        let mut lines = lines.iter().copied();
        for part in parts {
            sinks.output.write(&part.output)?;
            let mut report = String::new();
            for (record, outcomes) in
                part.records.iter().zip(part.outcomes.chunks(self.source.codec.depth()))
            {
                let place = lines.next().map_or(record.start / 8, |line| line as u64);
                if is_reported {
                    report += &sinks.tally.report_line(record, outcomes, place);
                }
                sinks.tally.count(record, outcomes, place);
            }
            sinks.tally.pattern.join(std::mem::take(&mut part.pattern));
            sinks.report.as_mut().map_or(Ok(()), |file| file.write(report.as_bytes()))?;
            part.fault.map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    fn decode(&self, found: Found<'_>, is_reported: bool, decoded: &mut Decoded) {
        decoded.output.clear();
        decoded.records.clear();
        decoded.outcomes.clear();
        let result = found.decode(|frame| {
            let first = decoded.outcomes.len();
            decoded.outcomes.extend_from_slice(frame.outcomes);
            if self.flags_are_blanks {
                count_every_erasure(&frame, &mut decoded.outcomes[first..]);
            }
            decoded.pattern.add(&frame);
            decoded.records.push(Record::of(&frame, is_reported));
            self.print(&frame, &mut decoded.output);
        });
        decoded.fault = result.err();
    }

    fn print(&self, frame: &Frame<'_>, output: &mut Vec<u8>) {
        let Source { codec, notation, .. } = self.source;
        let printed = if self.keeps_parity { frame.bytes } else { frame.message };
        match frame.outcomes.contains(&Outcome::Failed) {
            true if self.drops_failures => {}
            true if notation != Notation::Binary => {
                output.extend(format!("{UNCORRECTABLE}\n").bytes())
            }
            _ => notation.print(printed, codec.symbol_bytes(), output),
        }
    }
}

/// A `?` had no value, so it counts as corrected even where it turns out to be zero.
fn count_every_erasure(frame: &Frame<'_>, outcomes: &mut [Outcome]) {
    let mut changes = None;
    for position in frame.masked() {
        if changes.get_or_insert_with(|| frame.changes()).binary_search(&position).is_err() {
            let outcome = &mut outcomes[position % frame.outcomes.len()];
            *outcome = match *outcome {
                Outcome::Clean => Outcome::Corrected(1),
                Outcome::Corrected(count) => Outcome::Corrected(count + 1),
                failed => failed,
            };
        }
    }
}
