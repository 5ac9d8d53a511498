//! A code's calls on many words, back to back or interleaved.

use crate::engine::{Batch, Engine, Words};
use crate::{Code, Error, Method, Options, Outcome, Symbol, Workspace};
use cyclotome_simd::{Buffer, Layout};

impl<S: Symbol> Code<S> {
    /// [`Code::encode`] on words that lie back to back, a SIMD vector of them at a time.
    pub fn encode_batch(&self, words: &mut [S]) -> Result<(), Error> {
        let words = self.table(words, Layout::ColumnMajor)?;
        let message = self.params().message();
        for first in (0..words.symbols().len()).step_by(self.params().n) {
            self.check_symbols(words.symbols(), first + message.start..first + message.end)?;
        }
        self.encode_many(words);
        Ok(())
    }

    /// [`Code::encode`] on a frame of any depth I, in which symbol j of word i is at `j * I + i`.
    pub fn encode_interleaved(&self, frame: &mut [S]) -> Result<(), Error> {
        let words = self.table(frame, Layout::RowMajor)?;
        let message = self.params().message();
        let messages = words.offset(message.start, 0)..words.offset(message.end, 0);
        self.check_symbols(words.symbols(), messages)?;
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
        self.decode_many(self.table(words, Layout::ColumnMajor)?, options, outcomes)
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
        self.decode_many(self.table(frame, Layout::RowMajor)?, options, outcomes)
    }

    fn table<'a>(&self, symbols: &'a mut [S], layout: Layout) -> Result<Words<'a, S>, Error> {
        let (found, n) = (symbols.len(), self.params().n);
        Words::new(symbols, n, layout).map_err(|_| Error::Ragged { found, n })
    }

    /// The engine, if it should take these words side by side.
    fn engine_for(&self, words: &Words<'_, S>) -> Option<&dyn Engine<S>> {
        let engine = &**self.engine.as_ref()?;
        engine.suits(&self.definition, words.column_count()).then_some(engine)
    }

    fn encode_many(&self, mut words: Words<'_, S>) {
        if let Some(engine) = self.engine_for(&words) {
            return engine.encode_many(&self.definition, words);
        }
        let mut spare = Buffer::EMPTY;
        for word in 0..words.column_count() {
            words.with_column(word, &mut spare, |word| self.encode_checked(word));
        }
    }

    fn decode_many(
        &self,
        mut words: Words<'_, S>,
        options: &Options<'_>,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        if outcomes.len() != words.column_count() {
            return Err(Error::Outcomes { words: words.column_count(), outcomes: outcomes.len() });
        }
        self.check_symbols(words.symbols(), 0..words.symbols().len())?;
        self.check_erasures(options)?;

        let mut spare = Buffer::EMPTY;
        let mut workspace = Workspace::new();
        let decode_alone = &mut |words: &mut Words<'_, S>, word: usize| {
            let decode = |word: &mut [S]| self.decode_checked(word, options, &mut workspace);
            Outcome::of(words.with_column(word, &mut spare, decode))
        };
        let fits_lanes = options.erasures.is_empty() && options.method != Method::Transform;
        if let Some(engine) = self.engine_for(&words).filter(|_| fits_lanes) {
            let radius = options.radius(self.params().parity(), 0);
            engine.decode_many(&self.definition, Batch { words, radius, outcomes, decode_alone });
        } else {
            for (word, outcome) in outcomes.iter_mut().enumerate() {
                *outcome = decode_alone(&mut words, word);
            }
        }
        Ok(outcomes.iter().filter(|&&outcome| outcome == Outcome::Failed).count())
    }
}
