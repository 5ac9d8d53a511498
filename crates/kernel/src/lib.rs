//! What emitted Rust runs on. A kernel supplies the arithmetic, and this crate moves the data.
//!
//! Many transforms run at once on a *tile*, which has a row for each position of the transform and
//! a lane for each word. A kernel is a list of [`Pass`]es over the tile, each of which applies one
//! [`Codelet`] to groups of rows.
//!
//! Programs should depend on `cyclotome`. Only [`v1`] is kept from release to release, under the
//! path `cyclotome::__private::v1`.

#![no_std]

mod adapter;
mod driver;
pub mod large;
#[allow(unsafe_code)]
mod pass;
mod scalar;
mod spec;
pub mod tile;
mod transform;
#[allow(unsafe_code)]
mod transpose;
mod tuning;

pub use adapter::Adapter;
pub use pass::{Codelet, Pass};
pub use spec::Spec;
pub use transform::{Direction, Kernel};

/// All that an emitted kernel names. Users keep such files, so this only ever grows.
pub mod v1 {
    pub use crate::large::{Element, FieldKernel, FixedField, Formulas};
    pub use crate::pass::{Codelet, Group, Op, Pass, Sweep};
    pub use crate::scalar::{Scalar8, Scalar16};
    pub use crate::{Kernel, Spec};
    pub use cyclotome_field::{Factor, Gf2m};
    pub use cyclotome_simd::{Carryless, Lanes, Pack, ShapeError};
}
