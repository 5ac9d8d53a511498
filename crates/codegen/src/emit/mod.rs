//! Turns proved circuits into source code.

pub mod c;
pub mod chunks;
mod keywords;
mod label;
pub mod rust;
mod vectors;
pub mod verilog;

pub(crate) use label::describe_field;
pub use label::{Label, Language, describe, kernel_name};
