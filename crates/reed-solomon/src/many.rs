//! A code's calls on many words, back to back or interleaved.

#[cfg(feature = "alloc")]
use crate::simd::Engine;
use crate::symbol::Storage;
use crate::{Code, Error, Options, Outcome, Symbol, Workspace};

/// Whole words of `n` symbols.
pub struct Words<'a, S> {
    pub symbols: &'a mut [S],
    pub n: usize,
    pub count: usize,
    /// Whether symbol j of word i is at `j * count + i`, and not at `i * n + j`.
    pub is_interleaved: bool,
}

impl<'a, S: Storage> Words<'a, S> {
    fn new(symbols: &'a mut [S], n: usize, is_interleaved: bool) -> Result<Self, Error> {
        match symbols.len() {
            found if found.is_multiple_of(n) => {
                Ok(Self { symbols, n, count: found / n, is_interleaved })
            }
            found => Err(Error::Ragged { found, n }),
        }
    }

    /// Calls `body` on one word, which is gathered into `room` if it does not lie in one piece.
    fn with_word<T>(
        &mut self,
        word: usize,
        room: &mut S::Row,
        body: impl FnOnce(&mut [S]) -> T,
    ) -> T {
        if !self.is_interleaved {
            return body(&mut self.symbols[word * self.n..][..self.n]);
        }
        let (gathered, rows) = (S::fit(room, self.n), self.symbols.chunks_exact(self.count));
        gathered.iter_mut().zip(rows).for_each(|(symbol, row)| *symbol = row[word]);
        let result = body(gathered);
        gathered
            .iter()
            .zip(self.symbols.chunks_exact_mut(self.count))
            .for_each(|(symbol, row)| row[word] = *symbol);
        result
    }
}

impl<S: Symbol> Code<S> {
    /// [`Code::encode`] on words that lie back to back, a SIMD vector of them at a time.
    pub fn encode_batch(&self, words: &mut [S]) -> Result<(), Error> {
        let (n, message) = (self.params().n, self.params().message());
        let words = Words::new(words, n, false)?;
        for first in (0..words.symbols.len()).step_by(n) {
            self.check_symbols(words.symbols, first + message.start..first + message.end)?;
        }
        self.encode_many(words);
        Ok(())
    }

    /// [`Code::encode`] on a frame of any depth I, in which symbol j of word i is at `j * I + i`.
    pub fn encode_interleaved(&self, frame: &mut [S]) -> Result<(), Error> {
        let (words, message) = (Words::new(frame, self.params().n, true)?, self.params().message());
        self.check_symbols(words.symbols, message.start * words.count..message.end * words.count)?;
        self.encode_many(words);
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

    /// [`Code::decode_batch`] with options, whose erasures are those of every word.
    pub fn decode_batch_with(
        &self,
        words: &mut [S],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        self.decode_many(Words::new(words, self.params().n, false)?, options, outcomes)
    }

    /// [`Code::decode_batch`] on a frame as [`Code::encode_interleaved`] lays it out.
    pub fn decode_interleaved(
        &self,
        frame: &mut [S],
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        self.decode_interleaved_with(frame, &Options::new(), outcomes)
    }

    /// [`Code::decode_interleaved`] with options, whose erasures are positions in every word.
    pub fn decode_interleaved_with(
        &self,
        frame: &mut [S],
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        self.decode_many(Words::new(frame, self.params().n, true)?, options, outcomes)
    }

    fn encode_many(&self, mut words: Words<'_, S>) {
        #[cfg(feature = "alloc")]
        if let Some(simd) = self.simd.as_ref().filter(|simd| simd.suits(words.count)) {
            return simd.encode_many(&self.algebra, words);
        }
        let mut room = S::EMPTY;
        (0..words.count)
            .for_each(|word| words.with_word(word, &mut room, |word| self.encode_checked(word)));
    }

    fn decode_many(
        &self,
        mut words: Words<'_, S>,
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        if outcomes.len() != words.count {
            return Err(Error::Outcomes { words: words.count, outcomes: outcomes.len() });
        }
        self.check_symbols(words.symbols, 0..words.symbols.len())?;
        self.check_erasures(options)?;

        let (mut room, mut workspace) = (S::EMPTY, Workspace::new());
        let mut alone = |words: &mut Words<'_, S>, word: usize| {
            Outcome::of(words.with_word(word, &mut room, |word| {
                self.decode_checked(word, options, &mut workspace)
            }))
        };
        let failures = |outcomes: &[Outcome]| {
            Ok(outcomes.iter().filter(|&&outcome| outcome == Outcome::Failed).count())
        };
        #[cfg(feature = "alloc")]
        if let Some(simd) = self.simd.as_ref().filter(|simd| simd.suits(words.count))
            && options.erasures.is_empty()
            && options.method != crate::Method::Transform
        {
            let reach = options.reach(self.params().parity(), 0);
            simd.decode_many(
                &self.algebra,
                crate::simd::Batch { words, reach, outcomes, alone: &mut alone },
            );
            return failures(outcomes);
        }
        outcomes
            .iter_mut()
            .enumerate()
            .for_each(|(word, outcome)| *outcome = alone(&mut words, word));
        failures(outcomes)
    }
}
