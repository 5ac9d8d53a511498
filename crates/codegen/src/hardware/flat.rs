//! The netlist for a depth bound that no circuit on symbols can keep.
//!
//! A multiplier and the sum after it each round their depth up. Taken as one matrix of bits, a
//! design has the least depth there is: that of a balanced sum of its heaviest row.

use super::expand::Expanded;
use crate::{Design, Error};
use cyclotome_circuit::{BitMatrix, Proved, Search};

/// Whether the design's matrix of bits is within the limit for any other.
pub fn fits(design: &Design) -> bool {
    let symbols = design.input_count().max(design.output_count());
    symbols * design.field().degree() as usize <= BitMatrix::MAX_SIDE
}

/// On symbols it is the plain matrix, and has no form.
pub fn search(design: &Design, search: &Search) -> Result<Expanded, Error> {
    let operator = design.operator();
    let bits = search.minimise(&operator.on_bits())?;
    let proved = Proved::new(operator.plain_circuit(), operator.clone())?;
    Ok(Expanded { design: Design { proved, shape: None, ..design.clone() }, bits })
}
