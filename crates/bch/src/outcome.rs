//! What a decoder says back.

use cyclotome_locator::Uncorrectable;

/// What a successful decoding did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The bits that were corrected, in the data and the parity together.
    pub errors: usize,
}

/// What became of one word among many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It was a codeword.
    #[default]
    Clean,
    /// This many bits were changed.
    Corrected(usize),
    /// It is uncorrectable, and is as it was.
    Failed,
}

impl Outcome {
    /// The bits that were changed, unless it was not decoded.
    #[doc(hidden)]
    pub fn corrected(self) -> Option<usize> {
        match self {
            Self::Clean => Some(0),
            Self::Corrected(count) => Some(count),
            Self::Failed => None,
        }
    }

    /// From the degrees of the bits that were corrected.
    pub(crate) fn of(degrees: Result<&[u16], Uncorrectable>) -> Self {
        match degrees {
            Ok([]) => Self::Clean,
            Ok(degrees) => Self::Corrected(degrees.len()),
            Err(Uncorrectable) => Self::Failed,
        }
    }
}
