//! The one error type of this crate.

use cyclotome_codes::bch::ParamsError;

/// Why a call of [`Code`](crate::Code) did nothing, or why one of [`Codec`](crate::Codec) stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum Error {
    #[error("the word is uncorrectable: no codeword is within reach")]
    Uncorrectable,
    #[error(transparent)]
    Params(#[from] ParamsError),
    #[error("the data's length in bytes is {found}, but the code's {bits} data bits need a length of {}", bits.div_ceil(8))]
    #[non_exhaustive]
    DataLength { found: usize, bits: usize },
    #[error("the parity's length in bytes is {found}, but the code's {bits} parity bits need a length of {}", bits.div_ceil(8))]
    #[non_exhaustive]
    ParityLength { found: usize, bits: usize },
    #[error(
        "the data's length in bytes is {found}, which is not a whole number of words of {bytes} each"
    )]
    #[non_exhaustive]
    Ragged { found: usize, bytes: usize },
    #[error(
        "the parity's length in bytes is {found}, but must be {bytes} for each word, and the data has {words}"
    )]
    #[non_exhaustive]
    BatchParity { found: usize, words: usize, bytes: usize },
    #[error("each word needs an outcome, but the counts are {words} and {outcomes}")]
    #[non_exhaustive]
    Outcomes { words: usize, outcomes: usize },
    #[error(
        "the last word has only {found} of its {bytes} bytes, and a shortened word has more than the \
         {parity} of parity; the input is cut off, or is of another code"
    )]
    #[non_exhaustive]
    Tail { found: usize, bytes: usize, parity: usize },
    #[error(
        "the last block has only {found} of its {bytes} bytes, and a packed word is never shortened"
    )]
    #[non_exhaustive]
    PackedTail { found: usize, bytes: usize },
}
