//! What a search makes small.

use crate::circuit::{Circuit, Counts, Gate};
use std::collections::BTreeMap;

/// A price for each operation of a circuit.
#[derive(Clone, Debug)]
pub struct Cost {
    addition: usize,
    multiplication: usize,
    /// The products that have prices of their own, by their constants.
    by_constant: BTreeMap<u16, usize>,
    /// The load of an input, or the store of an output.
    access: usize,
}

impl Cost {
    /// Only XORs, of which a binary matrix's circuit has nothing else.
    pub const XORS: Self = Self::flat(1, 1, 0);

    /// The vector instructions for each plane of GF(2^m), on a back end that multiplies by shuffles.
    /// A plane takes three to split into nibbles, and then two shuffles and two sums for each plane
    /// of the product. A load or a store takes one more to find its row.
    pub const fn shuffles(m: u32) -> Self {
        Self::flat(1, 2 + 4 * m.div_ceil(8) as usize, 2)
    }

    /// The same where each symbol meets many constants, so that splitting it costs next to nothing.
    pub const fn split_shuffles(m: u32) -> Self {
        Self::flat(1, 4 * m.div_ceil(8) as usize - 1, 2)
    }

    /// The same on a back end that maps a plane in one instruction.
    pub const fn affine_maps(m: u32) -> Self {
        Self::flat(1, 2 * m.div_ceil(8) as usize - 1, 2)
    }

    /// Chen and Yan's total over GF(2^m): `(2m - 1) * multiplications + additions`.
    pub fn total(m: u32) -> Self {
        Self::flat(1, Counts { multiplications: 1, additions: 0 }.total(m), 0)
    }

    /// Two-input gates over GF(2^m), given those of each constant's multiplier. Any other is priced
    /// as a matrix that is half ones.
    pub fn gates(m: u32, by_constant: BTreeMap<u16, usize>) -> Self {
        let m = m as usize;
        Self { by_constant, ..Self::flat(m, m * m / 2, 0) }
    }

    /// The price of a circuit.
    pub fn of(&self, circuit: &Circuit) -> usize {
        let price = |gate: &Gate| match gate {
            Gate::Add(..) => self.addition,
            Gate::Mul(_, constant) => {
                self.by_constant.get(constant).copied().unwrap_or(self.multiplication)
            }
        };
        let accesses = circuit.inputs().len() + circuit.outputs().len();
        circuit.gates.iter().map(price).sum::<usize>() + self.of_accesses(accesses)
    }

    /// The price of that many loads and stores.
    pub fn of_accesses(&self, accesses: usize) -> usize {
        accesses * self.access
    }

    /// The price of the gates of a circuit that is not yet built.
    pub fn of_counts(&self, multiplications: usize, additions: usize) -> usize {
        multiplications * self.multiplication + additions * self.addition
    }

    const fn flat(addition: usize, multiplication: usize, access: usize) -> Self {
        Self { addition, multiplication, by_constant: BTreeMap::new(), access }
    }
}

#[test]
fn each_cost_prices_one_circuit_in_its_own_way() {
    let text = "t = x0 + x1\ny0 = t * 0x2\ny1 = t * 0x3";
    let circuit = crate::slp::parse(text).unwrap()[0].circuit(0..2, 0..2).unwrap();
    let costs = [Cost::total(4), Cost::shuffles(4), Cost::gates(4, BTreeMap::from([(2, 1)]))];
    assert_eq!(costs.map(|cost| cost.of(&circuit)), [2 * 7 + 1, 2 * 6 + 1 + 4 * 2, 4 + 1 + 8]);
}
