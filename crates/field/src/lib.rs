//! GF(2^m) for m up to 16, and the SIMD machinery that Cyclotome's kernels run on.
//!
//! This is the only crate of the runtime with `unsafe` code. Programs should depend on
//! `cyclotome`, which re-exports what they need.

#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

#[allow(unsafe_code)]
#[doc(hidden)]
pub mod carryless;
mod gf2m;
#[allow(unsafe_code)]
#[doc(hidden)]
pub mod kernel;
#[allow(unsafe_code)]
#[doc(hidden)]
pub mod lanes;
#[doc(hidden)]
pub mod large;
mod linear_map;

pub use gf2m::{FieldError, Gf2m};
pub use kernel::ShapeError;
pub use lanes::{Backend, BackendError};
pub use linear_map::LinearMap;

/// All that an emitted kernel names. Users keep such files, so this only ever grows.
#[doc(hidden)]
pub mod v1 {
    pub use crate::Gf2m;
    pub use crate::carryless::Carryless;
    pub use crate::kernel::{
        Codelet, Factor, Group, Kernel, Op, Pack, Pass, Scalar8, Scalar16, ShapeError, Spec, Sweep,
    };
    pub use crate::lanes::Lanes;
    pub use crate::large::{Element, FieldKernel, FixedField, Formulas};
}
