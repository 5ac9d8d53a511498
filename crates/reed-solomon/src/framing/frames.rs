//! Encodes or decodes some whole frames of bytes.
//!
//! A frame is seldom as deep as a vector is wide. So the words of all the frames are laid back to
//! back, and go as one batch.

use crate::{Code, Error, Options, Outcome, Symbol, Workspace};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// One frame, after decoding.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// All its bytes. A word that failed is as it was received.
    pub bytes: &'a [u8],
    /// The part of those that is data.
    pub message: &'a [u8],
    /// What became of each word. Every erased symbol counts as corrected, even if it was right.
    pub outcomes: &'a [Outcome],
    received: &'a [u8],
    symbol_bytes: usize,
}

impl Frame<'_> {
    /// The positions of the symbols that changed, ascending.
    pub fn changes(&self) -> impl Iterator<Item = usize> + '_ {
        let pairs =
            self.bytes.chunks(self.symbol_bytes).zip(self.received.chunks(self.symbol_bytes));
        pairs.enumerate().filter(|(_, (now, before))| now != before).map(|(position, _)| position)
    }
}

/// A symbol from its bytes, the low one first.
#[inline(always)]
pub fn read_symbol(bytes: &[u8]) -> u16 {
    bytes.iter().rev().fold(0, |symbol, &byte| symbol << 8 | u16::from(byte))
}

pub struct Frames<'a, S: Symbol> {
    pub code: &'a Code<S>,
    pub depth: usize,
}

impl<S: Symbol> Frames<'_, S> {
    pub fn encode(&self, data: &[u8], frames: &mut Vec<u8>) -> Result<(), Error> {
        let mut words = self.read_words(data, self.code.params().message());
        self.code.encode_batch(&mut words)?;
        self.write_frames(&words, frames);
        Ok(())
    }

    /// `erased` counts symbols from the start of `received`.
    pub fn decode(
        &self,
        received: &[u8],
        erased: &[usize],
        options: &Options<'_>,
        take: &mut dyn FnMut(Frame<'_>),
    ) -> Result<(), Error> {
        let params = self.code.params();
        let mut words = self.read_words(received, 0..params.n);
        let mut outcomes = vec![Outcome::Clean; words.len() / params.n];
        if erased.is_empty() && options.erasures.is_empty() {
            self.code.decode_batch_with(&mut words, options, &mut outcomes)?;
        } else {
            self.decode_one_by_one(&mut words, erased, options, &mut outcomes)?;
        }
        let mut corrected = Vec::new();
        self.write_frames(&words, &mut corrected);

        let row_bytes = self.depth * S::PLANES;
        let frame_bytes = params.n * row_bytes;
        let message = params.message().start * row_bytes..params.message().end * row_bytes;
        let frames = corrected.chunks(frame_bytes).zip(received.chunks(frame_bytes));
        for ((bytes, received), outcomes) in frames.zip(outcomes.chunks(self.depth)) {
            let message = &bytes[message.clone()];
            take(Frame { bytes, message, outcomes, received, symbol_bytes: S::PLANES });
        }
        Ok(())
    }

    fn decode_one_by_one(
        &self,
        words: &mut [S],
        erased: &[usize],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<(), Error> {
        let n = self.code.params().n;
        let mut erasures = vec![options.erasures.to_vec(); outcomes.len()];
        for &at in erased {
            let (row, column) = (at / self.depth, at % self.depth);
            erasures[row / n * self.depth + column].push(row % n);
        }
        let mut workspace = Workspace::new();
        for ((word, erasures), outcome) in words.chunks_mut(n).zip(&erasures).zip(outcomes) {
            *outcome =
                match self.code.decode_with(word, &options.erasures(erasures), &mut workspace) {
                    Ok(report) if report.erasures > 0 => {
                        Outcome::Corrected(report.errors + report.erasures)
                    }
                    result @ (Ok(_) | Err(Error::Uncorrectable)) => Outcome::of(result),
                    Err(error) => return Err(error),
                };
        }
        Ok(())
    }

    /// The words of some frames that have only these positions, back to back.
    fn read_words(&self, frames: &[u8], positions: Range<usize>) -> Vec<S> {
        let n = self.code.params().n;
        let word_bytes = positions.len() * S::PLANES;
        let mut words = vec![S::ZERO; frames.len() / word_bytes * n];
        for (frame, words) in
            frames.chunks(word_bytes * self.depth).zip(words.chunks_mut(n * self.depth))
        {
            for (column, word) in words.chunks_mut(n).enumerate() {
                let symbols = word[positions.clone()].iter_mut();
                let sources = frame[column * S::PLANES..].chunks_exact(S::PLANES);
                let read =
                    |(symbol, bytes): (&mut S, &[u8])| *symbol = S::truncate(read_symbol(bytes));
                // With no step, the loop is vectorised.
                match self.depth {
                    1 => symbols.zip(sources).for_each(read),
                    depth => symbols.zip(sources.step_by(depth)).for_each(read),
                }
            }
        }
        words
    }

    /// Appends the frames of some words that are back to back.
    fn write_frames(&self, words: &[S], frames: &mut Vec<u8>) {
        let n = self.code.params().n;
        let start = frames.len();
        frames.resize(start + words.len() * S::PLANES, 0);
        let frames = frames[start..].chunks_mut(n * self.depth * S::PLANES);
        for (frame, words) in frames.zip(words.chunks(n * self.depth)) {
            for (column, word) in words.chunks(n).enumerate() {
                let targets = frame[column * S::PLANES..].chunks_exact_mut(S::PLANES);
                let write = |(&symbol, bytes): (&S, &mut [u8])| {
                    bytes.copy_from_slice(&symbol.into().to_le_bytes()[..S::PLANES]);
                };
                match self.depth {
                    1 => word.iter().zip(targets).for_each(write),
                    depth => word.iter().zip(targets.step_by(depth)).for_each(write),
                }
            }
        }
    }
}
