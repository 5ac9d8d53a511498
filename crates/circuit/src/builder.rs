//! Builds circuits without trivial, repeated or unused gates.

use crate::{Circuit, Gate, Node};
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, collections::BinaryHeap};

/// A circuit under construction. It panics on a node that is not its own.
#[derive(Debug)]
pub struct Builder {
    circuit: Circuit,
    depths: Vec<u32>,
    known: FxHashMap<Gate, Node>,
}

impl Builder {
    /// Starts a circuit with that many inputs.
    pub fn new(inputs: usize) -> Self {
        let circuit = Circuit { inputs, gates: Vec::new(), outputs: Vec::new() };
        Self { circuit, depths: vec![0; 1 + inputs], known: FxHashMap::default() }
    }

    /// The input nodes.
    pub fn inputs(&self) -> Vec<Node> {
        self.circuit.inputs().collect()
    }

    /// `a + b`.
    pub fn add(&mut self, a: Node, b: Node) -> Node {
        match (a.min(b), a.max(b)) {
            (Node::ZERO, other) => other,
            (a, b) if a == b => Node::ZERO,
            (a, b) => self.intern(Gate::Add(a, b)),
        }
    }

    /// `node * constant`.
    pub fn mul(&mut self, node: Node, constant: u16) -> Node {
        match (node, constant) {
            (Node::ZERO, _) | (_, 0) => Node::ZERO,
            (_, 1) => node,
            _ => self.intern(Gate::Mul(node, constant)),
        }
    }

    /// The sum of `terms` at the least depth, by adding the two shallowest each time.
    pub fn sum(&mut self, terms: impl IntoIterator<Item = Node>) -> Node {
        let mut heap: BinaryHeap<_> =
            terms.into_iter().map(|node| Reverse((self.depths[node.index()], node))).collect();
        while let Some(Reverse((_, first))) = heap.pop() {
            let Some(Reverse((_, second))) = heap.pop() else { return first };
            let sum = self.add(first, second);
            heap.push(Reverse((self.depths[sum.index()], sum)));
        }
        Node::ZERO
    }

    /// Copies `circuit` in with the given inputs, and returns its outputs.
    pub fn embed(&mut self, circuit: &Circuit, inputs: &[Node]) -> Vec<Node> {
        assert_eq!(inputs.len(), circuit.inputs, "one node for each input");
        let mut nodes = [&[Node::ZERO], inputs].concat();
        for gate in &circuit.gates {
            nodes.push(match gate.map(|node| nodes[node.index()]) {
                Gate::Add(a, b) => self.add(a, b),
                Gate::Mul(a, constant) => self.mul(a, constant),
            });
        }
        circuit.outputs.iter().map(|output| nodes[output.index()]).collect()
    }

    /// The circuit with these outputs, less the gates that they do not need.
    pub fn finish(self, mut outputs: Vec<Node>) -> Circuit {
        let full = self.circuit;
        let mut needed = vec![false; full.node_count()];
        outputs.iter().for_each(|output| needed[output.index()] = true);
        for (node, gate) in full.gates().rev() {
            if needed[node.index()] {
                gate.operands().for_each(|operand| needed[operand.index()] = true);
            }
        }
        let mut renamed: Vec<Node> = (0..full.node_count() as u32).map(Node).collect();
        let mut gates = Vec::new();
        for (node, gate) in full.gates().filter(|(node, _)| needed[node.index()]) {
            renamed[node.index()] = Node((1 + full.inputs + gates.len()) as u32);
            gates.push(gate.map(|operand| renamed[operand.index()]));
        }
        outputs.iter_mut().for_each(|output| *output = renamed[output.index()]);
        Circuit { inputs: full.inputs, gates, outputs }
    }

    fn intern(&mut self, gate: Gate) -> Node {
        *self.known.entry(gate).or_insert_with(|| {
            let operands = gate.operands().map(|operand| self.depths[operand.index()]).max();
            self.depths.push(operands.unwrap_or(0) + gate.delay());
            self.circuit.gates.push(gate);
            Node(self.depths.len() as u32 - 1)
        })
    }
}
