//! Encodes or decodes some whole frames in memory. A frame of depth 1 is a word.

use crate::running::vectors;
use anyhow::Result;
use cyclotome::rs::{Code, Options, Outcome, Symbol, Workspace};
use cyclotome_formats::vectors::UNCORRECTABLE;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Decoding {
    pub options: Options<'static>,
    pub keeps_parity: bool,
    pub drops_failures: bool,
    pub lists_changes: bool,
}

pub struct Coder<S: Symbol> {
    pub code: Code<S>,
    pub depth: usize,
    pub is_text: bool,
    /// There is none when encoding.
    pub decoding: Option<Decoding>,
}

/// What became of some frames.
#[derive(Default)]
pub struct Coded {
    pub output: Vec<u8>,
    /// One for each word.
    pub outcomes: Vec<Outcome>,
    /// For each frame the positions that changed, if they were asked for.
    pub changes: Vec<Vec<usize>>,
}

impl<S: Symbol> Coder<S> {
    /// The symbols of a word that the input has.
    pub fn given(&self) -> Range<usize> {
        if self.decoding.is_some() { 0..self.code.params().n } else { self.code.params().message() }
    }

    /// The symbols in a frame of input.
    pub fn frame_len(&self) -> usize {
        self.given().len() * self.depth
    }

    /// `erasures` are positions in `frames`.
    pub fn code(&self, frames: &[S], erasures: &[usize]) -> Result<Coded> {
        let (n, depth, given) = (self.code.params().n, self.depth, self.given());
        // Frames are seldom as deep as a vector is wide, so their words are batched together.
        let mut words = vec![S::default(); frames.len() / given.len() * n];
        for (frame, words) in frames.chunks(self.frame_len()).zip(words.chunks_mut(n * depth)) {
            for (first, word) in words.chunks_mut(n).enumerate() {
                match depth {
                    1 => word[given.clone()].copy_from_slice(frame),
                    _ => word[given.clone()]
                        .iter_mut()
                        .zip(frame[first..].iter().step_by(depth))
                        .for_each(|(to, from)| *to = *from),
                }
            }
        }
        let mut coded =
            Coded { outcomes: vec![Outcome::Clean; words.len() / n], ..Coded::default() };
        let Some(decoding) = self.decoding else {
            self.code.encode_batch(&mut words)?;
            words.chunks(n * depth).for_each(|words| self.print(words, 0..n, &mut coded.output));
            return Ok(coded);
        };

        self.decode(&mut words, erasures, decoding.options, &mut coded.outcomes)?;
        let printed = if decoding.keeps_parity { 0..n } else { self.code.params().message() };
        for ((words, frame), outcomes) in
            words.chunks(n * depth).zip(frames.chunks(n * depth)).zip(coded.outcomes.chunks(depth))
        {
            match outcomes.contains(&Outcome::Failed) {
                true if decoding.drops_failures => {}
                true if self.is_text => coded.output.extend(format!("{UNCORRECTABLE}\n").bytes()),
                _ => self.print(words, printed.clone(), &mut coded.output),
            }
            if decoding.lists_changes {
                coded.changes.push(
                    (0..frame.len())
                        .filter(|&at| frame[at] != words[at % depth * n + at / depth])
                        .collect(),
                );
            }
        }
        Ok(coded)
    }

    fn decode(
        &self,
        words: &mut [S],
        erasures: &[usize],
        options: Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<()> {
        if erasures.is_empty() {
            self.code.decode_batch_with(words, &options, outcomes)?;
            return Ok(());
        }
        let (n, depth, mut workspace) = (self.code.params().n, self.depth, Workspace::new());
        let mut of_word = vec![Vec::new(); outcomes.len()];
        erasures
            .iter()
            .for_each(|at| of_word[at / (n * depth) * depth + at % depth].push(at / depth % n));
        for ((word, erasures), outcome) in words.chunks_mut(n).zip(&of_word).zip(outcomes) {
            *outcome =
                match self.code.decode_with(word, &options.erasures(erasures), &mut workspace) {
                    // A `?` is filled in even if its symbol is zero.
                    Ok(report) if report.erasures > 0 => {
                        Outcome::Corrected(report.errors + report.erasures)
                    }
                    result => Outcome::of(result),
                };
        }
        Ok(())
    }

    /// Appends some positions of one frame's words, interleaved.
    fn print(&self, words: &[S], positions: Range<usize>, output: &mut Vec<u8>) {
        let n = self.code.params().n;
        let interleaved = positions
            .clone()
            .flat_map(|at| words[at..].iter().step_by(n))
            .map(|&symbol| symbol.into());
        match self.depth {
            _ if self.is_text => vectors::write(output, interleaved.map(u64::from)),
            1 if size_of::<S>() == 1 => output
                .extend(words[positions].iter().map(|&symbol| Into::<u16>::into(symbol) as u8)),
            _ => interleaved.for_each(|symbol: u16| {
                output.extend_from_slice(&symbol.to_le_bytes()[..size_of::<S>()])
            }),
        }
    }
}
