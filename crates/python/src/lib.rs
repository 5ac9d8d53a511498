//! The native part of the Python package. It has bindings and nothing else.
//!
//! The comments on its classes and methods are their docstrings. python/cyclotome/_native.pyi has
//! their types.

#![cfg(feature = "extension")]
#![forbid(unsafe_code)]

mod arguments;
mod arrays;
mod bch;
mod decoded;
mod dft;
mod erasures;
mod errors;
mod reed_solomon;
mod reedsolo;
mod search;
mod shards;
mod threads;
mod tuning;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        bch::Bch, decoded::Decoded, dft::Dft, reed_solomon::ReedSolomon, reedsolo::errata,
        search::Search, shards::Shards,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
