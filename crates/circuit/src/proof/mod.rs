//! The exact proof. A linear circuit that is right on every basis vector is right on every input,
//! so it is run on the basis, many vectors at a time, and compared with the definition.

mod machine;
#[cfg(test)]
mod tests;

use crate::tuning::{PARALLEL_REGISTERS, PROOF_LANES};
use crate::{BitMatrix, Circuit, Gate, Operator, Transform};
use cyclotome_formats::text::counted;
use machine::{Lanes, Machine};
use rayon::prelude::*;
use std::ops::Range;

/// How a circuit differs from what it should compute.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum ProofError {
    #[error(
        "the circuit has {} and {}, but should have {} and {}",
        counted(found.0, "input"), counted(found.1, "output"), expected.0, expected.1
    )]
    Shape { found: (usize, usize), expected: (usize, usize) },
    #[error("the circuit multiplies by {constant:#x}, which is not in GF(2^{degree})")]
    Constant { constant: u16, degree: u32 },
    #[error(
        "output y{output} is wrong: its coefficient of x{input} is {found:#x}, \
         but should be {expected:#x}"
    )]
    Wrong { output: usize, input: usize, found: u16, expected: u16 },
}

/// A circuit that is proved to compute an operator. Neither can be changed afterwards, and emitters
/// take nothing else.
#[derive(Clone, Debug)]
pub struct Proved {
    circuit: Circuit,
    operator: Operator,
}

impl Proved {
    /// Proves a circuit whose wires carry whole symbols.
    pub fn new(circuit: Circuit, operator: Operator) -> Result<Self, ProofError> {
        prove(&circuit, &operator, Wires::Symbols)?;
        Ok(Self { circuit, operator })
    }

    /// Proves a circuit of XORs in which bit i of symbol j is input or output `m*j + i`.
    pub fn on_bits(circuit: Circuit, operator: Operator) -> Result<Self, ProofError> {
        prove(&circuit, &operator, Wires::Bits)?;
        Ok(Self { circuit, operator })
    }

    /// The circuit.
    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// What it computes.
    pub fn operator(&self) -> &Operator {
        &self.operator
    }
}

/// Proves that `circuit` computes `transform`.
pub fn prove_transform(circuit: &Circuit, transform: &Transform) -> Result<(), ProofError> {
    prove(circuit, &transform.into(), Wires::Symbols)
}

/// Proves that `circuit` computes `y = matrix * x`.
pub fn prove_matrix(circuit: &Circuit, matrix: &BitMatrix) -> Result<(), ProofError> {
    prove(circuit, &matrix.clone().into(), Wires::Symbols)
}

/// What a circuit's wires carry.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wires {
    Symbols,
    Bits,
}

fn prove(circuit: &Circuit, operator: &Operator, wires: Wires) -> Result<(), ProofError> {
    let prover = Prover::new(circuit, operator, wires)?;
    let inputs = operator.inputs().len();
    let batch_len = PROOF_LANES * prover.inputs_per_lane();
    let firsts: Vec<usize> = (0..inputs).step_by(batch_len).collect();
    let check = |registers: &mut Vec<Lanes>, first: usize| {
        prover.check(first..inputs.min(first + batch_len), registers).err()
    };
    // Each thread has registers of its own, so a circuit that needs very many gets only one.
    let shortest_share =
        if prover.machine.register_count() > PARALLEL_REGISTERS { usize::MAX } else { 1 };
    let errors = firsts.into_par_iter().with_min_len(shortest_share).map_init(Vec::new, check);
    errors.find_map_first(|error| error).map_or(Ok(()), Err)
}

/// A symbol is on `wires_per_symbol` wires, and so has that many basis vectors. Each of those takes
/// `bits_per_vector` bits of a lane: a whole symbol's, or just one.
struct Prover<'a> {
    circuit: &'a Circuit,
    operator: &'a Operator,
    machine: Machine,
    wires_per_symbol: usize,
    bits_per_vector: usize,
    /// On bits: for each coefficient and each bit of an output, the bits of the input that it sums.
    bit_rows: Option<Vec<[u16; 16]>>,
}

impl<'a> Prover<'a> {
    fn new(circuit: &'a Circuit, operator: &'a Operator, wires: Wires) -> Result<Self, ProofError> {
        let m = operator.field().degree() as usize;
        let is_on_bits = wires == Wires::Bits || m == 1;
        let (wires_per_symbol, wire_degree) = if is_on_bits { (m, 1) } else { (1, m as u32) };
        let shape = (
            operator.inputs().len() * wires_per_symbol,
            operator.outputs().len() * wires_per_symbol,
        );
        check_shape(circuit, shape, wire_degree)?;
        Ok(Self {
            circuit,
            operator,
            machine: Machine::new(circuit),
            wires_per_symbol,
            bits_per_vector: if is_on_bits { 1 } else { 16 },
            bit_rows: is_on_bits.then(|| bit_rows(operator)),
        })
    }

    /// The bits of a lane that the basis vectors of one input take.
    fn bits_per_input(&self) -> usize {
        self.wires_per_symbol * self.bits_per_vector
    }

    fn inputs_per_lane(&self) -> usize {
        16 / self.bits_per_input()
    }

    /// Runs the basis vectors of some inputs at once, and compares every output.
    fn check(&self, inputs: Range<usize>, registers: &mut Vec<Lanes>) -> Result<(), ProofError> {
        let Self { circuit, operator, machine, wires_per_symbol, .. } = self;
        // Each input's lane, and its first bit there.
        let place = |at: usize| {
            (at / self.inputs_per_lane(), at % self.inputs_per_lane() * self.bits_per_input())
        };
        let places: Vec<(usize, usize)> = (0..inputs.len()).map(place).collect();

        registers.clear();
        registers.resize(machine.register_count(), [0; PROOF_LANES]);
        let mut input_wires = circuit.inputs().skip(inputs.start * wires_per_symbol);
        for &(lane, shift) in &places {
            for (bit, wire) in input_wires.by_ref().take(*wires_per_symbol).enumerate() {
                registers[machine.register_of(wire)][lane] = 1 << (shift + bit);
            }
        }
        machine.run(operator.field(), registers);

        let mask = u16::MAX >> (16 - self.bits_per_input());
        let mut values: Vec<Lanes> = Vec::new();
        for (output, wires) in circuit.outputs().chunks(*wires_per_symbol).enumerate() {
            values.clear();
            values.extend(wires.iter().map(|&wire| registers[machine.register_of(wire)]));
            for (input, &(lane, shift)) in inputs.clone().zip(&places) {
                let coefficient = operator.coefficient(output, input);
                let of_each_wire = match &self.bit_rows {
                    Some(rows) => &rows[usize::from(coefficient)][..],
                    None => &[coefficient],
                };
                for (bit, (value, &expected)) in values.iter().zip(of_each_wire).enumerate() {
                    let found = value[lane] >> shift & mask;
                    if found != expected {
                        let output = (operator.outputs().start + output) * wires_per_symbol + bit;
                        let input = operator.inputs().start + input;
                        return Err(ProofError::Wrong { output, input, found, expected });
                    }
                }
            }
        }
        Ok(())
    }
}

fn bit_rows(operator: &Operator) -> Vec<[u16; 16]> {
    let field = operator.field();
    let to_element = operator.input_map();
    let rows_of = |coefficient: u16| {
        let mut rows = [0; 16];
        for column in 0..field.degree() {
            let image = field.mul(coefficient, to_element.apply(1 << column));
            for (row, bits) in rows.iter_mut().enumerate() {
                *bits |= (image >> row & 1) << column;
            }
        }
        rows
    };
    (0..=field.group_order() as u16).map(rows_of).collect()
}

fn check_shape(circuit: &Circuit, expected: (usize, usize), degree: u32) -> Result<(), ProofError> {
    let found = (circuit.inputs().len(), circuit.outputs().len());
    if found != expected {
        return Err(ProofError::Shape { found, expected });
    }
    circuit.gates().try_for_each(|(_, gate)| match gate {
        Gate::Mul(_, constant) if u32::from(constant) >> degree != 0 => {
            Err(ProofError::Constant { constant, degree })
        }
        _ => Ok(()),
    })
}
