//! Lin, Chung and Han's additive FFT over GF(2^m): on one word, with a polynomial in each lane, or on
//! whole rows.
//!
//! Its points are all the symbols, in the order of their bits. The symbols below 2^l are a subspace,
//! and `s_l` is the polynomial that vanishes on it, scaled to be one at the symbol 2^l. That is linear
//! over GF(2), so it is constant on each aligned block of 2^l symbols. In the *novel basis*, which
//! is the products of distinct `s_l`, a polynomial is `low + s_l * high`, and on each half of a block
//! it shrinks to one of half the length.
//!
//! For t coefficients that takes `log2(t) / 2` products a point, where a whole cyclotomic FFT takes
//! nearly twice as many.
//!
//! Programs should depend on `cyclotome`. This crate may change in any release.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod butterflies;
mod fft;
mod forward;
mod novel_basis;
mod roots;
#[cfg(feature = "rows")]
pub mod rows;
mod subspaces;
#[cfg(test)]
mod tests;
mod transposed;
mod tuning;
mod word;

pub use fft::{AdditiveError, AdditiveFft};
pub use forward::evaluate;
pub use roots::RootSearch;
pub use subspaces::Subspaces;
pub use transposed::power_sums;
