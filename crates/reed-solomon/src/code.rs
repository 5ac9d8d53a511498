//! A code, and its calls on one word.

use crate::definition::Definition;
use crate::options::Erasures;
use crate::simd::Handle;
use crate::spectrum::TransformDecoder;
use crate::workspace::{Correction, Workspace};
use crate::{Error, Method, Options, Params, Report, Symbol, plain};
use core::{fmt, ops::Range};
use cyclotome_locator::Uncorrectable;
use cyclotome_simd::{Backend, Buffer};

/// An encoder and decoder for one code. It is `Send + Sync`, and works through `&self`.
///
/// A word is decoded if and only if a codeword is within reach, which is to say
/// `2 * errors + erasures <= n - k`. On any error the caller's symbols are left as they were.
#[derive(Clone)]
pub struct Code<S: Symbol> {
    pub(crate) definition: Definition<S>,
    /// With none, the codec is the plain one.
    pub(crate) engine: Option<Handle<S>>,
    transform_decoder: TransformDecoder<S>,
    backend: Backend,
}

impl<S: Symbol> fmt::Debug for Code<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Code").field(self.params()).finish()
    }
}

impl<S: Symbol> Code<S> {
    /// Checks the parameters and builds the tables for single words. Those for batches are built on
    /// first use. With std, the tables of a field are shared by all its codes.
    pub fn new(params: Params) -> Result<Self, Error> {
        Self::on(params, Backend::active())
    }

    /// [`Code::new`] on a chosen back end.
    #[doc(hidden)]
    pub fn on(params: Params, backend: Backend) -> Result<Self, Error> {
        let definition = Definition::new(params)?;
        Ok(Self {
            engine: S::engine(&definition, backend),
            transform_decoder: TransformDecoder::new(&definition, S::kernels()),
            definition,
            backend,
        })
    }

    /// The code with `k` symbols in a message, and as much parity.
    pub fn shortened(&self, k: usize) -> Result<Self, Error> {
        Self::on(self.params().shortened(k), self.backend)
    }

    /// Its parameters.
    pub fn params(&self) -> &Params {
        &self.definition.params
    }

    /// Fills in the parity of a word whose message is in place, at [`Params::message`].
    pub fn encode(&self, word: &mut [S]) -> Result<(), Error> {
        self.check_len(word)?;
        self.check_symbols(word, self.params().message())?;
        self.encode_checked(word);
        Ok(())
    }

    /// Corrects a word in place. `erasures` are the positions of symbols that are not to be trusted.
    pub fn decode(&self, word: &mut [S], erasures: &[usize]) -> Result<Report, Error> {
        let options = Options::new().erasures(erasures);
        self.check_word(word, &options)?;
        // Most words are clean, and need no workspace.
        let mut remainder = Buffer::EMPTY;
        match self.remainder(word, &mut remainder) {
            None if erasures.is_empty() => Ok(Report::default()),
            remainder => {
                let erasures = Erasures { listed: erasures, flags: &[], step: 1 };
                self.correct(word, remainder, erasures, &options, &mut Correction::new())
            }
        }
    }

    /// [`Code::decode`] with options. It leaves [`Workspace::positions`], and allocates nothing once
    /// the workspace has met errors and erasures.
    ///
    /// ```
    /// use cyclotome_reed_solomon::{Code, Options, Workspace, presets};
    ///
    /// let code = Code::<u16>::new(presets::KP4)?;
    /// let (mut word, mut workspace) = ([0; 544], Workspace::new());
    /// word[100] = 1000;
    /// code.decode_with(&mut word, &Options::new().max_errors(3), &mut workspace)?;
    /// assert!(workspace.positions().eq([100]));
    /// # Ok::<(), cyclotome_reed_solomon::Error>(())
    /// ```
    pub fn decode_with(
        &self,
        word: &mut [S],
        options: &Options<'_>,
        workspace: &mut Workspace<S>,
    ) -> Result<Report, Error> {
        workspace.correction.clear();
        self.check_word(word, options)?;
        let flags = options.mask.unwrap_or_default();
        let erasures = Erasures { listed: options.erasures, flags, step: 1 };
        self.decode_checked(word, erasures, options, workspace)
    }

    pub(crate) fn encode_checked(&self, word: &mut [S]) {
        let (message, parity) = self.definition.split(word);
        self.parity(message, parity);
    }

    pub(crate) fn decode_checked(
        &self,
        word: &mut [S],
        erasures: Erasures<'_>,
        options: &Options<'_>,
        workspace: &mut Workspace<S>,
    ) -> Result<Report, Error> {
        let remainder = self.remainder(word, &mut workspace.remainder);
        self.correct(word, remainder, erasures, options, &mut workspace.correction)
    }

    /// The word modulo the generator, in the code's order, unless that is zero.
    #[inline]
    fn remainder<'a>(&self, word: &mut [S], buffer: &'a mut Buffer<S>) -> Option<&'a mut [S]> {
        let (message, received_parity) = self.definition.split(word);
        let remainder = buffer.fit(received_parity.len());
        self.parity(message, remainder);
        let mut is_clean = true;
        for (symbol, &received) in remainder.iter_mut().zip(&*received_parity) {
            *symbol ^= received;
            is_clean &= *symbol == S::ZERO;
        }
        (!is_clean).then_some(remainder)
    }

    fn correct(
        &self,
        word: &mut [S],
        remainder: Option<&mut [S]>,
        erasures: Erasures<'_>,
        options: &Options<'_>,
        correction: &mut Correction<S>,
    ) -> Result<Report, Error> {
        let (code, params) = (&self.definition, self.params());
        let erasures = correction.erase(erasures, params)?;
        let Some(remainder) = remainder else {
            return Ok(Report { erasures, ..Report::default() });
        };
        let problem =
            correction.problem(params, erasures, options.radius(params.parity(), erasures));
        let solved = match (options.method, &self.engine) {
            (Method::Transform, _) => self.transform_decoder.solve(code, word, remainder, problem),
            (_, Some(engine)) => engine.solve(code, remainder, problem),
            (_, None) => plain::solve(code, remainder, problem),
        };
        match solved {
            Ok(()) => Ok(correction.apply(word, params, erasures)),
            Err(Uncorrectable) => Err(Error::Uncorrectable),
        }
    }

    fn parity(&self, message: &[S], parity: &mut [S]) {
        match &self.engine {
            Some(engine) => engine.parity(&self.definition, message, parity),
            None => plain::parity(&self.definition, message, parity),
        }
    }

    /// Checks that the symbols in `range` are elements of the field.
    pub(crate) fn check_symbols(&self, symbols: &[S], range: Range<usize>) -> Result<(), Error> {
        let degree = self.params().poly.ilog2();
        if degree as usize == 8 * S::PLANES {
            return Ok(());
        }
        let is_outside = |symbol: u16| symbol >> degree != 0;
        // A fold is vectorised, where a search is not.
        let all_bits = symbols[range.clone()].iter().fold(0, |all, &symbol| all | symbol.into());
        if !is_outside(all_bits) {
            return Ok(());
        }
        let mut numbered = range.map(|position| (position, symbols[position].into()));
        match numbered.find(|&(_, symbol)| is_outside(symbol)) {
            Some((position, symbol)) => Err(Error::Symbol { position, symbol, degree }),
            None => Ok(()),
        }
    }

    fn check_word(&self, word: &[S], options: &Options<'_>) -> Result<(), Error> {
        self.check_len(word)?;
        self.check_symbols(word, 0..word.len())?;
        options.check(word.len(), word.len())
    }

    fn check_len(&self, word: &[S]) -> Result<(), Error> {
        let (found, n) = (word.len(), self.params().n);
        if found == n { Ok(()) } else { Err(Error::Length { found, n }) }
    }
}
