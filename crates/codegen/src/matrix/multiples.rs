//! A product a column at a time: some multiples of an input are made, and each is added to its output.
//!
//! If `c = a + b`, then `c * x` is the sum of `a * x` and `b * x`. So of the constants in a column,
//! few need a multiplication.

use super::Matrix;
use crate::tuning::matrix::LONGEST_SCAN;
use cyclotome_circuit::{Builder, Circuit, Cost, Node};
use rand::{Rng, seq::SliceRandom};
use std::collections::BTreeMap;

/// Each column takes the cheapest of its chains in `tries` orders. Each output is a running sum, so
/// that little else is live at once.
pub fn chained(matrix: &Matrix, cost: &Cost, tries: usize, rng: &mut impl Rng) -> Circuit {
    let mut builder = Builder::new(matrix.column_count());
    let mut sums = vec![Node::ZERO; matrix.row_count()];
    for (column, input) in builder.inputs().into_iter().enumerate() {
        let entries = matrix.column(column);
        let mut wanted = entries.clone();
        wanted.sort_unstable();
        wanted.dedup();
        let attempt = |_| {
            let chain = Chain::new(&wanted, cost);
            wanted.shuffle(rng);
            chain
        };
        let chain = (0..tries.max(1)).map(attempt).min_by_key(|chain| chain.cost).expect("one try");

        let multiples = chain.build(&mut builder, input);
        for (sum, entry) in sums.iter_mut().zip(entries) {
            *sum = builder.add(*sum, multiples[&entry]);
        }
    }
    builder.finish(sums)
}

/// How one multiple is made.
#[derive(Clone, Copy)]
enum Step {
    Product,
    /// The sum of the multiple by this constant, and of that by the rest.
    Sum(u16),
}

/// The constants that an input is multiplied by, each after those that it is made from.
struct Chain {
    /// The constants so far, from 0 and 1 on.
    known: Vec<u16>,
    /// For each after those two.
    steps: Vec<Step>,
    /// A bit for each constant.
    is_known: Vec<u64>,
    cost: usize,
}

impl Chain {
    /// It takes whichever constant is the sum of two known ones. If none is, it takes the first, as
    /// a sum of three or else as a product.
    fn new(wanted: &[u16], cost: &Cost) -> Self {
        let bits = wanted.iter().fold(1, |bits, &constant| bits | usize::from(constant));
        let mut is_known = vec![0; (bits + 1).next_power_of_two().div_ceil(64)];
        is_known[0] = 0b11;
        let mut chain = Self { known: vec![0, 1], steps: Vec::new(), is_known, cost: 0 };

        let mut waiting: Vec<u16> =
            wanted.iter().copied().filter(|&constant| constant > 1).collect();
        while let Some(&first) = waiting.first() {
            let mut scanned = waiting.iter().take(LONGEST_SCAN);
            if let Some((constant, part)) = scanned.find_map(|&c| Some((c, chain.part_of(c)?))) {
                chain.push(constant, Step::Sum(part), cost);
            } else if let Some((pair, part)) = chain.pair_towards(first) {
                chain.push(pair, Step::Sum(part), cost);
            } else {
                chain.push(first, Step::Product, cost);
            }
            waiting.retain(|&constant| !chain.has(constant));
        }
        chain
    }

    fn has(&self, constant: u16) -> bool {
        self.is_known[usize::from(constant / 64)] >> (constant % 64) & 1 == 1
    }

    /// One of two known constants whose sum is `constant`.
    fn part_of(&self, constant: u16) -> Option<u16> {
        self.known.iter().copied().find(|&part| self.has(constant ^ part))
    }

    /// A sum of two known constants that a third takes to `constant`, and one of those two.
    fn pair_towards(&self, constant: u16) -> Option<(u16, u16)> {
        let mut pairs = self.known.iter().rev().take(LONGEST_SCAN).map(|&third| constant ^ third);
        pairs.find_map(|pair| Some((pair, self.part_of(pair)?)))
    }

    fn push(&mut self, constant: u16, step: Step, cost: &Cost) {
        self.known.push(constant);
        self.steps.push(step);
        self.is_known[usize::from(constant / 64)] |= 1 << (constant % 64);
        self.cost += match step {
            Step::Product => cost.of_counts(1, 0),
            Step::Sum(_) => cost.of_counts(0, 1),
        };
    }

    fn build(&self, builder: &mut Builder, input: Node) -> BTreeMap<u16, Node> {
        let mut multiples = BTreeMap::from([(0, Node::ZERO), (1, input)]);
        for (&constant, &step) in self.known[2..].iter().zip(&self.steps) {
            let node = match step {
                Step::Product => builder.mul(input, constant),
                Step::Sum(part) => builder.add(multiples[&part], multiples[&(constant ^ part)]),
            };
            multiples.insert(constant, node);
        }
        multiples
    }
}
