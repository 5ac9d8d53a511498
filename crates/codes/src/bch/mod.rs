//! What defines a binary BCH code.

pub mod cosets;
mod error;
mod params;
pub mod presets;

pub use error::ParamsError;
pub use params::{BitOrder, Params};
