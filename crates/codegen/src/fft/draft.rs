//! Wires up a [`Diagram`], and then prunes it.

use super::diagram::{Diagram, Part, Wire, ZERO};
use cyclotome_circuit::{BitMatrix, Builder, Circuit, Node};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use std::{rc::Rc, sync::Arc};

/// A diagram under construction.
pub struct Draft {
    inputs: Vec<Wire>,
    wires: Wire,
    parts: Vec<Part<Rc<BitMatrix>>>,
}

impl Draft {
    pub fn new(inputs: usize) -> Self {
        Self {
            inputs: (1..=inputs as Wire).collect(),
            wires: inputs as Wire + 1,
            parts: Vec::new(),
        }
    }

    pub fn inputs(&self) -> &[Wire] {
        &self.inputs
    }

    /// `matrix * inputs`.
    pub fn sums(&mut self, matrix: &Rc<BitMatrix>, inputs: &[Wire]) -> Vec<Wire> {
        let is_live = |row: usize| matrix.ones(row).any(|column| inputs[column] != ZERO);
        let outputs: Vec<Wire> = (0..matrix.row_count())
            .map(|row| if is_live(row) { self.wire() } else { ZERO })
            .collect();
        self.parts.push(Part::Sums {
            matrix: matrix.clone(),
            inputs: inputs.to_vec(),
            outputs: outputs.clone(),
        });
        outputs
    }

    /// `after * (constants . before * inputs)`.
    pub fn sums_of_products(
        &mut self,
        before: &Rc<BitMatrix>,
        constants: &[u16],
        after: &Rc<BitMatrix>,
        inputs: &[Wire],
    ) -> Vec<Wire> {
        let mut terms = self.sums(before, inputs);
        for (term, &constant) in terms.iter_mut().zip(constants).filter(|(term, _)| **term != ZERO)
        {
            let output = self.wire();
            self.parts.push(Part::Product {
                constant,
                input: std::mem::replace(term, output),
                output,
            });
        }
        self.sums(after, &terms)
    }

    /// The outputs of `circuit`, each of which must depend on every input.
    pub fn circuit(&mut self, circuit: &Arc<Circuit>, inputs: &[Wire]) -> Vec<Wire> {
        let outputs: Vec<Wire> = circuit.outputs().iter().map(|_| self.wire()).collect();
        self.parts.push(Part::Circuit {
            circuit: circuit.clone(),
            inputs: inputs.to_vec(),
            outputs: outputs.clone(),
        });
        outputs
    }

    /// Replaces all the sums after the last products with one matrix, and returns its outputs.
    pub fn merge_last_sums(&mut self, outputs: &[Wire]) -> Vec<Wire> {
        // Going backwards, row w is the set of outputs that wire w is a term of.
        let mut reach = vec![FixedBitSet::with_capacity(outputs.len()); self.wires as usize];
        outputs.iter().enumerate().for_each(|(output, &wire)| reach[wire as usize].insert(output));
        let mut is_kept = vec![false; self.wires as usize];
        let mut kept = Vec::new();
        for part in self.parts.drain(..).rev() {
            let (inputs, sums) = part.wires();
            let feeds_a_kept_part = sums.iter().any(|&sum| sum != ZERO && is_kept[sum as usize]);
            match &part {
                Part::Sums { matrix, .. } if !feeds_a_kept_part => {
                    for (row, &sum) in sums.iter().enumerate().filter(|&(_, &sum)| sum != ZERO) {
                        let reached = std::mem::take(&mut reach[sum as usize]);
                        matrix
                            .ones(row)
                            .for_each(|column| reach[inputs[column] as usize] ^= &reached);
                    }
                }
                _ => {
                    inputs.iter().for_each(|&wire| is_kept[wire as usize] = true);
                    kept.push(part);
                }
            }
        }
        self.parts.extend(kept.into_iter().rev());
        let terms: Vec<Wire> =
            (1..self.wires).filter(|&wire| !reach[wire as usize].is_clear()).collect();
        let matrix = BitMatrix::from_fn(outputs.len(), terms.len(), |output, term| {
            reach[terms[term] as usize].contains(output)
        });
        self.sums(&Rc::new(matrix), &terms)
    }

    /// Keeps what `outputs` need, and cuts each matrix into its independent blocks.
    pub fn finish(self, outputs: Vec<Wire>) -> Diagram {
        let mut needed = vec![false; self.wires as usize];
        outputs.iter().for_each(|&wire| needed[wire as usize] = true);
        let mut cutter = Cutter::default();
        let mut parts = Vec::new();
        for part in self.parts.iter().rev() {
            match *part {
                Part::Product { constant, input, output } if needed[output as usize] => {
                    needed[input as usize] = true;
                    parts.push(Part::Product { constant, input, output });
                }
                Part::Product { .. } => {}
                Part::Circuit { ref circuit, ref inputs, ref outputs } => {
                    let part = pruned(circuit, inputs, outputs, |wire| needed[wire as usize]);
                    inputs.iter().for_each(|&wire| needed[wire as usize] |= part.is_some());
                    parts.extend(part);
                }
                Part::Sums { ref matrix, ref inputs, ref outputs } => {
                    let rows =
                        (0..outputs.len()).filter(|&row| needed[outputs[row] as usize]).collect();
                    let columns =
                        (0..inputs.len()).filter(|&column| inputs[column] != ZERO).collect();
                    for (matrix, rows, columns) in cutter.cut(matrix, rows, columns) {
                        let inputs: Vec<Wire> =
                            columns.iter().map(|&column| inputs[column]).collect();
                        inputs.iter().for_each(|&wire| needed[wire as usize] = true);
                        let outputs = rows.iter().map(|&row| outputs[row]).collect();
                        parts.push(Part::Sums { matrix: *matrix, inputs, outputs });
                    }
                }
            }
        }
        parts.reverse();
        Diagram {
            matrices: cutter.matrices,
            inputs: self.inputs,
            outputs,
            wires: self.wires,
            parts,
        }
    }

    fn wire(&mut self) -> Wire {
        self.wires += 1;
        self.wires - 1
    }
}

/// What is left of a circuit without its zero inputs and its unneeded outputs, if anything.
fn pruned(
    circuit: &Arc<Circuit>,
    inputs: &[Wire],
    outputs: &[Wire],
    is_needed: impl Fn(Wire) -> bool,
) -> Option<Part<usize>> {
    let live: Vec<Wire> = inputs.iter().copied().filter(|&wire| wire != ZERO).collect();
    let needed: Vec<Wire> = outputs.iter().copied().filter(|&wire| is_needed(wire)).collect();
    let mut circuit = circuit.clone();
    if live.len() < inputs.len() || needed.len() < outputs.len() {
        let mut builder = Builder::new(live.len());
        let given = builder.inputs();
        let node_of = |wire: &Wire| live.iter().position(|other| other == wire).map(|at| given[at]);
        let nodes: Vec<Node> =
            inputs.iter().map(|wire| node_of(wire).unwrap_or(Node::ZERO)).collect();
        let results = outputs.iter().zip(builder.embed(&circuit, &nodes));
        let kept = results.filter(|&(&wire, _)| is_needed(wire)).map(|(_, node)| node).collect();
        circuit = Arc::new(builder.finish(kept));
    }
    (!needed.is_empty()).then_some(Part::Circuit { circuit, inputs: live, outputs: needed })
}

/// A matrix, by its number or its address, with some of its rows and columns.
type Selection<M> = (M, Vec<usize>, Vec<usize>);

/// Cuts matrices into blocks, each only once.
#[derive(Default)]
struct Cutter {
    matrices: Vec<BitMatrix>,
    numbers: FxHashMap<BitMatrix, usize>,
    cuts: FxHashMap<Selection<*const BitMatrix>, Vec<Selection<usize>>>,
}

impl Cutter {
    fn cut(
        &mut self,
        matrix: &Rc<BitMatrix>,
        rows: Vec<usize>,
        columns: Vec<usize>,
    ) -> &[Selection<usize>] {
        let Self { matrices, numbers, cuts } = self;
        cuts.entry((Rc::as_ptr(matrix), rows, columns)).or_insert_with_key(|(_, rows, columns)| {
            let blocks = matrix.select(rows, columns).blocks().into_iter();
            let place = |(block_rows, block_columns): (Vec<usize>, Vec<usize>)| {
                let rows: Vec<usize> = block_rows.iter().map(|&row| rows[row]).collect();
                let columns: Vec<usize> =
                    block_columns.iter().map(|&column| columns[column]).collect();
                let number =
                    numbers.entry(matrix.select(&rows, &columns)).or_insert_with_key(|block| {
                        matrices.push(block.clone());
                        matrices.len() - 1
                    });
                (*number, rows, columns)
            };
            blocks.map(place).collect()
        })
    }
}
