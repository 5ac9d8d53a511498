//! The proof of a netlist: it is run on every basis vector, and compared with the definition.
//!
//! That is quadratic, and a long transform has millions of gates. So hundreds of vectors run at
//! once, as the bits of each value, and values share the few registers that stay in the cache.

use crate::Design;
use cyclotome_circuit::{Circuit, Gate, Node, ProofError};
use rayon::prelude::*;
use std::array;

/// The input symbols whose basis vectors run at once.
const SYMBOLS: usize = 32;

/// A wire's value on many vectors. Bit i of word j is for the vector whose only one is bit i of the
/// batch's symbol j.
type Lanes = [u16; SYMBOLS];

pub fn prove(bits: &Circuit, design: &Design) -> Result<(), ProofError> {
    let m = design.field.degree() as usize;
    let (inputs, outputs) = design.shape();
    let machine = Machine::new(bits);
    let rows = bit_rows(design);

    let firsts: Vec<usize> = (0..inputs).step_by(SYMBOLS).collect();
    firsts.into_par_iter().try_for_each_init(Vec::new, |registers, first| {
        let symbols = first..inputs.min(first + SYMBOLS);
        registers.clear();
        registers.resize(machine.register_count, [0; SYMBOLS]);
        for (place, node) in bits.inputs().skip(first * m).take(symbols.len() * m).enumerate() {
            registers[machine.register_of(node)][place / m] = 1 << (place % m);
        }
        machine.run(registers);

        for symbol in 0..outputs {
            let mut values = [[0; SYMBOLS]; 16];
            for (value, &wire) in values.iter_mut().zip(&bits.outputs()[symbol * m..][..m]) {
                *value = registers[machine.register_of(wire)];
            }
            for (lane, input) in symbols.clone().enumerate() {
                let expected_rows = &rows[usize::from(design.coefficient(symbol, input))];
                for (bit, (value, &expected)) in values.iter().zip(expected_rows).enumerate() {
                    let found = value[lane];
                    if found != expected {
                        let output = symbol * m + bit;
                        return Err(ProofError::Wrong { output, input, found, expected });
                    }
                }
            }
        }
        Ok(())
    })
}

/// For each coefficient and output bit, the bits of the input symbol that it sums.
fn bit_rows(design: &Design) -> Vec<[u16; 16]> {
    let (field, map) = (design.field, design.input_map());
    let rows_of = |coefficient: u16| {
        let mut rows = [0; 16];
        for column in 0..field.degree() {
            let image = field.mul(coefficient, map.apply(1 << column));
            for (row, bits) in rows.iter_mut().enumerate() {
                *bits |= (image >> row & 1) << column;
            }
        }
        rows
    };
    (0..=field.group_order() as u16).map(rows_of).collect()
}

/// A netlist on registers, each of which is used again once its value has had its last use.
///
/// `schedule::allocate` does the same job, but with it length 3855 takes a quarter longer.
struct Machine {
    /// The registers of each gate's sum and of its two operands.
    gates: Vec<[u32; 3]>,
    /// The register of each node. Zero and the inputs start in those of their own numbers.
    registers: Vec<u32>,
    register_count: usize,
}

impl Machine {
    fn new(bits: &Circuit) -> Self {
        // Outputs have no last use: they are read after the run.
        let mut last_use: Vec<Option<Node>> = vec![None; bits.node_count()];
        for (node, gate) in bits.gates() {
            gate.operands().for_each(|operand| last_use[operand.index()] = Some(node));
        }
        bits.outputs().iter().for_each(|output| last_use[output.index()] = None);

        let mut count = 1 + bits.inputs().len() as u32;
        let mut registers: Vec<u32> = (0..count).collect();
        let mut free = Vec::new();
        let mut gates = Vec::new();
        for (node, gate) in bits.gates() {
            let Gate::Add(a, b) = gate else { unreachable!("a netlist has only XORs") };
            for operand in [a, b] {
                if last_use[operand.index()].take_if(|last| *last == node).is_some() {
                    free.push(registers[operand.index()]);
                }
            }
            let sum = free.pop().unwrap_or(count);
            count = count.max(sum + 1);
            registers.push(sum);
            gates.push([sum, registers[a.index()], registers[b.index()]]);
        }
        Self { gates, registers, register_count: count as usize }
    }

    fn register_of(&self, node: Node) -> usize {
        self.registers[node.index()] as usize
    }

    fn run(&self, registers: &mut [Lanes]) {
        for &[sum, a, b] in &self.gates {
            let (a, b) = (registers[a as usize], registers[b as usize]);
            registers[sum as usize] = array::from_fn(|lane| a[lane] ^ b[lane]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Fft, Form, Netlist, Search, Transform};
    use cyclotome_circuit::Builder;

    #[test]
    fn a_stray_input_in_any_batch_is_found() {
        let mut search = Search::default();
        search.budget = Budget::Effort(0);
        let fft = Fft::search(Transform::new(51).unwrap(), Form::Auto, &search).unwrap();
        let netlist = Netlist::new(Design::from(&fft)).unwrap();
        for (output, stray) in [(0, 0), (407, 255), (100, 256), (9, 407)] {
            let mut builder = Builder::new(51 * 8);
            let inputs = builder.inputs();
            let mut outputs = builder.embed(&netlist.bits, &inputs);
            outputs[output] = builder.add(outputs[output], inputs[stray]);
            let Err(ProofError::Wrong { output: at, input, found, expected }) =
                prove(&builder.finish(outputs), netlist.design())
            else {
                panic!("input {stray} in output {output} went unseen");
            };
            assert_eq!((at, input, found ^ expected), (output, stray / 8, 1 << (stray % 8)));
        }
    }
}
