//! Encodes the input on all cores, and writes it in order.

use super::{FileArgs, Notation, Source, Tally};
use crate::runtime::Flow;
use anyhow::Result;
use cyclotome_cli::{exit::Status, output::Output};
use rayon::prelude::*;

/// Appends the frames of some messages, which start at an offset in the input. After an error, those
/// that it did append are still written.
type Encode<'a> = &'a (dyn Fn(&[u8], u64, &mut Vec<u8>) -> Result<()> + Sync);

/// A code, as far as a stream needs it.
pub struct Encoder<'a> {
    pub source: Source<'a>,
    /// That of the output.
    pub notation: Notation,
    /// The bytes of messages that a thread takes at once.
    pub share: usize,
    pub frame_bytes: usize,
    /// The words in a frame.
    pub depth: usize,
    pub encode: Encode<'a>,
}

/// What became of a share of the input. It is used again, as fresh memory would cost more than encoding.
#[derive(Default)]
struct Encoded {
    sent: Vec<u8>,
    /// The same as text, if that is wanted.
    printed: Vec<u8>,
    /// What came after those frames, if the input was bad.
    fault: Option<anyhow::Error>,
}

impl Encoder<'_> {
    /// `name` is the code's, for the summary.
    pub fn run(&self, files: &FileArgs, name: &str) -> Result<Status> {
        let mut files = files.open(None, &[self.source.input])?;
        let mut tally = Tally::default();
        let ending = self.stream(&mut files.output, &mut tally);
        files.conclude(ending, &tally, || tally.say_encoded(name))
    }

    fn stream(&self, output: &mut Output, tally: &mut Tally) -> Result<Flow> {
        let (mut offset, mut results) = (0, Vec::new());
        self.source.read(&mut |piece| {
            let shares = piece.bytes.par_chunks(self.share);
            results.resize_with(results.len().max(shares.len()), Encoded::default);
            let results = &mut results[..shares.len()];
            shares.zip(&mut *results).enumerate().for_each(|(at, (data, encoded))| {
                self.encode_share(data, offset + (at * self.share) as u64, encoded);
            });

            for Encoded { sent, printed, fault } in results {
                output.write(if self.notation == Notation::Binary { sent } else { printed })?;
                tally.count_encoded(sent.len().div_ceil(self.frame_bytes), self.depth);
                fault.take().map_or(Ok(()), Err)?;
            }
            offset += piece.bytes.len() as u64;
            Ok(Flow::after(output))
        })
    }

    fn encode_share(&self, data: &[u8], offset: u64, encoded: &mut Encoded) {
        encoded.sent.clear();
        encoded.printed.clear();
        encoded.fault = (self.encode)(data, offset, &mut encoded.sent).err();
        if self.notation != Notation::Binary {
            for frame in encoded.sent.chunks(self.frame_bytes) {
                self.notation.print(frame, self.source.symbol_bytes, &mut encoded.printed);
            }
        }
    }
}
