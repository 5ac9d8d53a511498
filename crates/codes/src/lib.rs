//! What defines a Reed-Solomon code, on words or on shards. The codecs and the generator both start
//! here. Programs should depend on `cyclotome`, which re-exports this in `rs` and `shards`.

#![no_std]
#![forbid(unsafe_code)]

mod params;
pub mod presets;
pub mod shards;

pub use params::{Basis, Order, Params, ParamsError};
