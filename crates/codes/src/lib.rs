//! What defines a Reed-Solomon code, on words or on shards, and a BCH code. The codecs and the generator
//! both start here. Programs should depend on `cyclotome`, which re-exports this in `rs`, `shards` and `bch`.

#![no_std]
#![forbid(unsafe_code)]

pub mod bch;
#[doc(hidden)]
pub mod cosets;
mod params;
pub mod presets;
pub mod shards;

pub use params::{Basis, Order, Params, ParamsError};
