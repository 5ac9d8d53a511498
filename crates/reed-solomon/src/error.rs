//! The one error type of this crate.

use cyclotome_codes::ParamsError;

/// Why a call did nothing. The caller's symbols are always as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum Error {
    #[error("the word is uncorrectable: no codeword is within reach")]
    Uncorrectable,
    #[error(transparent)]
    Params(#[from] ParamsError),
    #[error("symbols of GF(2^{degree}) do not fit in a byte; use Code::<u16>")]
    SymbolType { degree: u32 },
    #[error("the word's length is {found}, but the code's is {n}")]
    Length { found: usize, n: usize },
    #[error("a length of {found} is not a whole number of words of {n} symbols")]
    Ragged { found: usize, n: usize },
    #[error("a length of {found} is not a whole number of frames of {depth} words of {n} symbols")]
    #[non_exhaustive]
    Frames { found: usize, n: usize, depth: usize },
    #[error("the interleaving depth is 0, but a frame has one word at least")]
    ZeroDepth,
    #[error("the mask of erasures has {flags} flags, but needs one for each of {symbols} symbols")]
    #[non_exhaustive]
    Mask { flags: usize, symbols: usize },
    #[error("each word needs an outcome, but the counts are {words} and {outcomes}")]
    Outcomes { words: usize, outcomes: usize },
    #[error("the symbol {symbol} at position {position} is outside GF(2^{degree})")]
    Symbol { position: usize, symbol: u16, degree: u32 },
    #[error("the erasure at position {position} is outside the word, which has {n} symbols")]
    Erasure { position: usize, n: usize },
    #[error("the interleaving depth is {depth}, but must be from 1 to {deepest} for this code")]
    #[non_exhaustive]
    Depth { depth: usize, deepest: usize },
    #[error("a marker has from 1 to {longest} bytes, but this one has {bytes}")]
    #[non_exhaustive]
    Marker { bytes: usize, longest: usize },
    #[error("{punctured} symbols cannot be punctured, as a word has only {parity} of parity")]
    #[non_exhaustive]
    Puncture { punctured: usize, parity: usize },
}
