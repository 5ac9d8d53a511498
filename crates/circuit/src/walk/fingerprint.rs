//! Circuits whose nodes are known by the fingerprints of their values.
//!
//! Inputs and products get random fingerprints, and a sum has the XOR of its operands'.

use crate::{Builder, Circuit, Gate, Node};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

/// A circuit in which no two nodes have the same value.
pub(super) struct Fingerprinted {
    pub circuit: Circuit,
    pub fingerprints: Vec<u64>,
}

/// A gate whose operands are fingerprints.
pub(super) enum Recipe {
    Add(u64, u64),
    Mul(u64, u16),
}

impl Fingerprinted {
    pub fn new(circuit: Circuit, rng: &mut ChaCha8Rng) -> Self {
        let salt: u64 = rng.random();
        let input = |input: usize| scramble(salt.wrapping_add(input as u64));
        let product = |&fingerprint: &u64, constant: u16| {
            scramble(scramble(fingerprint ^ salt) ^ u64::from(constant))
        };
        let fingerprint = |circuit: Circuit| Self {
            fingerprints: circuit.values(0, input, |a, b| a ^ b, product),
            circuit,
        };
        let given = fingerprint(circuit);
        // Shallowest first, so that merging equal values adds no depth.
        let (depths, mut gates) =
            (given.circuit.depths(), given.circuit.gates().collect::<Vec<_>>());
        gates.sort_by_key(|(node, _)| depths[node.index()]);
        fingerprint(given.assemble(gates.into_iter().map(|(node, gate)| given.recipe(node, gate))))
    }

    /// A gate's fingerprint and recipe.
    pub fn recipe(&self, node: Node, gate: Gate) -> (u64, Recipe) {
        let fingerprint = |node: Node| self.fingerprints[node.index()];
        let recipe = match gate {
            Gate::Add(a, b) => Recipe::Add(fingerprint(a), fingerprint(b)),
            Gate::Mul(a, constant) => Recipe::Mul(fingerprint(a), constant),
        };
        (fingerprint(node), recipe)
    }

    /// The circuit with these gates, operands first, and our inputs and outputs. Of the gates with
    /// one value it keeps the first.
    pub fn assemble(&self, gates: impl Iterator<Item = (u64, Recipe)>) -> Circuit {
        let mut builder = Builder::new(self.circuit.inputs);
        let given = self.fingerprints[..=self.circuit.inputs].iter().copied();
        let mut nodes: FxHashMap<u64, Node> = given.zip((0..).map(Node)).collect();
        for (fingerprint, recipe) in gates {
            let node = match recipe {
                _ if nodes.contains_key(&fingerprint) => continue,
                Recipe::Add(a, b) => builder.add(nodes[&a], nodes[&b]),
                Recipe::Mul(a, constant) => builder.mul(nodes[&a], constant),
            };
            nodes.insert(fingerprint, node);
        }
        builder.finish(
            self.circuit
                .outputs
                .iter()
                .map(|node| nodes[&self.fingerprints[node.index()]])
                .collect(),
        )
    }
}

/// The finaliser of SplitMix64, a bijection that leaves no linear trace.
fn scramble(mut word: u64) -> u64 {
    word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}
