//! Other tools' text, read into plain rows and statements. It has no stable interface: the
//! `cyclotome-circuit` crate and the `cyclotome` command are the ways in.
//!
//! A layout is known by what it says of itself: a banner, a keyword or its declared names. Each
//! has a file of its own, and what is unclear is refused with its cause.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod hex;
#[doc(hidden)]
pub mod matrix;
#[doc(hidden)]
pub mod program;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod vectors;

pub use text::ParseError;

/// The most rows, and the most columns, of a matrix once its entries are expanded to bits.
#[doc(hidden)]
pub const MAX_SIDE: usize = 4096;
