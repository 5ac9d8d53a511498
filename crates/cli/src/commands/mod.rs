//! One module for each command.

pub mod check;
pub mod generate;
pub mod xor;
