//! Arithmetic in GF(2^m), for m up to 16, and on polynomials over GF(2).
//!
//! Programs should depend on `cyclotome`, which re-exports what they need.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod factor;
mod gf2m;
#[doc(hidden)]
pub mod gf2x;
mod linear_map;
mod logarithms;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod packed;
mod pointwise;
#[doc(hidden)]
pub mod rabin;
mod representation;
mod shared;
mod slices;
#[cfg(feature = "alloc")]
mod tuning;

pub use cyclotome_simd::{Backend, BackendError, ShapeError};
pub use gf2m::{FieldError, Gf2m};
pub use linear_map::LinearMap;
#[doc(hidden)]
pub use {
    factor::Factor,
    logarithms::{Exponent, Logarithms},
    pointwise::Pointwise,
    representation::Representation,
    shared::Shared,
    slices::Slices,
};
