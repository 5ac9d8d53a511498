//! What a decoder says back.

use crate::error::Error;

/// What a successful decoding did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The wrong symbols that were not erased.
    pub errors: usize,
    /// The distinct erased positions.
    pub erasures: usize,
    /// The symbols that changed: the errors, and the erasures that were wrong.
    pub corrected: usize,
}

/// What became of one word among many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It was a codeword.
    #[default]
    Clean,
    /// This many symbols were changed.
    Corrected(usize),
    /// It is uncorrectable, and is as it was.
    Failed,
    /// It was never decoded, as its length, a symbol or an erasure was bad. Only [`Outcome::of`]
    /// gives this: the calls on many words return an error.
    Refused,
}

impl Outcome {
    /// The symbols that were changed, unless it was not decoded.
    #[doc(hidden)]
    pub fn corrected(self) -> Option<usize> {
        match self {
            Self::Clean => Some(0),
            Self::Corrected(count) => Some(count),
            Self::Failed | Self::Refused => None,
        }
    }

    /// The outcome of a word that one of the single-word calls was given.
    pub fn of(result: Result<Report, Error>) -> Self {
        match result {
            Ok(Report { corrected: 0, .. }) => Self::Clean,
            Ok(report) => Self::Corrected(report.corrected),
            Err(Error::Uncorrectable) => Self::Failed,
            Err(_) => Self::Refused,
        }
    }
}
