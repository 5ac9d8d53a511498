//! What a caller can ask of a decoder.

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
    pub(crate) max_errors: Option<usize>,
    pub(crate) method: Method,
}

impl<'a> Options<'a> {
    /// No erasures, no cap, and the faster method.
    pub fn new() -> Self {
        Self::default()
    }

    /// The positions of symbols that are not to be trusted, in any order, with any repeats.
    pub fn erasures(self, erasures: &'a [usize]) -> Self {
        Self { erasures, ..self }
    }

    /// Fails any word with more errors than this outside its erasures. 0 only detects errors.
    pub fn max_errors(self, max_errors: usize) -> Self {
        Self { max_errors: Some(max_errors), ..self }
    }

    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The most errors and erasures together that a word may have.
    pub(crate) fn radius(&self, parity: usize, erasures: usize) -> usize {
        erasures + ((parity - erasures) / 2).min(self.max_errors.unwrap_or(usize::MAX))
    }
}
