//! What emitted Rust runs on. A kernel supplies the arithmetic, and this crate moves the data.
//!
//! Many transforms run at once on a *tile*, which has a row for each position of the transform and
//! a lane for each word. A kernel is a list of [`Pass`]es over the tile, each of which applies one
//! [`Codelet`] to groups of rows.
//!
//! Programs should depend on `cyclotome`. Only [`v1`] is kept from release to release, under the
//! path `cyclotome::__private::v1`.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod adapter;
#[allow(unsafe_code)]
mod addresses;
#[allow(unsafe_code)]
mod direction;
#[allow(unsafe_code)]
mod driver;
mod flow;
mod four_step;
mod fused;
pub mod large;
#[allow(unsafe_code)]
mod loops;
mod matrix;
#[allow(unsafe_code)]
mod pass;
mod scalar;
#[cfg(feature = "alloc")]
#[allow(unsafe_code)]
pub mod schedule;
mod spec;
#[allow(unsafe_code)]
mod strips;
pub mod tile;
mod transform;
#[allow(unsafe_code)]
mod transpose;
mod tuning;
mod unrolled;

pub use adapter::Adapter;
pub use direction::Direction;
pub use matrix::MatrixKernel;
pub use pass::{Codelet, Pass};
pub use spec::Spec;
pub use transform::Kernel;

/// All that an emitted kernel names. Users keep such files, so this only ever grows.
pub mod v1 {
    pub use crate::four_step::{FourStep, Inline, OneWord, Passes};
    pub use crate::fused::{Factors, Fused, Matrix};
    pub use crate::large::{Element, FieldKernel, FixedField, Formulas};
    pub use crate::matrix::{MatrixKernel, Route, consecutive};
    pub use crate::pass::{Codelet, Group, Op, Pass, Sweep, Unrolled};
    pub use crate::scalar::{Scalar8, Scalar16};
    pub use crate::{Kernel, Spec};
    pub use cyclotome_field::{Factor, Gf2m};
    pub use cyclotome_simd::{Backend, Carryless, Lanes, Pack, ShapeError};

    /// Whether the target may have a SIMD back end.
    pub const HAS_SIMD: bool = cyclotome_simd::Backend::HAS_SIMD;
}
