//! Why parameters define no BCH code.

use core::fmt;
use cyclotome_field::FieldError;

/// Why parameters define no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum ParamsError {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error(
        "the polynomial {poly:#x} has degree {}, but a BCH code needs one from 3 to 16 \
         (include the leading term, as in 0x201b)",
        (poly | 1).ilog2()
    )]
    #[non_exhaustive]
    Degree { poly: u32 },
    #[error(
        "the polynomial {poly:#x} is not primitive, so the powers of x do not tell every position \
         apart. It is the field's polynomial, not the generator; {example:#x} is a primitive one of \
         that degree"
    )]
    #[non_exhaustive]
    NotPrimitive { poly: u32, example: u32 },
    #[error("t is 0, but a code corrects one error at least")]
    ZeroT,
    #[error("there are no data bits, but a word has one at least")]
    NoData,
    #[error(
        "t = {t} leaves no data in GF(2^{degree}), where the most is t = {}; {}",
        (1u32 << (degree - 1)) - 1,
        MostT(*data_bits, *most_t)
    )]
    #[non_exhaustive]
    TooStrong { t: usize, degree: u32, data_bits: usize, most_t: Option<usize> },
    #[error(
        "the word is too long for GF(2^{degree}): with t = {t} the most data is {}, and {}",
        Bits(*most_data_bits),
        MostT(*data_bits, *most_t)
    )]
    #[non_exhaustive]
    TooLong {
        t: usize,
        degree: u32,
        data_bits: usize,
        most_data_bits: usize,
        most_t: Option<usize>,
    },
    #[error("n = {n} is above 2^{degree} - 1 = {}, the longest word of GF(2^{degree})", (1u32 << degree) - 1)]
    #[non_exhaustive]
    Length { n: usize, degree: u32 },
    #[error("no BCH code over GF(2^{degree}) has n = {n} and k = {k}; {}", Nearest(*n, *degree, *nearest))]
    #[non_exhaustive]
    Sizes {
        n: usize,
        k: usize,
        degree: u32,
        /// The k and t of the next code below, and of the next above.
        nearest: [Option<(usize, usize)>; 2],
    },
}

/// A length, in bytes too.
struct Bits(usize);

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0, self.0 / 8) {
            (1, _) => write!(f, "1 bit"),
            (bits, 0) => write!(f, "{bits} bits"),
            (bits, 1) => write!(f, "{bits} bits (1 byte)"),
            (bits, bytes) => write!(f, "{bits} bits ({bytes} bytes)"),
        }
    }
}

/// The greatest t for some data.
struct MostT(usize, Option<usize>);

impl fmt::Display for MostT {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(bits, Some(t)) => write!(f, "with {} the most is t = {t}", Bits(bits)),
            Self(bits, None) => write!(f, "no t fits with {}", Bits(bits)),
        }
    }
}

/// The codes of length n that are next to a k.
struct Nearest(usize, u32, [Option<(usize, usize)>; 2]);

impl fmt::Display for Nearest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(n, degree, nearest) = *self;
        match nearest {
            [Some((k, t)), Some((next_k, next_t))] => {
                write!(
                    f,
                    "the nearest are ({n},{k}) with t = {t} and ({n},{next_k}) with t = {next_t}"
                )
            }
            [Some((k, t)), None] | [None, Some((k, t))] => {
                write!(f, "the nearest is ({n},{k}) with t = {t}")
            }
            [None, None] => write!(f, "the shortest is ({},1) with t = 1", degree + 1),
        }
    }
}
