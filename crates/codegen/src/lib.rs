//! Finds short circuits for Fourier transforms and for matrices over GF(2^m), proves them,
//! and emits them as source code.
//!
//! A build script can give its crate a kernel of its own:
//!
//! ```
//! use cyclotome_codegen::{Budget, Fft, Form, Kernel, Label, Search, Transform};
//!
//! let mut search = Search::default();
//! search.budget = Budget::Effort(0); // or read a saved circuit with `Fft::from_slp`
//! let fft = Fft::search(Transform::new(85)?, Form::Auto, &search)?;
//! let source: String = Kernel::new(fft)?.to_rust(&Label::default())?;
//! # Ok::<(), cyclotome_codegen::Error>(())
//! ```

#![forbid(unsafe_code)]

mod butterflies;
mod c_codec;
mod c_text;
mod chunks;
mod crc;
mod decoder_stage;
mod design;
mod emit;
mod error;
mod fft;
mod hardware;
mod karatsuba;
mod kernel;
mod loops;
mod matrix;
mod names;
mod numbers;
mod prime_factor;
mod reed_solomon;
mod streaming;
mod tuning;
mod xor_network;

#[doc(hidden)]
pub use butterflies::Butterflies;
pub use cyclotome_circuit::{BitMatrix, Budget, Circuit, Cse, Gf2m, Search, Transform};
#[doc(hidden)]
pub use cyclotome_codes::ParamsError;
pub use cyclotome_codes::{Basis, Order, Params, presets};
pub use decoder_stage::Stage;
pub use design::Design;
pub use emit::{Label, Language};
pub use error::Error;
pub use fft::{BinaryStage, Fft, Form};
pub use hardware::Netlist;
pub use karatsuba::{Multiplier, Operands};
pub use kernel::Kernel;
pub use matrix::{Matrix, MatrixKernel, MatrixProduct};
#[doc(hidden)]
pub use names::describe;
pub use names::kernel_name;
pub use xor_network::Network;
#[doc(hidden)]
pub use {
    c_codec::CFunction,
    crc::{Crc, CrcError},
    reed_solomon::{Optimize, Role},
    streaming::{Blueprint, Core, Figures},
};
