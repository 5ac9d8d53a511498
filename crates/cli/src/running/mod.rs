//! The commands that run kernels, and so are not part of what xtask shares.

pub mod dft;
pub mod rs;
mod sink;
mod vectors;
