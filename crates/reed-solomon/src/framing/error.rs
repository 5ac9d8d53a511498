//! What can be wrong with a stream.

use crate::error::Error;
use core::fmt;

/// Why a [`Codec`](crate::Codec) stopped, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FramingError {
    offset: u64,
    fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Code(Error),
    Erasure { position: usize, symbols: usize },
    Symbol { symbol: u16, degree: u32 },
    HalfSymbol { symbols: usize },
    PartOfFrame { symbols: usize, whole: usize },
    OnlyParity { symbols: usize, parity: usize },
}

impl FramingError {
    pub(super) fn new(offset: usize, fault: Fault) -> Self {
        Self { offset: offset as u64, fault }
    }

    /// The byte at which the bad symbol, or the last short block, starts.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The same fault in a stream that had `bytes` more before the piece that was given.
    pub fn after(self, bytes: u64) -> Self {
        Self { offset: self.offset.saturating_add(bytes), ..self }
    }
}

impl fmt::Display for FramingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset;
        let ending = |f: &mut fmt::Formatter<'_>, symbols: usize| {
            let plural = if symbols == 1 { "" } else { "s" };
            write!(f, "the input ends with {symbols} symbol{plural} at offset {offset}")
        };
        match self.fault {
            Fault::Code(error) => error.fmt(f),
            Fault::Erasure { position, symbols } => {
                write!(
                    f,
                    "the erasure at position {position} is outside the input, whose length in symbols is {symbols}"
                )
            }
            Fault::Symbol { symbol, degree } => {
                write!(f, "the symbol {symbol} at offset {offset} is outside GF(2^{degree})")
            }
            Fault::HalfSymbol { symbols } => {
                ending(f, symbols)?;
                f.write_str(" and then half of one; a symbol is two bytes")
            }
            Fault::PartOfFrame { symbols, whole } => {
                ending(f, symbols)?;
                write!(f, ", but an interleaved frame must be whole, with {whole}")
            }
            Fault::OnlyParity { symbols, parity } => {
                ending(f, symbols)?;
                write!(f, ", but a shortened word must have more than its {parity} of parity")
            }
        }
    }
}

impl core::error::Error for FramingError {}
