//! The one error type of this crate.

/// Why a call did nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum Error {
    #[error("the length of {what} in words is {found}, but must be {expected}")]
    Length { what: &'static str, found: usize, expected: usize },
    #[error(
        "KOA2^k takes equal lengths that are powers of two, not {a} and {b}; int_mul takes any"
    )]
    NotPowerOfTwo { a: usize, b: usize },
    #[error("an operand is not reduced: it has a bit at or above x^{degree}")]
    NotReduced { degree: u32 },
    #[error("the modulus has degree {0}, but the degree must be from 1 to 65536")]
    Degree(u32),
    #[error("the modulus has the exponent {0} twice")]
    Repeated(u32),
    #[error("the modulus is reducible, so it gives no field")]
    Reducible,
    #[error("without the alloc feature a modulus has at most {most} terms, and an operand of KOA2^k 1024 words", most = crate::tuning::MOST_TERMS)]
    NeedsAlloc,
    #[error("zero has no inverse")]
    Zero,
}

#[inline]
pub fn check_len(what: &'static str, words: &[u64], expected: usize) -> Result<(), Error> {
    if words.len() == expected {
        Ok(())
    } else {
        Err(Error::Length { what, found: words.len(), expected })
    }
}
