//! Encodes the input on all cores, and writes it in order.

use super::notation::{Notation, Source};
use super::tally::Tally;
use crate::runtime::Flow;
use anyhow::Result;
use cyclotome::rs::FramingError;
use cyclotome_cli::{output::Output, tuning::WORDS_PER_SHARE};
use rayon::prelude::*;

/// What became of a share of the input.
struct Encoded {
    output: Vec<u8>,
    frames: usize,
    /// What came after those frames, if the input was bad.
    fault: Option<FramingError>,
}

pub fn run(source: Source<'_>, output: &mut Output, tally: &mut Tally) -> Result<Flow> {
    let codec = source.codec;
    let share = WORDS_PER_SHARE.div_ceil(codec.depth()) * codec.message_bytes();
    let mut offset = 0;
    source.read(&mut |piece| {
        let shares: Vec<Encoded> =
            piece.bytes.par_chunks(share).map(|data| encode(source, data)).collect();
        for (encoded, offset) in shares.iter().zip((offset..).step_by(share)) {
            output.write(&encoded.output)?;
            tally.count_encoded(encoded.frames, codec.depth());
            encoded.fault.map_or(Ok(()), |fault| Err(fault.after(offset)))?;
        }
        offset += piece.bytes.len() as u64;
        Ok(Flow::after(output))
    })
}

fn encode(Source { codec, notation, .. }: Source<'_>, data: &[u8]) -> Encoded {
    let mut sent = Vec::new();
    let fault = codec.encode(data, &mut sent).err();
    let frames = sent.len().div_ceil(codec.frame_bytes());
    if notation == Notation::Binary {
        return Encoded { output: sent, frames, fault };
    }
    let mut output = Vec::new();
    for frame in sent.chunks(codec.frame_bytes()) {
        notation.print(frame, codec.symbol_bytes(), &mut output);
    }
    Encoded { output, frames, fault }
}
