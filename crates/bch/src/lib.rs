//! Binary BCH codes over GF(2^m), for m from 3 to 16, with the bytes of Linux's lib/bch.c. Programs
//! should depend on `cyclotome`, where this is the `bch` module.
//!
//! ```
//! use cyclotome_bch::{Code, Params};
//!
//! let code = Code::new(Params::new(0x201b, 8, 4096))?; // the polynomial, t, and the data bits
//! let (mut data, mut parity) = ([7; 512], [0; 13]);
//! code.encode(&data, &mut parity)?;
//!
//! data[100] ^= 0b101;
//! parity[0] ^= 1;
//! assert_eq!(code.decode(&mut data, &mut parity)?.errors, 3);
//! assert_eq!(data, [7; 512]);
//! # Ok::<(), cyclotome_bch::Error>(())
//! ```
//!
//! It needs an allocator. Decoding is not constant-time.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod bits;
mod code;
mod codec;
mod division;
mod error;
mod generator;
mod many;
mod options;
mod outcome;
mod syndromes;
mod tuning;
mod workspace;

pub use code::Code;
pub use codec::{Codec, Word};
pub use cyclotome_codes::bch::{BitOrder, Params, ParamsError, presets};
pub use error::Error;
pub use options::Options;
pub use outcome::{Outcome, Report};
pub use workspace::Workspace;
