//! A code, and its calls on one word.

use crate::algebra::Algebra;
#[cfg(feature = "alloc")]
use crate::simd::Engine;
use crate::workspace::{Problem, Solver};
use crate::{Error, Method, Options, Order, Params, Report, Symbol, Workspace, plain, spectrum};
use core::{fmt, ops::Range};
use cyclotome_field::Backend;

/// An encoder and decoder for one code. It is `Send + Sync`, and works through `&self`.
///
/// A word is decoded if and only if a codeword is within reach, which is to say
/// `2 * errors + erasures <= n - k`. On any error the caller's symbols are left as they were.
#[derive(Clone)]
pub struct Code<S: Symbol> {
    pub(crate) algebra: Algebra<S>,
    kernels: spectrum::Kernels<S>,
    #[cfg(feature = "alloc")]
    pub(crate) simd: Option<S::Simd>,
    backend: Backend,
}

impl<S: Symbol> fmt::Debug for Code<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Code").field(self.params()).finish()
    }
}

impl<S: Symbol> Code<S> {
    /// Checks the parameters and builds the tables.
    pub fn new(params: Params) -> Result<Self, Error> {
        Self::on(params, Backend::active())
    }

    /// [`Code::new`] on a chosen back end.
    #[doc(hidden)]
    pub fn on(params: Params, backend: Backend) -> Result<Self, Error> {
        let algebra = Algebra::new(params)?;
        Ok(Self {
            kernels: spectrum::Kernels::find(&algebra),
            // Eight lanes in an integer are no faster than tables of logarithms.
            #[cfg(feature = "alloc")]
            simd: (backend.width() > 8).then(|| S::Simd::new(&algebra, backend)),
            algebra,
            backend,
        })
    }

    /// The code with `k` symbols in a message, and as much parity.
    pub fn shortened(&self, k: usize) -> Result<Self, Error> {
        Self::on(self.params().shortened(k), self.backend)
    }

    /// Its parameters.
    pub fn params(&self) -> &Params {
        &self.algebra.params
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
        let mut remainder = S::EMPTY;
        match self.remainder(word, &mut remainder) {
            None if erasures.is_empty() => Ok(Report::default()),
            remainder => self.correct(word, remainder, &options, &mut Solver::new()),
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
        workspace.solver.found.clear(0);
        self.check_word(word, options)?;
        self.decode_checked(word, options, workspace)
    }

    pub(crate) fn encode_checked(&self, word: &mut [S]) {
        let (message, parity) = self.split(word);
        self.parity(message, parity);
    }

    pub(crate) fn decode_checked(
        &self,
        word: &mut [S],
        options: &Options<'_>,
        workspace: &mut Workspace<S>,
    ) -> Result<Report, Error> {
        let remainder = self.remainder(word, &mut workspace.remainder);
        self.correct(word, remainder, options, &mut workspace.solver)
    }

    /// The word modulo the generator, in the code's order, unless that is zero.
    #[inline]
    fn remainder<'a>(&self, word: &mut [S], room: &'a mut S::Row) -> Option<&'a mut [S]> {
        let ((message, received), mut any) = (self.split(word), 0);
        let remainder = S::fit(room, received.len());
        self.parity(message, remainder);
        for (symbol, &received) in remainder.iter_mut().zip(&*received) {
            *symbol ^= received;
            any |= (*symbol).into();
        }
        (any != 0).then_some(remainder)
    }

    fn correct(
        &self,
        word: &mut [S],
        remainder: Option<&mut [S]>,
        options: &Options<'_>,
        solver: &mut Solver<S>,
    ) -> Result<Report, Error> {
        let (params, erasures) = (self.params(), solver.erase(options.erasures, self.params())?);
        let Some(remainder) = remainder else {
            return Ok(Report { erasures, ..Report::default() });
        };
        let Solver { erased, found, scratch } = solver;
        let erased = &erased.as_ref()[..erasures];
        let reach = options.reach(params.parity(), erasures);
        // Room for the worst word, so that no later one allocates.
        found.clear(params.parity());
        scratch.rows.iter_mut().for_each(|row| _ = S::fit(row, params.parity() + 1));
        let problem = Problem { remainder, erased, reach, found, scratch };
        let solved = match options.method {
            Method::Transform => self.kernels.solve(&self.algebra, word, problem),
            Method::Auto | Method::Forney => self.solve(problem),
        };
        solved.map(|()| found.apply(word, params, erased)).ok_or(Error::Uncorrectable)
    }

    /// Checks the symbols in `range`.
    pub(crate) fn check_symbols(&self, symbols: &[S], range: Range<usize>) -> Result<(), Error> {
        let (degree, symbols) = (self.algebra.field.degree(), &symbols[range.clone()]);
        let is_outside = |symbol: u16| u32::from(symbol) >> degree != 0;
        // A fold is vectorised, where a search is not.
        if degree as usize == 8 * S::PLANES
            || !is_outside(symbols.iter().fold(0, |all, &symbol| all | symbol.into()))
        {
            return Ok(());
        }
        let outside = range.zip(symbols).find(|(_, symbol)| is_outside((**symbol).into()));
        outside.map_or(Ok(()), |(position, &symbol)| {
            Err(Error::Symbol { position, symbol: symbol.into(), degree })
        })
    }

    pub(crate) fn check_erasures(&self, options: &Options<'_>) -> Result<(), Error> {
        let n = self.params().n;
        options
            .erasures
            .iter()
            .find(|&&position| position >= n)
            .map_or(Ok(()), |&position| Err(Error::Erasure { position, n }))
    }

    fn check_word(&self, word: &[S], options: &Options<'_>) -> Result<(), Error> {
        self.check_len(word)?;
        self.check_symbols(word, 0..word.len())?;
        self.check_erasures(options)
    }

    fn check_len(&self, word: &[S]) -> Result<(), Error> {
        let (found, n) = (word.len(), self.params().n);
        if found == n { Ok(()) } else { Err(Error::Length { found, n }) }
    }

    /// A word's message and its parity.
    fn split<'a>(&self, word: &'a mut [S]) -> (&'a mut [S], &'a mut [S]) {
        if self.params().order == Order::HighFirst {
            return word.split_at_mut(self.params().k);
        }
        let (parity, message) = word.split_at_mut(self.params().parity());
        (message, parity)
    }

    fn parity(&self, message: &[S], parity: &mut [S]) {
        #[cfg(feature = "alloc")]
        if let Some(simd) = &self.simd {
            return simd.parity(&self.algebra, message, parity);
        }
        plain::parity(&self.algebra, message, parity);
    }

    fn solve(&self, problem: Problem<'_, S>) -> Option<()> {
        #[cfg(feature = "alloc")]
        if let Some(simd) = &self.simd {
            return simd.solve(&self.algebra, problem);
        }
        plain::solve(&self.algebra, problem)
    }
}
