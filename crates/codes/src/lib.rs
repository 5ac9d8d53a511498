//! What defines a Reed-Solomon code. The codec and the generator of decoder stages both start here.
//! Programs should depend on `cyclotome`, which re-exports this in its `rs` module.

#![no_std]
#![forbid(unsafe_code)]

mod params;
pub mod presets;

pub use params::{Basis, Order, Params, ParamsError};
