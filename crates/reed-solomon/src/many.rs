//! A code's calls on many words: back to back, interleaved, or in frames.

use crate::engine::{Batch, Words};
use crate::{Code, Error, Options, Outcome, Symbol, Workspace};
use cyclotome_simd::{Buffer, Layout};

impl<S: Symbol> Code<S> {
    /// [`Code::encode`] on words that lie back to back, a SIMD vector of them at a time.
    pub fn encode_batch(&self, words: &mut [S]) -> Result<(), Error> {
        self.encode_frames(words, 1)
    }

    /// [`Code::encode`] on a frame of any depth I, in which symbol j of word i is at `j * I + i`.
    pub fn encode_interleaved(&self, frame: &mut [S]) -> Result<(), Error> {
        self.encode_frames(frame, self.depth_of(frame)?)
    }

    /// [`Code::encode_interleaved`] on frames of `depth` words that lie back to back.
    pub fn encode_frames(&self, frames: &mut [S], depth: usize) -> Result<(), Error> {
        let layout = self.layout(frames, depth)?;
        let message = self.params().message();
        for start in (0..frames.len()).step_by(layout.frame_len()) {
            self.check_symbols(frames, start + message.start * depth..start + message.end * depth)?;
        }

        let mut spare = Buffer::EMPTY;
        let encode_alone = &mut |symbols: &mut [S], word: usize| {
            layout.with_column(symbols, word, &mut spare, |word| self.encode_checked(word));
        };
        match &self.engine {
            Some(engine) => {
                engine.encode_many(
                    &self.definition,
                    Words { symbols: frames, layout },
                    encode_alone,
                );
            }
            None => (0..layout.columns()).for_each(|word| encode_alone(frames, word)),
        }
        Ok(())
    }

    /// Corrects words that lie back to back, and sets an outcome for each. A word that fails is no
    /// error here: it is left as it was, and the result is the number of such words.
    ///
    /// ```
    /// use cyclotome_reed_solomon::{Code, Outcome, presets};
    ///
    /// let code = Code::<u8>::new(presets::CCSDS_255_223_DUAL)?;
    /// let (mut words, mut outcomes) = (vec![1; 255 * 100], [Outcome::Clean; 100]);
    /// code.encode_batch(&mut words)?;
    /// words[255 * 7 + 20] = 0;
    /// assert_eq!(code.decode_batch(&mut words, &mut outcomes)?, 0);
    /// assert_eq!(outcomes[6..8], [Outcome::Clean, Outcome::Corrected(1)]);
    /// # Ok::<(), cyclotome_reed_solomon::Error>(())
    /// ```
    pub fn decode_batch(&self, words: &mut [S], outcomes: &mut [Outcome]) -> Result<usize, Error> {
        self.decode_batch_with(words, &Options::new(), outcomes)
    }

    /// [`Code::decode_batch`] with options.
    pub fn decode_batch_with(
        &self,
        words: &mut [S],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        self.decode_frames(words, 1, options, outcomes)
    }

    /// [`Code::decode_batch`] on a frame as [`Code::encode_interleaved`] lays it out.
    pub fn decode_interleaved(
        &self,
        frame: &mut [S],
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        self.decode_interleaved_with(frame, &Options::new(), outcomes)
    }

    /// [`Code::decode_interleaved`] with options.
    pub fn decode_interleaved_with(
        &self,
        frame: &mut [S],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        self.decode_frames(frame, self.depth_of(frame)?, options, outcomes)
    }

    /// [`Code::decode_interleaved_with`] on frames of `depth` words that lie back to back. The lanes
    /// are filled across frames, so a small depth is as fast as a large one. The outcome of word i of
    /// frame f is at `f * depth + i`.
    ///
    /// ```
    /// use cyclotome_reed_solomon::{Code, Options, Outcome, presets};
    ///
    /// let code = Code::<u8>::new(presets::CCSDS_255_223_DUAL)?;
    /// let (mut frames, mut outcomes) = (vec![1; 100 * 4 * 255], [Outcome::Clean; 100 * 4]);
    /// code.encode_frames(&mut frames, 4)?;
    ///
    /// let mut erased = vec![false; frames.len()];
    /// frames[..128].fill(0);
    /// erased[..128].fill(true);
    /// code.decode_frames(&mut frames, 4, &Options::new().mask(&erased), &mut outcomes)?;
    /// assert_eq!(outcomes[3..5], [Outcome::Corrected(32), Outcome::Clean]);
    /// # Ok::<(), cyclotome_reed_solomon::Error>(())
    /// ```
    pub fn decode_frames(
        &self,
        frames: &mut [S],
        depth: usize,
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        let layout = self.layout(frames, depth)?;
        if outcomes.len() != layout.columns() {
            return Err(Error::Outcomes { words: layout.columns(), outcomes: outcomes.len() });
        }
        self.check_symbols(frames, 0..frames.len())?;
        options.check(self.params().n, frames.len())?;

        let mut spare = Buffer::EMPTY;
        let mut workspace = Workspace::new();
        let decode_alone = &mut |symbols: &mut [S], word: usize| {
            let erasures = options.erasures_of(layout, word);
            let decode =
                |word: &mut [S]| self.decode_checked(word, erasures, options, &mut workspace);
            Outcome::of(layout.with_column(symbols, word, &mut spare, decode))
        };
        let words = Words { symbols: frames, layout };
        let mut batch = Batch { words, options: *options, outcomes, decode_alone };
        match &self.engine {
            Some(engine) => engine.decode_many(&self.definition, batch),
            None => batch.decode_one_by_one(0..layout.columns()),
        }
        Ok(outcomes.iter().filter(|&&outcome| outcome == Outcome::Failed).count())
    }

    /// That of a single frame. An empty one has any.
    fn depth_of(&self, frame: &[S]) -> Result<usize, Error> {
        Ok(self.layout(frame, 1)?.columns().max(1))
    }

    fn layout(&self, symbols: &[S], depth: usize) -> Result<Layout, Error> {
        let (found, n) = (symbols.len(), self.params().n);
        match depth {
            0 => Err(Error::ZeroDepth),
            1 => Layout::new(found, n, depth).map_err(|_| Error::Ragged { found, n }),
            _ => Layout::new(found, n, depth).map_err(|_| Error::Frames { found, n, depth }),
        }
    }
}
