//! The exact proof. A linear circuit that is right on every basis vector is right on every input,
//! so it is run on the basis, many vectors at a time, and compared with the definition.

use crate::{BitMatrix, Circuit, Gate, Transform};
use cyclotome_field::Gf2m;
use cyclotome_formats::text::counted;
use std::{array, ops::Range};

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

/// Proves that `circuit` computes `transform`.
pub fn prove_transform(circuit: &Circuit, transform: &Transform) -> Result<(), ProofError> {
    let powers: Vec<u16> = (0..transform.len()).map(|exponent| transform.power(exponent)).collect();
    let coefficient = |output: usize, input: usize| powers[input * output % powers.len()];
    prove_elements(circuit, transform.field(), transform.inputs(), transform.outputs(), coefficient)
}

/// Proves that `circuit` multiplies by the matrix with the entries `coefficient(output, input)`.
#[doc(hidden)]
pub fn prove_elements(
    circuit: &Circuit,
    field: Gf2m,
    inputs: Range<usize>,
    outputs: Range<usize>,
    coefficient: impl Fn(usize, usize) -> u16,
) -> Result<(), ProofError> {
    const AT_ONCE: usize = 32;
    check_shape(circuit, (inputs.len(), outputs.len()), field.degree())?;

    for first in (0..inputs.len()).step_by(AT_ONCE) {
        let values = circuit.values(
            [0u16; AT_ONCE],
            |input| array::from_fn(|lane| (first + lane == input).into()),
            |a, b| array::from_fn(|lane| a[lane] ^ b[lane]),
            |a, constant| {
                // Most of a transform's products see only zeros from these few inputs.
                if *a == [0; AT_ONCE] {
                    return *a;
                }
                let multiplier = field.multiplier(constant);
                a.map(|symbol| multiplier.apply(symbol))
            },
        );
        for (output, node) in outputs.clone().zip(circuit.outputs()) {
            for (input, found) in inputs.clone().skip(first).zip(values[node.index()]) {
                let expected = coefficient(output, input);
                if found != expected {
                    return Err(ProofError::Wrong { output, input, found, expected });
                }
            }
        }
    }
    Ok(())
}

/// Proves that `circuit` computes `y = matrix * x`.
pub fn prove_matrix(circuit: &Circuit, matrix: &BitMatrix) -> Result<(), ProofError> {
    const AT_ONCE: usize = u128::BITS as usize;
    let columns = matrix.column_count();
    check_shape(circuit, (columns, matrix.row_count()), 1)?;

    for first in (0..columns).step_by(AT_ONCE) {
        let inputs = first..columns.min(first + AT_ONCE);
        let values = circuit.values(
            0u128,
            |input| if inputs.contains(&input) { 1 << (input - first) } else { 0 },
            |a, b| a ^ b,
            |a, constant| a * u128::from(constant),
        );
        for (output, node) in circuit.outputs().iter().enumerate() {
            for input in inputs.clone() {
                let found = (values[node.index()] >> (input - first) & 1) as u16;
                let expected = matrix.get(output, input).into();
                if found != expected {
                    return Err(ProofError::Wrong { output, input, found, expected });
                }
            }
        }
    }
    Ok(())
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
