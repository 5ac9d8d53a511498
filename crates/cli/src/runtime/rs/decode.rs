//! Finds the input's frames as they arrive, and decodes them.

use super::findings::Findings;
use super::mask::Mask;
use super::mistakes::Start;
use super::skips::Skips;
use crate::runtime::Flow;
use crate::runtime::words::decode::{Decoded, Sink};
use crate::runtime::words::{Marker, Piece, Record, Source};
use anyhow::{Result, anyhow};
use cyclotome::rs::{Codec, Found, Frame, Options, Outcome, Receiver};
use cyclotome_cli::exit::Status;

/// One run.
pub struct Decoder<'a> {
    pub source: Source<'a>,
    pub codec: &'a Codec,
    pub mask: Option<Mask>,
    /// Whether the flags are all `?`, and none is from a file.
    pub flags_are_blanks: bool,
    pub sink: Sink,
    pub findings: Findings,
    pub skips: Skips,
}

impl Decoder<'_> {
    pub fn run(mut self, options: &Options<'_>) -> Result<Status> {
        let ending = self.stream(options);
        let has_markers = self.has_markers();
        let Self { codec, sink: Sink { files, mut tally, .. }, findings, skips, .. } = self;
        tally.lost = skips.lost;
        files.conclude(ending, &tally, || {
            findings.summarise(codec.params(), &tally, &skips, has_markers)
        })
    }

    fn has_markers(&self) -> bool {
        self.source.block.is_none()
    }

    fn stream(&mut self, options: &Options<'_>) -> Result<Flow> {
        let mut receiver = Receiver::new(self.codec, options)?;
        let mut start = Start::default();
        let source = self.source;
        let flow = source.read(&mut |piece| {
            if start.add(&piece) && !self.has_markers() {
                start.look_for_marker(self.codec);
            }
            let flags = self.flags(&piece)?;
            self.deliver(receiver.push(piece.bytes, flags.as_deref())?, piece.lines)?;
            Ok(Flow::after(&self.sink.files.output))
        })?;
        if flow == Flow::Open {
            let last = receiver.finish().map_err(|error| anyhow!("{error}{}", start.hint()))?;
            self.deliver(last, &[])?;
            self.mask.as_mut().map_or(Ok(()), Mask::finish)?;
        }
        Ok(Flow::after(&self.sink.files.output))
    }

    /// The erasures of the mask and of the text together, if there are any.
    fn flags(&mut self, piece: &Piece<'_>) -> Result<Option<Vec<bool>>> {
        let symbols = piece.bytes.len() / self.codec.symbol_bytes();
        let mut flags = self.mask.as_mut().map(|mask| mask.read(symbols)).transpose()?;
        for &position in piece.erased {
            flags.get_or_insert_with(|| vec![false; symbols])[position] = true;
        }
        Ok(flags)
    }

    /// `lines` are those of the frames, if they have any.
    fn deliver(&mut self, found: Found<'_>, lines: &[usize]) -> Result<()> {
        let (has_markers, flags_are_blanks) = (self.has_markers(), self.flags_are_blanks);
        let decode = |(share, findings): &mut (Found<'_>, Findings), decoded: &mut Decoded| {
            let mut corrections = Vec::new();
            Ok(share.decode(|frame| {
                corrections.clear();
                corrections.extend(frame.outcomes.iter().map(corrected));
                if flags_are_blanks {
                    count_every_erasure(&frame, &mut corrections);
                }
                findings.add(&frame);
                let Frame { start, skipped, is_inverted, .. } = frame;
                let changes = if decoded.is_reported() { frame.changes() } else { Vec::new() };
                let marker = has_markers.then_some(Marker { skipped, is_inverted });
                decoded.add(
                    Record { start, changes, marker },
                    &corrections,
                    frame.bytes,
                    frame.message,
                );
            })?)
        };
        self.skips.add(found.skips());
        let mut shares: Vec<_> =
            found.parts().map(|part| (part, self.findings.restarted())).collect();
        self.sink.deliver(&mut shares, lines, decode, |(_, findings)| {
            self.findings.join(std::mem::take(findings));
        })
    }
}

/// The symbols that were corrected in a word, unless it failed.
fn corrected(outcome: &Outcome) -> Option<usize> {
    match *outcome {
        Outcome::Clean => Some(0),
        Outcome::Corrected(symbols) => Some(symbols),
        _ => None,
    }
}

/// A `?` had no value, so it counts as corrected even where it turns out to be zero.
fn count_every_erasure(frame: &Frame<'_>, corrections: &mut [Option<usize>]) {
    let mut changes = None;
    for position in frame.masked() {
        if changes.get_or_insert_with(|| frame.changes()).binary_search(&position).is_err()
            && let Some(count) = &mut corrections[position % frame.outcomes.len()]
        {
            *count += 1;
        }
    }
}
