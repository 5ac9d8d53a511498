//! Runs a circuit on many vectors at once.
//!
//! A long transform's netlist has millions of gates. So values share a few registers, which stay in
//! the cache: each is used again once its value has had its last use.

use crate::circuit::{Circuit, Gate, Node};
use crate::tuning::PROOF_LANES;
use cyclotome_field::Gf2m;
use std::array;

/// A wire's value on each of many vectors.
pub type Lanes = [u16; PROOF_LANES];

/// A gate on registers. The destination comes first.
#[derive(Clone, Copy)]
enum Instruction {
    Add(u32, u32, u32),
    Mul(u32, u32, u16),
}

/// `schedule::allocate` also gives out registers, but with it length 3855 takes a quarter longer.
pub struct Machine {
    instructions: Vec<Instruction>,
    /// The register of each node. Zero and the inputs start in those of their own numbers.
    registers: Vec<u32>,
    register_count: usize,
}

impl Machine {
    pub fn new(circuit: &Circuit) -> Self {
        // Zero stands for no last use, as for the outputs, which are read after the run.
        let mut last_use = vec![Node::ZERO; circuit.node_count()];
        for (node, gate) in circuit.gates() {
            gate.operands().for_each(|operand| last_use[operand.index()] = node);
        }
        circuit.outputs().iter().for_each(|output| last_use[output.index()] = Node::ZERO);

        let mut count = 1 + circuit.inputs().len() as u32;
        let mut registers: Vec<u32> = (0..count).collect();
        let mut free = Vec::new();
        let mut instructions = Vec::with_capacity(circuit.gates().len());
        for (node, gate) in circuit.gates() {
            for operand in gate.operands() {
                if last_use[operand.index()] == node {
                    last_use[operand.index()] = Node::ZERO;
                    free.push(registers[operand.index()]);
                }
            }
            let target = free.pop().unwrap_or(count);
            count = count.max(target + 1);
            instructions.push(match gate {
                Gate::Add(a, b) => {
                    Instruction::Add(target, registers[a.index()], registers[b.index()])
                }
                Gate::Mul(a, constant) => Instruction::Mul(target, registers[a.index()], constant),
            });
            registers.push(target);
        }
        Self { instructions, registers, register_count: count as usize }
    }

    pub fn register_count(&self) -> usize {
        self.register_count
    }

    pub fn register_of(&self, node: Node) -> usize {
        self.registers[node.index()] as usize
    }

    /// Products are in `field`.
    pub fn run(&self, field: Gf2m, registers: &mut [Lanes]) {
        for &instruction in &self.instructions {
            match instruction {
                Instruction::Add(target, a, b) => {
                    let (a, b) = (registers[a as usize], registers[b as usize]);
                    registers[target as usize] = array::from_fn(|lane| a[lane] ^ b[lane]);
                }
                Instruction::Mul(target, a, constant) => {
                    registers[target as usize] = times(field, registers[a as usize], constant);
                }
            }
        }
    }
}

fn times(field: Gf2m, lanes: Lanes, constant: u16) -> Lanes {
    // A lane of a binary circuit holds many values, which a product by one must all keep. And most
    // of a transform's products see only zeros from the few inputs of a batch.
    if constant == 1 || lanes == [0; PROOF_LANES] {
        return lanes;
    }
    let multiplier = field.multiplier(constant);
    lanes.map(|symbol| multiplier.apply(symbol))
}
