//! Arithmetic in GF(2^m), for m up to 16.
//!
//! Programs should depend on `cyclotome`, which re-exports what they need.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(any(feature = "std", test))]
extern crate std;

mod factor;
mod gf2m;
mod linear_map;

pub use cyclotome_simd::{Backend, BackendError, ShapeError};
#[doc(hidden)]
pub use factor::Factor;
pub use gf2m::{FieldError, Gf2m};
pub use linear_map::LinearMap;
