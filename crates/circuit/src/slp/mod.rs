//! Circuits as text: straight-line programs.
//!
//! ```
//! use cyclotome_circuit::slp;
//!
//! let program = slp::parse("t = x0 ^ x1\ny0 = t XOR x2\ny1 = t")?.remove(0);
//! let circuit = program.circuit(0..3, 0..2)?;
//! assert_eq!(
//!     slp::write_network(&circuit),
//!     "# cyclotome-slp 1 inputs=0..3 outputs=0..2\ny1 = x0 + x1\ny0 = y1 + x2\n"
//! );
//! # Ok::<(), cyclotome_circuit::ParseError>(())
//! ```

mod header;
mod names;
mod parse;
mod program;
#[cfg(test)]
mod tests;
mod write;

pub use parse::parse;
pub use program::Program;
#[doc(hidden)]
pub use write::write_product;
pub use write::{write_network, write_transform};

/// The most gates in a program that is read.
pub const MAX_GATES: usize = cyclotome_formats::program::MAX_GATES;
