//! The one error type of this crate.

/// The most memory that a plan and one run of it may need.
const MAX_BYTES: u128 = 4 << 30;

/// Why a call did nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum Error {
    #[error("p = {0} is not prime; a field has p^m elements for a prime p, such as 2^8 or 3^5")]
    NotPrime(u64),
    #[error("GF({p}^{m}) is out of range: m must be at least 1, and p^m below 2^64")]
    Size { p: u64, m: u32 },
    #[error(
        "the polynomial {poly} must be monic of degree {m} over GF({p}), with its leading term"
    )]
    Degree { poly: u128, p: u64, m: u32 },
    #[error("the polynomial {poly} is reducible over GF({p}), so it gives no field")]
    Reducible { poly: u128, p: u64, example: u128 },
    #[error(
        "the length {len} does not divide {order}, which is p^m - 1; the nearest lengths that do: {}",
        nearest.iter().map(u64::to_string).collect::<Vec<_>>().join(" and ")
    )]
    NotADivisor { len: usize, order: u64, nearest: Vec<u64> },
    #[error(
        "the root {root} is not an element of order {len}, which is the length; \
         other orders, such as 2n for a negacyclic transform, are not supported"
    )]
    Root { root: u64, len: usize, example: u64 },
    #[error("Rader's method needs a prime length, which {0} is not; Bluestein's takes any")]
    NotForRader(usize),
    #[error(
        "the direct method is quadratic, and stops at length 65536, not {0}; Bluestein's goes on"
    )]
    NotForDirect(usize),
    #[error(
        "no kernel of length {0} is compiled in for this field; the automatic method takes any"
    )]
    NoKernel(usize),
    #[error("this plan would need {} MB, and the limit is 4 GB; use a shorter length", bytes >> 20)]
    TooLarge { bytes: u128 },
    #[error("a convolution's operands cannot be empty")]
    Empty,
    #[error("the length is {found}, but the plan is for {expected}")]
    Length { found: usize, expected: usize },
    #[error("a length of {found} is not a whole number of transforms of {len}")]
    Ragged { found: usize, len: usize },
    #[error(
        "the symbol {symbol} at position {position} is outside the field, which has {size} elements"
    )]
    Symbol { position: usize, symbol: u64, size: u64 },
    #[error("a field of {size} elements does not fit in {bits} bits; use a wider integer type")]
    SymbolType { size: u64, bits: usize },
    #[error(
        "a complex FFT strayed past its error bound, which is a bug; the direct method uses none"
    )]
    Inexact,
    #[error("the method `{method}` cannot be used, as {reason}; the automatic method takes any")]
    #[non_exhaustive]
    Unsuitable { method: &'static str, reason: &'static str },
}

impl Error {
    /// The error for a method that cannot do what was asked.
    #[doc(hidden)]
    pub fn unsuitable(method: &'static str, reason: &'static str) -> Self {
        Self::Unsuitable { method, reason }
    }

    /// The same for one that is only for small binary fields.
    #[doc(hidden)]
    pub fn needs_binary_field(method: &'static str) -> Self {
        Self::unsuitable(method, "it needs GF(2^m), with m up to 16")
    }
}

/// Refuses a plan that is past the limit.
pub fn check_memory(bytes: u128) -> Result<(), Error> {
    if bytes <= MAX_BYTES { Ok(()) } else { Err(Error::TooLarge { bytes }) }
}

/// Refuses a slice of the wrong length.
pub fn check_len<T>(symbols: &[T], expected: usize) -> Result<(), Error> {
    if symbols.len() == expected {
        Ok(())
    } else {
        Err(Error::Length { found: symbols.len(), expected })
    }
}
