//! Karatsuba multipliers, after Serdar Erdem's thesis: LKOA for binary polynomials and fields, and
//! KOA2^k for integers. Programs should depend on `cyclotome`, where this is the `karatsuba` module.
//!
//! Operands are `u64` words, least significant first.
//!
//! ```
//! use cyclotome_karatsuba::{BinaryField, fields::Gf233, int_mul, poly_mul};
//!
//! let mut wide = [0; 2];
//! poly_mul(&[0b11], &[0b11], &mut wide)?;
//! assert_eq!(wide, [0b101, 0]);
//! int_mul(&[3], &[3], &mut wide)?;
//! assert_eq!(wide, [9, 0]);
//!
//! let (x, mut product) = ([0, 0, 1, 0], [0; 4]);
//! BinaryField::new(&[233, 74, 0])?.mul(&x, &x, &mut product)?;
//! assert_eq!(Gf233::new(x).map(|x| x * x), Gf233::new(product));
//! # Ok::<(), cyclotome_karatsuba::Error>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;

#[cfg(feature = "alloc")]
mod barrett;
mod binary_field;
mod error;
mod integer;
mod modulus;
mod polynomial;
mod ring;
mod scratch;
#[cfg(test)]
mod tests;
mod tuning;
pub mod variants;

pub use binary_field::BinaryField;
#[doc(hidden)]
pub use cyclotome_simd::Multiplier;
pub use error::Error;

/// Elements of the fields that have kernels: NIST's five, and any that `cargo xtask gen` added.
pub mod fields {
    #[doc(inline)]
    pub use cyclotome_generated::{fields::*, lookup::elements::*};
    #[doc(inline)]
    pub use cyclotome_kernel::large::Element;
}

/// Multiplies polynomials over GF(2), of any lengths. `product` has `a.len() + b.len()` words.
pub fn poly_mul(a: &[u64], b: &[u64], product: &mut [u64]) -> Result<(), Error> {
    variants::poly_mul_by(variants::Poly::Lkoa, a, b, product)
}

/// Multiplies natural numbers of any lengths. `product` has `a.len() + b.len()` words.
pub fn int_mul(a: &[u64], b: &[u64], product: &mut [u64]) -> Result<(), Error> {
    ring::multiply(integer::FASTEST, a, b, product)
}
