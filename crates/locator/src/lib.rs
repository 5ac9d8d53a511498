//! From syndromes to errors. It knows a [`ParityCheck`], and no code.
//!
//! Errors `e_d` at the degrees d have the syndromes `S_j = sum of e_d * X_d^(first + j)`, for j
//! below some count r. Three steps undo that.
//!
//! 1. Berlekamp and Massey's algorithm finds the *locator* L, the shortest recurrence that gives
//!    the syndromes. Its roots are the `1 / X_d`.
//! 2. A search finds those roots. If it finds fewer than the degree, the word is uncorrectable.
//! 3. Forney's formula gives the values. The *evaluator* W is the part of `S(z) L(z)` from `z^r`
//!    up, and `e_d = X_d^-(first + r) * W / (the odd terms of L)`, both at `1 / X_d`.
//!
//! Chen and Yan's decoder replaces the last two with a recurrence and a transform: see [`spectrum`].
//!
//! Each step is written three times: [`plain`] in scalars, as the oracle; `word` with one word across
//! the lanes; and `lanes` with a word in each. The errors of a binary word need less: see `binary`.
//!
//! Programs should depend on `cyclotome`. This crate may change in any release.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
pub mod binary;
#[cfg(feature = "alloc")]
pub mod lanes;
mod parity_check;
pub mod plain;
mod problem;
pub mod spectrum;
#[cfg(all(test, feature = "alloc"))]
mod tests;
#[cfg(feature = "alloc")]
mod tuning;
#[cfg(feature = "alloc")]
pub mod word;

pub use parity_check::ParityCheck;
pub use problem::{Buffers, Errata, Problem, Uncorrectable};
