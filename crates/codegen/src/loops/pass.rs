//! One codelet, run on groups of rows.

use crate::tuning::{chunks::UNROLLED_GATES, loops::PER_TABLE_ENTRY};
use cyclotome_circuit::{Builder, Circuit, Cost, Node};

/// One codelet, and the rows that each of its runs reads and writes.
#[derive(Clone, Debug)]
pub struct Pass {
    pub codelet: Circuit,
    pub reads: Vec<Vec<usize>>,
    pub writes: Vec<Vec<usize>>,
}

/// Runs passes on the nodes in `rows`, as the runtime does on vectors.
pub fn unroll(passes: &[Pass], builder: &mut Builder, rows: &mut [Node]) {
    for pass in passes {
        for (reads, writes) in pass.reads.iter().zip(&pass.writes) {
            let outputs = builder.embed(&pass.codelet, &select(rows, reads));
            writes.iter().zip(outputs).for_each(|(&row, node)| rows[row] = node);
        }
    }
}

/// The vector instructions that passes take for each plane, over GF(2^m).
pub fn instructions(passes: &[Pass], m: u32) -> usize {
    // Each turn of a loop is an instruction too.
    let of_run = |codelet: &Circuit| Cost::shuffles(m).of(codelet) + interpretation(codelet) + 1;
    passes.iter().map(|pass| pass.reads.len() * of_run(&pass.codelet)).sum()
}

/// What a codelet takes beyond its arithmetic, if it is too long to unroll.
pub fn interpretation(codelet: &Circuit) -> usize {
    if is_table(codelet) { PER_TABLE_ENTRY * codelet.gates().len() } else { 0 }
}

/// Whether a codelet is emitted as a table of operations.
pub fn is_table(codelet: &Circuit) -> bool {
    codelet.gates().len() > UNROLLED_GATES
}

pub fn select<T: Copy>(items: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&place| items[place]).collect()
}
