//! What a caller can ask of a decoder.

/// How to decode.
///
/// ```
/// let cautious = cyclotome_bch::Options::new().max_errors(1);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub(crate) max_errors: Option<usize>,
}

impl Options {
    /// Up to t errors are corrected.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fails any word with more errors than this. 0 only detects errors.
    pub fn max_errors(self, max_errors: usize) -> Self {
        Self { max_errors: Some(max_errors) }
    }
}
