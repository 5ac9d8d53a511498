//! What a caller can ask of a decoder.

use crate::error::Error;
use cyclotome_simd::Layout;

/// How errors are found from their locator. The methods agree on every word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The faster one, which is Forney's on every back end that we have measured.
    #[default]
    Auto,
    /// Chen and Yan's: a partial FFT, recursive extension of the syndromes, and an inverse FFT.
    Transform,
    /// A search for the locator's roots, and Forney's formula.
    Forney,
}

impl Method {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Transform => "transform",
            Self::Forney => "forney",
        }
    }
}

/// How to decode.
///
/// ```
/// use cyclotome_reed_solomon::Options;
///
/// let cautious = Options::new().erasures(&[3, 9]).max_errors(1);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    pub(crate) erasures: &'a [usize],
    pub(crate) mask: Option<&'a [bool]>,
    pub(crate) max_errors: Option<usize>,
    pub(crate) method: Method,
}

impl<'a> Options<'a> {
    /// No erasures, no cap, and the faster method.
    pub fn new() -> Self {
        Self::default()
    }

    /// The positions of symbols that are not to be trusted, in any order, with any repeats. In a
    /// call on many words, they are those of every word.
    pub fn erasures(self, erasures: &'a [usize]) -> Self {
        Self { erasures, ..self }
    }

    /// A flag for each symbol of the call, laid out as the symbols are. Those that are set are
    /// erased, as well as any of [`Options::erasures`]. A word with more erasures than parity fails.
    pub fn mask(self, mask: &'a [bool]) -> Self {
        Self { mask: Some(mask), ..self }
    }

    /// Fails any word with more errors than this outside its erasures. 0 only detects errors.
    pub fn max_errors(self, max_errors: usize) -> Self {
        Self { max_errors: Some(max_errors), ..self }
    }

    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Checks the erasures of a call on that many symbols, in words of `n`.
    #[inline]
    pub(crate) fn check(&self, n: usize, symbols: usize) -> Result<(), Error> {
        if let Some(&position) = self.erasures.iter().find(|&&position| position >= n) {
            return Err(Error::Erasure { position, n });
        }
        match self.mask {
            Some(mask) if mask.len() != symbols => Err(Error::Mask { flags: mask.len(), symbols }),
            _ => Ok(()),
        }
    }

    /// Those of one word of the call.
    #[inline]
    pub(crate) fn erasures_of(&self, layout: Layout, word: usize) -> Erasures<'a> {
        let flags = self.mask.map_or(&[][..], |mask| layout.column(mask, word));
        Erasures { listed: self.erasures, flags, step: layout.depth() }
    }

    /// The most errors and erasures together that a word may have.
    pub(crate) fn radius(&self, parity: usize, erasures: usize) -> usize {
        erasures + ((parity - erasures) / 2).min(self.max_errors.unwrap_or(usize::MAX))
    }
}

/// The erasures of one word.
#[derive(Clone, Copy)]
pub struct Erasures<'a> {
    pub listed: &'a [usize],
    /// One in every `step` of these is the word's.
    pub flags: &'a [bool],
    pub step: usize,
}

impl Erasures<'_> {
    /// Their positions, with any repeats.
    pub fn positions(self) -> impl Iterator<Item = usize> {
        let flags = self.flags.iter().step_by(self.step).enumerate();
        let flagged = flags.filter_map(|(position, &is_erased)| is_erased.then_some(position));
        self.listed.iter().copied().chain(flagged)
    }
}
