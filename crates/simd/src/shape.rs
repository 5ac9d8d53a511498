//! The error for slices of the wrong sizes.

use core::fmt;

/// Slices whose lengths do not fit a call. Nothing was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeError {
    /// A table cannot be cut into equal rows.
    #[non_exhaustive]
    Ragged {
        /// The symbols in the table.
        symbols: usize,
        /// The rows that it must have.
        rows: usize,
    },
    /// The input and the output hold different numbers of transforms.
    #[non_exhaustive]
    Mismatch {
        /// The transforms in the input.
        inputs: usize,
        /// The transforms that the output has room for.
        outputs: usize,
    },
    /// There are too many rows, or too few.
    #[non_exhaustive]
    RowCount {
        /// The rows that were given.
        found: usize,
        /// The rows that there must be.
        expected: usize,
    },
    /// Slices that must be of one length are not.
    #[non_exhaustive]
    Unequal {
        /// The first that differs. They are counted from 0, inputs before outputs.
        slice: usize,
        /// Its length.
        found: usize,
        /// The length of those before it.
        expected: usize,
    },
    /// The symbols are `u8`, and the field's elements do not fit in that.
    #[non_exhaustive]
    NarrowSymbols {
        /// The bits in an element.
        degree: u32,
    },
}

#[doc(hidden)]
impl ShapeError {
    /// Checks a number of rows.
    #[inline]
    pub fn check_row_count(found: usize, expected: usize) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::RowCount { found, expected }) }
    }

    /// Checks the length of slice number `slice`.
    #[inline]
    pub fn check_equal(slice: usize, found: usize, expected: usize) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::Unequal { slice, found, expected }) }
    }

    /// Checks that an input and an output have as many columns.
    #[inline]
    pub fn check_columns(inputs: usize, outputs: usize) -> Result<(), Self> {
        if inputs == outputs { Ok(()) } else { Err(Self::Mismatch { inputs, outputs }) }
    }

    /// Checks that `S` holds the elements of GF(2^degree).
    #[inline]
    pub fn check_symbols<S>(degree: u32) -> Result<(), Self> {
        if degree as usize <= 8 * size_of::<S>() {
            Ok(())
        } else {
            Err(Self::NarrowSymbols { degree })
        }
    }
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Ragged { symbols, rows } => write!(
                f,
                "a length of {symbols} is not a whole number of columns of {rows}; \
                 use a multiple of {rows}, such as {}",
                symbols.next_multiple_of(rows)
            ),
            Self::Mismatch { inputs, outputs } => write!(
                f,
                "the input and the output must hold as many transforms, not {inputs} and {outputs}"
            ),
            Self::RowCount { found, expected } => {
                write!(f, "there must be {expected} rows, not {found}")
            }
            Self::Unequal { slice, found, expected } => write!(
                f,
                "the slices must be of one length, but slice {slice} has {found} symbols \
                 and those before it have {expected}"
            ),
            Self::NarrowSymbols { degree } => {
                write!(f, "an element of GF(2^{degree}) does not fit in a u8; use slices of u16")
            }
        }
    }
}

impl core::error::Error for ShapeError {}
