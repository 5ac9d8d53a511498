//! Each of the thesis's algorithms by name, as baselines and oracles. For speed, use
//! [`poly_mul`](crate::poly_mul) and [`int_mul`](crate::int_mul).
//!
//! ```
//! use cyclotome_karatsuba::variants::{Int, int_mul_by};
//!
//! let mut product = [0; 4];
//! int_mul_by(Int::Koa2k, &[u64::MAX, 1], &[2, 0], &mut product)?;
//! assert_eq!(product, [u64::MAX - 1, 3, 0, 0]);
//! # Ok::<(), cyclotome_karatsuba::Error>(())
//! ```

use crate::error::{Error, check_len};
use crate::integer::{Koa, koa2k};
use crate::scratch::{for_halving, with_words};
use crate::tuning::STACK_OPERAND;
use crate::{polynomial, ring};
use cyclotome_simd::Multiplier;

pub use crate::polynomial::Poly;

/// A way to multiply natural numbers. All but the first recurse down to single words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Int {
    /// Every word by every word.
    Schoolbook,
    /// Karatsuba and Ofman's recursion, on signs and magnitudes.
    Koa,
    /// The same in two's complement.
    KoaComp,
    /// A third as many calls, for equal lengths that are powers of two.
    Koa2k,
}

/// [`poly_mul`](crate::poly_mul) by a chosen algorithm.
pub fn poly_mul_by(
    algorithm: Poly,
    a: &[u64],
    b: &[u64],
    product: &mut [u64],
) -> Result<(), Error> {
    poly_mul_on(Multiplier::active(), algorithm, a, b, product)
}

/// The same on a chosen word multiplier.
#[doc(hidden)]
pub fn poly_mul_on(
    multiplier: Multiplier,
    algorithm: Poly,
    a: &[u64],
    b: &[u64],
    product: &mut [u64],
) -> Result<(), Error> {
    polynomial::multiply(multiplier, algorithm, a, b, product)
}

/// [`int_mul`](crate::int_mul) by a chosen algorithm.
pub fn int_mul_by(algorithm: Int, a: &[u64], b: &[u64], product: &mut [u64]) -> Result<(), Error> {
    match algorithm {
        Int::Schoolbook => {
            ring::multiply(Koa { cut_over: usize::MAX, negates: false }, a, b, product)
        }
        Int::Koa | Int::KoaComp => {
            ring::multiply(Koa { cut_over: 2, negates: algorithm == Int::KoaComp }, a, b, product)
        }
        Int::Koa2k if a.len() != b.len() || !a.len().is_power_of_two() => {
            Err(Error::NotPowerOfTwo { a: a.len(), b: b.len() })
        }
        Int::Koa2k if a.len() > STACK_OPERAND && !cfg!(feature = "alloc") => Err(Error::NeedsAlloc),
        Int::Koa2k => {
            check_len("the product", product, 2 * a.len())?;
            with_words(for_halving(a.len()), |scratch| koa2k(a, b, product, scratch));
            Ok(())
        }
    }
}
