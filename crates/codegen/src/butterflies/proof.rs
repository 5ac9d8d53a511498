//! Proves a codelet for every value of its slots at once.
//!
//! If no path through it multiplies twice at one level, each entry of its matrix is a polynomial over
//! GF(2) whose terms have at most one slot of each level. So is each entry of the definition. Two such
//! polynomials are equal if they agree wherever at most one slot of each level is 1 and the rest are 0.

use super::{Codelet, Coset, Kind, slot_of};
use crate::Error;
use cyclotome_circuit::{Builder, Circuit, Gf2m, Node, Operator, Proved};
use std::cell::RefCell;

/// The slots that are 1, a bit for each.
type Ones = u32;

pub fn prove(codelet: &Codelet) -> Result<(), Error> {
    if repeats_a_level(codelet) {
        return Err(Error::WrongCodelet);
    }
    let mut cases: Vec<Ones> = vec![0];
    for level in 0..codelet.levels {
        let slots = (0..1 << codelet.levels).filter(|&slot| level_of(codelet, slot) == Some(level));
        let with_one = |slot: usize| cases.iter().map(move |ones| ones | 1 << slot);
        cases.extend(slots.flat_map(with_one).collect::<Vec<_>>());
    }
    for ones in cases {
        Proved::new(with_slots(&codelet.circuit, ones), definition(codelet, ones))?;
    }
    Ok(())
}

fn level_of(codelet: &Codelet, slot: usize) -> Option<usize> {
    match codelet.kind {
        Kind::Derivative => Some(slot).filter(|&level| level < codelet.levels),
        _ => (codelet.levels - 1).checked_sub((slot + 1).ilog2() as usize),
    }
}

/// A slot that is of no level counts as a repeat.
fn repeats_a_level(codelet: &Codelet) -> bool {
    let mut repeats = false;
    let multiply = |&levels: &u32, constant: u16| {
        let level = level_of(codelet, slot_of(constant));
        repeats |= level.is_none_or(|level| levels >> level & 1 == 1);
        levels | 1 << level.unwrap_or(0)
    };
    codelet.circuit.values(0, |_| 0, |a, b| a | b, multiply);
    repeats
}

fn with_slots(circuit: &Circuit, ones: Ones) -> Circuit {
    let builder = RefCell::new(Builder::new(circuit.inputs().len()));
    let inputs = builder.borrow().inputs();
    let nodes = circuit.values(
        Node::ZERO,
        |input| inputs[input],
        |&a, &b| builder.borrow_mut().add(a, b),
        |&node, constant| if ones >> slot_of(constant) & 1 == 1 { node } else { Node::ZERO },
    );
    builder.into_inner().finish(circuit.outputs().iter().map(|node| nodes[node.index()]).collect())
}

fn definition(codelet: &Codelet, ones: Ones) -> Operator {
    let Codelet { kind, levels, .. } = *codelet;
    let has = |bits: usize, bit: usize| bits >> bit & 1 == 1;
    // The value of a level's polynomial at a point is its twiddle, or one more in the upper half.
    let value = move |coset: Coset, level: usize, point: usize| {
        let is_zero = coset == Coset::Zero && point >> (level + 1) == 0;
        // The point's higher bits lead down the heap, in which node i has the children 2i + 1 and 2i + 2.
        let child = |node: usize, bit: usize| 2 * node + 1 + (point >> bit & 1);
        let slot = (level + 1..levels).rev().fold(0, child);
        (!is_zero && has(ones as usize, slot)) ^ has(point, level)
    };
    let entry = move |output: usize, input: usize| match kind {
        // Basis polynomial j is the product of the levels' polynomials, over the bits of j.
        Kind::Forward(coset) => {
            (0..levels).all(|level| !has(input, level) || value(coset, level, output))
        }
        // The dual basis has one more than each of the other levels' polynomials.
        Kind::Inverse(coset) => {
            (0..levels).all(|level| has(output, level) || !value(coset, level, input))
        }
        Kind::Derivative => (0..levels).any(|level| {
            has(input, level) && output == input ^ 1 << level && has(ones as usize, level)
        }),
    };
    let len = 1 << levels;
    Operator::new(Gf2m::BINARY, len, len, move |output, input| entry(output, input).into())
}

#[test]
fn a_codelet_of_another_kind_or_with_a_square_is_refused() {
    let forward = Codelet::new(Kind::Forward(Coset::Any), 3);
    assert_eq!(prove(&forward), Ok(()));
    for kind in [Kind::Forward(Coset::Zero), Kind::Inverse(Coset::Any)] {
        assert!(matches!(prove(&Codelet { kind, ..forward.clone() }), Err(Error::Proof(_))));
    }

    let derivative = Codelet::new(Kind::Derivative, 2);
    let transposed = Codelet { circuit: derivative.circuit.transposed(), ..derivative.clone() };
    assert!(matches!(prove(&transposed), Err(Error::Proof(_))));
    let with_a_third_slope =
        Codelet { circuit: Codelet::new(Kind::Derivative, 3).circuit, ..derivative };
    assert_eq!(prove(&with_a_third_slope), Err(Error::WrongCodelet));

    // On 0 and 1 a twiddle and its square agree.
    let mut builder = Builder::new(2);
    let inputs = builder.inputs();
    let scaled = builder.mul(inputs[1], super::FIRST_SLOT);
    let [first, _] = super::forward(&mut builder, [inputs[0], scaled], super::FIRST_SLOT);
    let second = builder.add(first, inputs[1]);
    let circuit = builder.finish(vec![first, second]);
    assert_eq!(prove(&Codelet { levels: 1, circuit, ..forward }), Err(Error::WrongCodelet));
}
