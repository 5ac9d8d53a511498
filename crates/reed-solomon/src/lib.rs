//! Reed-Solomon codes over GF(2^m), for m from 2 to 16. Programs should depend on `cyclotome`,
//! where this is the `rs` module.
//!
//! ```
//! use cyclotome_reed_solomon::{Code, presets};
//!
//! let code = Code::<u8>::new(presets::DVB)?;
//! let mut word = [7; 204];
//! code.encode(&mut word)?;
//!
//! let mut received = word;
//! received[3] ^= 0x55; // an error
//! received[9] = 0; // an erasure, whose place is known
//! let report = code.decode(&mut received, &[9])?;
//! assert_eq!((received, report.errors, report.erasures), (word, 1, 1));
//! # Ok::<(), cyclotome_reed_solomon::Error>(())
//! ```
//!
//! Decoding is not constant-time.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod algebra;
mod code;
mod error;
mod link;
mod many;
mod options;
mod plain;
#[cfg(feature = "alloc")]
mod simd;
mod spectrum;
mod symbol;
mod workspace;

pub use code::Code;
pub use cyclotome_codes::{Basis, Order, Params, ParamsError, presets};
pub use error::Error;
pub use options::{Method, Options, Outcome, Report};
pub use symbol::Symbol;
pub use workspace::Workspace;
