//! Encodes the input on all cores, and writes it in order.

use super::notation::{Notation, Source};
use super::tally::Tally;
use crate::runtime::Flow;
use anyhow::Result;
use cyclotome::rs::FramingError;
use cyclotome_cli::{output::Output, tuning::WORDS_PER_SHARE};
use rayon::prelude::*;

/// What became of a share of the input. It is used again, as fresh memory would cost more than encoding.
#[derive(Default)]
struct Encoded {
    sent: Vec<u8>,
    /// The same as text, if that is wanted.
    printed: Vec<u8>,
    /// What came after those frames, if the input was bad.
    fault: Option<FramingError>,
}

pub fn run(source: Source<'_>, output: &mut Output, tally: &mut Tally) -> Result<Flow> {
    let codec = source.codec;
    let share = WORDS_PER_SHARE.div_ceil(codec.depth()) * codec.message_bytes();
    let (mut offset, mut results) = (0, Vec::new());
    source.read(&mut |piece| {
        let shares = piece.bytes.par_chunks(share);
        results.resize_with(results.len().max(shares.len()), Encoded::default);
        let results = &mut results[..shares.len()];
        shares.zip(&mut *results).for_each(|(data, encoded)| encode(source, data, encoded));

        for (Encoded { sent, printed, fault }, offset) in
            results.iter().zip((offset..).step_by(share))
        {
            output.write(if source.notation == Notation::Binary { sent } else { printed })?;
            tally.count_encoded(sent.len().div_ceil(codec.frame_bytes()), codec.depth());
            fault.map_or(Ok(()), |fault| Err(fault.after(offset)))?;
        }
        offset += piece.bytes.len() as u64;
        Ok(Flow::after(output))
    })
}

fn encode(Source { codec, notation, .. }: Source<'_>, data: &[u8], encoded: &mut Encoded) {
    encoded.sent.clear();
    encoded.printed.clear();
    encoded.fault = codec.encode(data, &mut encoded.sent).err();
    if notation != Notation::Binary {
        for frame in encoded.sent.chunks(codec.frame_bytes()) {
            notation.print(frame, codec.symbol_bytes(), &mut encoded.printed);
        }
    }
}
