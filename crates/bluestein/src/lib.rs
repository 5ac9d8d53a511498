//! Fourier transforms and convolutions over any GF(p^m), by way of complex FFTs, after Preparata
//! and Sarwate. Every result is exact: see [`precision`] for why.
//!
//! Programs should depend on `cyclotome`, whose `Dft` and `Convolution` add faster methods for
//! binary fields. This crate shares no transform code with those, so each is a check on the other.

#![forbid(unsafe_code)]

mod convolution;
mod error;
mod extension;
mod field;
mod fused;
mod packing;
mod plan;
pub mod precision;
mod symbol;
#[cfg(test)]
mod tests;
mod tuning;

pub use convolution::Convolution;
pub use error::Error;
#[doc(hidden)]
pub use error::{check_len, check_memory};
pub use field::Field;
pub use plan::Method;
#[doc(hidden)]
pub use plan::Plan;
pub use symbol::Symbol;
