//! From a circuit on symbols to one on bits, and the proof of that.

use crate::Design;
use crate::emit::chunks::constants;
use cyclotome_circuit::{BitMatrix, Budget, Builder, Circuit, Gate, Node, ProofError, Search};
use cyclotome_field::LinearMap;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The work for one multiplier, of at most 16 x 16 bits: a few milliseconds.
const WORK: u64 = 3_000_000;

/// Replaces each sum by m gates, and each product by an XOR network, of the least depth if asked.
pub fn to_bits(design: &Design, is_shallow: bool) -> Circuit {
    let (field, m) = (design.field, design.field.degree() as usize);
    let network = |map: &LinearMap| {
        let matrix = BitMatrix::from_fn(m, m, |row, column| map.apply(1 << column) >> row & 1 == 1);
        let mut search = Search::default();
        (search.budget, search.max_depth) =
            (Budget::Effort(1), is_shallow.then(|| matrix.least_depth()));
        search.spend(WORK, 1, |worker| worker.matrix(&matrix))
    };
    let constants = constants([&design.circuit]).into_par_iter();
    let multipliers: BTreeMap<u16, Circuit> =
        constants.map(|c| (c, network(&field.multiplier(c)))).collect();
    let conversion = network(&design.input_map());

    let mut builder = Builder::new(m * design.shape().0);
    let mut symbols = vec![vec![Node::ZERO; m]];
    for bits in builder.inputs().chunks(m) {
        symbols.push(builder.embed(&conversion, bits));
    }
    for (_, gate) in design.circuit.gates() {
        symbols.push(match gate {
            Gate::Add(a, b) => (0..m)
                .map(|bit| builder.add(symbols[a.index()][bit], symbols[b.index()][bit]))
                .collect(),
            Gate::Mul(a, constant) => builder.embed(&multipliers[&constant], &symbols[a.index()]),
        });
    }
    builder.finish(
        design.circuit.outputs().iter().flat_map(|node| &symbols[node.index()]).copied().collect(),
    )
}

/// Runs `bits` on every basis vector, and compares it with the design's definition.
pub fn prove(bits: &Circuit, design: &Design) -> Result<(), ProofError> {
    let (field, m, map) = (design.field, design.field.degree() as usize, design.input_map());
    let (inputs, outputs) = design.shape();
    // For each coefficient and output bit, the bits of the input symbol that it sums.
    let rows_of = |coefficient: u16| {
        let images: Vec<u16> =
            (0..m).map(|bit| field.mul(coefficient, map.apply(1 << bit))).collect();
        std::array::from_fn(|row| {
            images.iter().rev().fold(0, |mask, image| mask << 1 | (image >> row & 1))
        })
    };
    let rows: Vec<[u16; 16]> = (0..=field.group_order() as u16).map(rows_of).collect();

    let at_once = u128::BITS as usize / m;
    let firsts: Vec<usize> = (0..inputs).step_by(at_once).collect();
    firsts.into_par_iter().try_for_each(|first| {
        let symbols = first..inputs.min(first + at_once);
        let basis =
            |bit: usize| if symbols.contains(&(bit / m)) { 1u128 << (bit - first * m) } else { 0 };
        let values = bits.values(0, basis, |a, b| a ^ b, |&a, _| a);
        for (output, input) in
            (0..outputs).flat_map(|output| symbols.clone().map(move |input| (output, input)))
        {
            for (bit, &expected) in
                rows[design.coefficient(output, input) as usize][..m].iter().enumerate()
            {
                let output = output * m + bit;
                let found = (values[bits.outputs()[output].index()] >> ((input - first) * m))
                    as u16
                    & field.group_order() as u16;
                if found != expected {
                    return Err(ProofError::Wrong { output, input, found, expected });
                }
            }
        }
        Ok(())
    })
}
