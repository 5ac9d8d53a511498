//! A transform before its XOR search: binary matrices and constant multipliers, wired together.
//!
//! No wire is read twice, as a fan-out is a matrix too. So a diagram is transposed by reversing it.

use cyclotome_circuit::{BitMatrix, Builder, Circuit, Counts, Node};
use std::{slice, sync::Arc};

pub type Wire = u32;
/// The wire that carries nothing. The inputs follow it.
pub const ZERO: Wire = 0;

/// A piece of a diagram, whose matrices are known by an `M`.
#[derive(Clone, Debug)]
pub enum Part<M> {
    Sums { matrix: M, inputs: Vec<Wire>, outputs: Vec<Wire> },
    Product { constant: u16, input: Wire, output: Wire },
    // One that has had a search of its own.
    Circuit { circuit: Arc<Circuit>, inputs: Vec<Wire>, outputs: Vec<Wire> },
}

/// A diagram with no part that is unused, in which each matrix is connected and is stored once.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub matrices: Vec<BitMatrix>,
    pub inputs: Vec<Wire>,
    pub outputs: Vec<Wire>,
    /// The first wire that is not in use.
    pub wires: Wire,
    pub parts: Vec<Part<usize>>,
}

impl<M> Part<M> {
    /// Those that it reads, and those that it drives.
    pub fn wires(&self) -> (&[Wire], &[Wire]) {
        match self {
            Self::Sums { inputs, outputs, .. } | Self::Circuit { inputs, outputs, .. } => {
                (inputs, outputs)
            }
            Self::Product { input, output, .. } => {
                (slice::from_ref(input), slice::from_ref(output))
            }
        }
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
            Part::Circuit { circuit, inputs, outputs } => Part::Circuit {
                circuit: Arc::new(circuit.transposed()),
                inputs: outputs,
                outputs: inputs,
            },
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

    /// The gates outside its matrices.
    pub fn fixed_counts(&self) -> Counts {
        let mut total = Counts::default();
        for part in &self.parts {
            match part {
                Part::Sums { .. } => {}
                Part::Product { constant, .. } => {
                    total.multiplications += usize::from(*constant > 1)
                }
                Part::Circuit { circuit, .. } => {
                    let counts = circuit.counts();
                    total.multiplications += counts.multiplications;
                    total.additions += counts.additions;
                }
            }
        }
        total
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
        let arrivals = self.evaluate(&vec![0; self.inputs.len()], 0, |part, inputs| {
            let delay = match part {
                Part::Sums { matrix, .. } => depths[*matrix],
                Part::Product { .. } => 0,
                Part::Circuit { circuit, .. } => circuit.depth(),
            };
            vec![inputs.iter().max().unwrap_or(&0) + delay; part.wires().1.len()]
        });
        arrivals.into_iter().max().unwrap_or(0)
    }

    /// The circuit, given one for each matrix.
    pub fn assemble(&self, circuits: &[Circuit]) -> Circuit {
        let mut builder = Builder::new(self.inputs.len());
        let outputs = self.evaluate(&builder.inputs(), Node::ZERO, |part, inputs| match part {
            Part::Sums { matrix, .. } => builder.embed(&circuits[*matrix], inputs),
            Part::Product { constant, .. } => vec![builder.mul(inputs[0], *constant)],
            Part::Circuit { circuit, .. } => builder.embed(circuit, inputs),
        });
        builder.finish(outputs)
    }

    /// The values of its outputs, where `apply` gives those of one part.
    fn evaluate<T: Copy>(
        &self,
        inputs: &[T],
        zero: T,
        mut apply: impl FnMut(&Part<usize>, &[T]) -> Vec<T>,
    ) -> Vec<T> {
        let mut values = vec![zero; self.wires as usize];
        let read = |values: &[T], wires: &[Wire]| {
            wires.iter().map(|&wire| values[wire as usize]).collect::<Vec<T>>()
        };
        self.inputs.iter().zip(inputs).for_each(|(&wire, &value)| values[wire as usize] = value);
        for part in &self.parts {
            let (inputs, outputs) = part.wires();
            let results = apply(part, &read(&values, inputs));
            outputs.iter().zip(results).for_each(|(&wire, value)| values[wire as usize] = value);
        }
        read(&values, &self.outputs)
    }
}
