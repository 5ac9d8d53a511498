//! The inside of the `cyclotome` command, which `cargo xtask` and the Python package share. It has no
//! stable interface.

#![forbid(unsafe_code)]
#![doc(hidden)]

pub mod args;
pub mod compiler;
pub mod exit;
pub mod hosted;
pub mod input;
mod interrupt;
pub mod message;
pub mod output;
pub mod paper;
pub mod summary;
pub mod tuning;
mod unfinished;
pub mod watch;
