//! A transform before its XOR search: binary matrices and constant multipliers, wired together.
//!
//! No wire is read twice, as a fan-out is a matrix too. So a diagram is transposed by reversing it.

use cyclotome_circuit::{BitMatrix, Builder, Circuit, Node};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub type Wire = u32;
/// The wire that carries nothing. The inputs follow it.
pub const ZERO: Wire = 0;

#[derive(Clone, Debug)]
enum Part<M> {
    Sums { matrix: M, inputs: Vec<Wire>, outputs: Vec<Wire> },
    Product { constant: u16, input: Wire, output: Wire },
}

/// A diagram under construction.
pub struct Draft {
    inputs: Vec<Wire>,
    wires: Wire,
    parts: Vec<Part<Rc<BitMatrix>>>,
}

/// A diagram with no part that is unused, in which each matrix is connected and is stored once.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub matrices: Vec<BitMatrix>,
    inputs: Vec<Wire>,
    outputs: Vec<Wire>,
    wires: Wire,
    parts: Vec<Part<usize>>,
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

    /// Replaces all the sums after the last products with one matrix, and returns its outputs.
    pub fn merge_last_sums(&mut self, outputs: &[Wire]) -> Vec<Wire> {
        // Going backwards, `reach[wire]` is the set of outputs that a wire is a term of.
        let mut reach: FxHashMap<Wire, Vec<bool>> = FxHashMap::default();
        for (output, &wire) in outputs.iter().enumerate() {
            reach.insert(wire, (0..outputs.len()).map(|other| other == output).collect());
        }
        let mut is_kept = vec![false; self.wires as usize];
        let mut kept = Vec::new();
        for part in self.parts.drain(..).rev() {
            match &part {
                Part::Sums { matrix, inputs, outputs: sums }
                    if sums.iter().all(|&w| w == ZERO || !is_kept[w as usize]) =>
                {
                    for (row, reached) in sums
                        .iter()
                        .map(|sum| reach.remove(sum))
                        .collect::<Vec<_>>()
                        .iter()
                        .enumerate()
                    {
                        let Some(reached) = reached else { continue };
                        for column in matrix.ones(row) {
                            let term = reach
                                .entry(inputs[column])
                                .or_insert_with(|| vec![false; outputs.len()]);
                            term.iter_mut()
                                .zip(reached)
                                .for_each(|(term, reached)| *term ^= reached);
                        }
                    }
                    continue;
                }
                Part::Sums { inputs, .. } => {
                    inputs.iter().for_each(|&wire| is_kept[wire as usize] = true)
                }
                Part::Product { input, .. } => is_kept[*input as usize] = true,
            }
            kept.push(part);
        }
        self.parts.extend(kept.into_iter().rev());
        let terms: Vec<Wire> = (1..self.wires).filter(|wire| reach.contains_key(wire)).collect();
        let matrix = BitMatrix::from_fn(outputs.len(), terms.len(), |output, term| {
            reach[&terms[term]][output]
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

impl Diagram {
    pub fn transposed(self) -> Self {
        let parts = self.parts.into_iter().rev().map(|part| match part {
            Part::Sums { matrix, inputs, outputs } => {
                Part::Sums { matrix, inputs: outputs, outputs: inputs }
            }
            Part::Product { constant, input, output } => {
                Part::Product { constant, input: output, output: input }
            }
        });
        let matrices = self.matrices.iter().map(BitMatrix::transposed).collect();
        Self {
            matrices,
            inputs: self.outputs,
            outputs: self.inputs,
            wires: self.wires,
            parts: parts.collect(),
        }
    }

    pub fn part_count(&self) -> usize {
        self.parts.len()
    }

    pub fn multiplications(&self) -> usize {
        self.parts.iter().filter(|part| matches!(part, Part::Product { constant: 2.., .. })).count()
    }

    /// How often each matrix is used.
    pub fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.matrices.len()];
        for part in &self.parts {
            if let Part::Sums { matrix, .. } = part {
                uses[*matrix] += 1;
            }
        }
        uses
    }

    /// The most that its depth can be, given that of each matrix.
    pub fn depth(&self, depths: &[u32]) -> u32 {
        let sums = |matrix: usize, inputs: &[u32], count: usize| {
            vec![inputs.iter().max().unwrap_or(&0) + depths[matrix]; count]
        };
        self.evaluate(
            &mut (),
            vec![0; self.inputs.len()],
            0,
            |(), m, i, n| sums(m, i, n),
            |(), depth, _| depth,
        )
        .into_iter()
        .max()
        .unwrap_or(0)
    }

    /// The circuit, given one for each matrix.
    pub fn assemble(&self, circuits: &[Circuit]) -> Circuit {
        let mut builder = Builder::new(self.inputs.len());
        let inputs = builder.inputs();
        let sums = |builder: &mut Builder, matrix: usize, inputs: &[Node], _| {
            builder.embed(&circuits[matrix], inputs)
        };
        let outputs = self.evaluate(&mut builder, inputs, Node::ZERO, sums, Builder::mul);
        builder.finish(outputs)
    }

    fn evaluate<S, T: Copy>(
        &self,
        state: &mut S,
        inputs: Vec<T>,
        zero: T,
        sums: impl Fn(&mut S, usize, &[T], usize) -> Vec<T>,
        product: impl Fn(&mut S, T, u16) -> T,
    ) -> Vec<T> {
        let mut values = vec![zero; self.wires as usize];
        let read = |values: &[T], wires: &[Wire]| {
            wires.iter().map(|&wire| values[wire as usize]).collect::<Vec<T>>()
        };
        self.inputs.iter().zip(inputs).for_each(|(&wire, value)| values[wire as usize] = value);
        for part in &self.parts {
            match part {
                Part::Sums { matrix, inputs, outputs } => {
                    let results = sums(state, *matrix, &read(&values, inputs), outputs.len());
                    outputs
                        .iter()
                        .zip(results)
                        .for_each(|(&wire, value)| values[wire as usize] = value);
                }
                Part::Product { constant, input, output } => {
                    values[*output as usize] = product(state, values[*input as usize], *constant);
                }
            }
        }
        read(&values, &self.outputs)
    }
}
