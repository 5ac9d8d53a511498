//! An element of a field that has a kernel, as a value with the usual operators.

use super::{Arithmetic, FieldKernel, is_reduced};
use core::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};
use core::{array, fmt, hash::Hash, marker::PhantomData};
use cyclotome_simd::Multiplier;

/// A field that has a kernel.
pub trait FixedField: Copy + Eq + Hash {
    #[doc(hidden)]
    fn kernel() -> &'static FieldKernel;
}

/// An element of the field `F`, in `N` words. The default is zero.
///
/// Division gives an `Option`, which is `None` for a divisor of zero.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Element<F, const N: usize>([u64; N], PhantomData<F>);

impl<F: FixedField, const N: usize> Element<F, N> {
    /// 0.
    pub const ZERO: Self = Self([0; N], PhantomData);
    /// 1.
    pub const ONE: Self = {
        let mut one = Self::ZERO;
        one.0[0] = 1;
        one
    };

    /// The element with these words, least significant first, unless they are not reduced.
    pub fn new(words: [u64; N]) -> Option<Self> {
        is_reduced(&words, F::kernel().exponents[0]).then_some(Self(words, PhantomData))
    }

    /// Its words, least significant first.
    pub const fn words(&self) -> &[u64; N] {
        &self.0
    }

    /// Its square.
    #[inline]
    pub fn square(self) -> Self {
        Self::made_by(|field, square| field.square_into(&self.0, square))
    }

    /// Its power, with the exponent's words least significant first. Time depends on the exponent.
    pub fn pow(self, exponent: &[u64]) -> Self {
        Self::made_by(|field, power| field.power(&self.0, exponent, power, &mut [0; N]))
    }

    /// Its reciprocal, which zero lacks.
    pub fn inverse(self) -> Option<Self> {
        let inverse = Self::made_by(|field, inverse| {
            field.reciprocal(&self.0, inverse, [[0; N]; 2].as_flattened_mut())
        });
        (self != Self::ZERO).then_some(inverse)
    }

    #[inline]
    fn made_by(work: impl FnOnce((&FieldKernel, Multiplier), &mut [u64])) -> Self {
        let mut result = Self::ZERO;
        work((F::kernel(), Multiplier::active()), &mut result.0);
        result
    }
}

impl<F: FixedField, const N: usize> Default for Element<F, N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<F, const N: usize> fmt::Debug for Element<F, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("0x")?;
        self.0.iter().rev().try_for_each(|word| write!(f, "{word:016x}"))
    }
}

macro_rules! operator {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<F: FixedField, const N: usize> $trait for Element<F, N> {
            type Output = Self;

            #[inline]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "a sum is an XOR")]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $result
            }
        }

        impl<F: FixedField, const N: usize> $assign_trait for Element<F, N> {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |a, b| Self(array::from_fn(|at| a.0[at] ^ b.0[at]), PhantomData));
operator!(Sub sub, SubAssign sub_assign, |a, b| a + b);
operator!(Mul mul, MulAssign mul_assign, |a, b| Self::made_by(|field, product| field.multiply(&a.0, &b.0, product)));

impl<F: FixedField, const N: usize> Div for Element<F, N> {
    type Output = Option<Self>;

    fn div(self, divisor: Self) -> Option<Self> {
        Some(self.mul(divisor.inverse()?))
    }
}

impl<F: FixedField, const N: usize> Neg for Element<F, N> {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}
