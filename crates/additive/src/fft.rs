//! The additive FFT as programs call it.

use crate::word::{Way, WordPlan};
use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use cyclotome_field::Gf2m;
use cyclotome_simd::{Backend, ShapeError, Symbol, bytes_mut};

/// A plan that takes a polynomial to its values at the symbols 0, 1, 2 and so on, and back.
///
/// The length is a power of two, up to the size of the field. Coefficients are those of the powers of
/// x, lowest first. Symbols are `u8` or `u16`, and their bits above the field's degree are ignored.
///
/// ```
/// # use {cyclotome_additive::AdditiveFft, cyclotome_field::Gf2m};
/// let fft = AdditiveFft::new(Gf2m::new(0x11d)?, 4)?;
/// let mut word = [1u8, 0, 1, 0]; // 1 + x^2
/// fft.evaluate(&mut word)?;
/// assert_eq!(word, [1, 0, 5, 4]);
/// fft.interpolate(&mut word)?;
/// assert_eq!(word, [1, 0, 1, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct AdditiveFft {
    field: Gf2m,
    len: usize,
    backend: Backend,
    plan: Plan,
}

enum Plan {
    Narrow(Box<WordPlan<1>>),
    Wide(Box<WordPlan<2>>),
}

/// Why an [`AdditiveFft`] was not made, or did nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AdditiveError {
    /// The length is no power of two, or the field has too few points.
    #[non_exhaustive]
    Length {
        /// The length that was asked for.
        len: usize,
        /// The size of the field.
        most: usize,
    },
    /// The slice is not as long as the plan.
    #[non_exhaustive]
    Slice {
        /// Its length.
        found: usize,
        /// The plan's.
        expected: usize,
    },
    /// The symbols are too narrow for the field.
    Symbols(ShapeError),
}

impl fmt::Display for AdditiveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Length { len, most } => write!(
                f,
                "an additive FFT's length is a power of two up to {most}, which is the size of its \
                 field, and {len} is not"
            ),
            Self::Slice { found, expected } => {
                write!(f, "the length is {found}, but the plan is for {expected}")
            }
            Self::Symbols(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for AdditiveError {}

impl AdditiveFft {
    /// The plan for `len` coefficients and as many values.
    pub fn new(field: Gf2m, len: usize) -> Result<Self, AdditiveError> {
        let most = 1 << field.degree();
        if !len.is_power_of_two() || len > most {
            return Err(AdditiveError::Length { len, most });
        }
        let plan = match field.degree() {
            ..=8 => Plan::Narrow(Box::new(WordPlan::new(field, len))),
            _ => Plan::Wide(Box::new(WordPlan::new(field, len))),
        };
        Ok(Self { field, len, backend: Backend::active(), plan })
    }

    /// The same on any back end.
    #[doc(hidden)]
    pub fn on(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The field.
    pub fn field(&self) -> Gf2m {
        self.field
    }

    /// The length.
    #[allow(clippy::len_without_is_empty, reason = "no transform is empty")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Replaces the coefficients with the values. On an error they are left as they were.
    pub fn evaluate<S: Symbol>(&self, coefficients: &mut [S]) -> Result<(), AdditiveError> {
        let terms =
            coefficients.iter().rposition(|symbol| !symbol.is_zero()).map_or(0, |at| at + 1);
        self.run(Way::Evaluate { terms }, coefficients)
    }

    /// Undoes [`AdditiveFft::evaluate`].
    pub fn interpolate<S: Symbol>(&self, values: &mut [S]) -> Result<(), AdditiveError> {
        self.run(Way::Interpolate, values)
    }

    fn run<S: Symbol>(&self, way: Way, word: &mut [S]) -> Result<(), AdditiveError> {
        ShapeError::check_symbols::<S>(self.field.degree()).map_err(AdditiveError::Symbols)?;
        if word.len() != self.len {
            return Err(AdditiveError::Slice { found: word.len(), expected: self.len });
        }
        match &self.plan {
            Plan::Wide(plan) => plan.run(self.backend, way, bytes_mut(word)),
            Plan::Narrow(plan) if S::PLANES == 1 => plan.run(self.backend, way, bytes_mut(word)),
            Plan::Narrow(plan) => {
                let mut bytes: Vec<u8> = word.iter().map(|symbol| symbol.index() as u8).collect();
                plan.run(self.backend, way, &mut bytes);
                for (symbol, byte) in word.iter_mut().zip(bytes) {
                    *symbol = S::truncate(byte.into());
                }
            }
        }
        Ok(())
    }
}

impl fmt::Debug for AdditiveFft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AdditiveFft").field("field", &self.field).field("len", &self.len).finish()
    }
}
