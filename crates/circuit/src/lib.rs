//! Straight-line linear circuits over GF(2^m): the IR, its text format, the exact proof, the
//! scheduler, and the search for short XOR networks.
//!
//! ```
//! use cyclotome_circuit::{BitMatrix, Search, prove_matrix};
//!
//! let rows = ["10111", "11111", "11011", "01110"].map(str::as_bytes);
//! let matrix = BitMatrix::from_fn(4, 5, |row, column| rows[row][column] == b'1');
//! let circuit = Search::default().minimise(&matrix)?;
//! prove_matrix(&circuit, &matrix)?;
//! assert_eq!(circuit.counts().additions, 6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod builder;
mod circuit;
mod cost;
mod cse;
mod matrix;
mod matrix_text;
mod minimiser;
mod operator;
mod progress;
mod proof;
mod rewrite;
#[doc(hidden)]
pub mod schedule;
mod search;
pub mod slp;
#[cfg(test)]
mod testing;
mod transform;
mod tuning;
mod walk;
mod worker;

pub use builder::Builder;
pub use circuit::{Circuit, Counts, Gate, Node};
pub use cse::Cse;
pub use cyclotome_field::Gf2m;
pub use cyclotome_formats::ParseError;
pub use matrix::BitMatrix;
pub use matrix_text::parse_matrices;
pub use progress::Progress;
pub use proof::{ProofError, prove_matrix, prove_transform};
pub use search::{Budget, Search, SearchError};
pub use transform::{Transform, TransformError};
#[doc(hidden)]
pub use {cost::Cost, operator::Operator, proof::Proved, worker::Worker};
