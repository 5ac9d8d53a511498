//! What defines a binary BCH code.

mod error;
mod params;
pub mod presets;

pub use error::ParamsError;
pub use params::{BitOrder, Params};
