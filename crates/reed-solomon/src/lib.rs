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

#[cfg(feature = "alloc")]
mod any_code;
mod code;
mod definition;
mod engine;
mod error;
#[cfg(feature = "alloc")]
mod framing;
mod many;
#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
mod no_simd;
mod options;
mod outcome;
mod plain;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod simd;
mod spectrum;
mod symbol;
#[cfg(feature = "alloc")]
mod tuning;
mod workspace;

#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
use no_simd as simd;

#[cfg(feature = "alloc")]
#[doc(hidden)]
pub use any_code::AnyCode;
pub use code::Code;
pub use cyclotome_codes::{Basis, Order, Params, ParamsError, presets};
pub use error::Error;
#[cfg(feature = "alloc")]
pub use framing::{Codec, Found, Frame, FramingError, Randomizer, Receiver, Skip, SkipReason};
pub use options::{Method, Options};
pub use outcome::{Outcome, Report};
pub use symbol::Symbol;
pub use workspace::Workspace;
