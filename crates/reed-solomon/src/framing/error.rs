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
    Symbol { symbol: u16, degree: u32 },
    HalfSymbol { symbols: usize },
    PartOfFrame { symbols: usize, whole: usize },
    OnlyParity { symbols: usize, parity: usize },
    NoFrame { bytes: u64, frame: usize },
    Unaligned,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Code(error)
    }
}

impl From<Fault> for FramingError {
    fn from(fault: Fault) -> Self {
        Self::new(0, fault)
    }
}

impl From<Error> for FramingError {
    fn from(error: Error) -> Self {
        Self::new(0, Fault::Code(error))
    }
}

impl FramingError {
    pub(super) fn new(offset: u64, fault: Fault) -> Self {
        Self { offset, fault }
    }

    /// For `map_err`: puts a fault at the byte that holds a bit.
    pub(super) fn at(bit: u64) -> impl Fn(Fault) -> Self {
        move |fault| Self::new(bit / 8, fault)
    }

    /// The byte at which the bad symbol, the bad frame or the last short block starts.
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
            Fault::NoFrame { bytes, frame } => write!(
                f,
                "no frame was found in {bytes} bytes: the sync marker never comes, at any bit or in \
                 either polarity, with a whole frame of {frame} bytes after it"
            ),
            Fault::Unaligned => write!(
                f,
                "the frame at offset {offset} does not start on a whole symbol of the input, so a \
                 mask of erasures cannot be applied to it"
            ),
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
