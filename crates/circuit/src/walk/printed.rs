//! Circuits whose nodes are known by the fingerprints of their values.
//!
//! Inputs and products get random fingerprints, and a sum has the XOR of its operands'.

use crate::{Builder, Circuit, Gate, Node};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

/// A circuit in which no two nodes have the same value.
pub(super) struct Printed {
    pub circuit: Circuit,
    pub prints: Vec<u64>,
}

/// A gate whose operands are fingerprints.
pub(super) enum Recipe {
    Add(u64, u64),
    Mul(u64, u16),
}

impl Printed {
    pub fn new(circuit: Circuit, rng: &mut ChaCha8Rng) -> Self {
        let salt: u64 = rng.random();
        let input = |input: usize| scramble(salt.wrapping_add(input as u64));
        let product =
            |&print: &u64, constant: u16| scramble(scramble(print ^ salt) ^ u64::from(constant));
        let print = |circuit: Circuit| Self {
            prints: circuit.values(0, input, |a, b| a ^ b, product),
            circuit,
        };
        let given = print(circuit);
        // Shallowest first, so that merging equal values adds no depth.
        let (depths, mut gates) =
            (given.circuit.depths(), given.circuit.gates().collect::<Vec<_>>());
        gates.sort_by_key(|(node, _)| depths[node.index()]);
        print(given.assemble(gates.into_iter().map(|(node, gate)| given.recipe(node, gate))))
    }

    /// A gate's fingerprint and recipe.
    pub fn recipe(&self, node: Node, gate: Gate) -> (u64, Recipe) {
        let print = |node: Node| self.prints[node.index()];
        let recipe = match gate {
            Gate::Add(a, b) => Recipe::Add(print(a), print(b)),
            Gate::Mul(a, constant) => Recipe::Mul(print(a), constant),
        };
        (print(node), recipe)
    }

    /// The circuit with these gates, operands first, and our inputs and outputs. Of the gates with
    /// one value it keeps the first.
    pub fn assemble(&self, gates: impl Iterator<Item = (u64, Recipe)>) -> Circuit {
        let mut builder = Builder::new(self.circuit.inputs);
        let given = self.prints[..=self.circuit.inputs].iter().copied();
        let mut nodes: FxHashMap<u64, Node> = given.zip((0..).map(Node)).collect();
        for (print, recipe) in gates {
            let node = match recipe {
                _ if nodes.contains_key(&print) => continue,
                Recipe::Add(a, b) => builder.add(nodes[&a], nodes[&b]),
                Recipe::Mul(a, constant) => builder.mul(nodes[&a], constant),
            };
            nodes.insert(print, node);
        }
        builder.finish(
            self.circuit.outputs.iter().map(|node| nodes[&self.prints[node.index()]]).collect(),
        )
    }
}

/// The finaliser of SplitMix64, a bijection that leaves no linear trace.
fn scramble(mut word: u64) -> u64 {
    word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}
