//! Prints a circuit, with one line for each gate.

use super::header::Header;
use crate::{Circuit, Gate, Gf2m, Node, Transform};
use std::fmt::Write;

/// The text of a circuit for `transform`. Inputs and outputs keep their indices in the transform.
pub fn write_transform(circuit: &Circuit, transform: &Transform) -> String {
    write(circuit, &Header::Transform(transform.clone()))
}

/// The text of an XOR network.
pub fn write_network(circuit: &Circuit) -> String {
    write(circuit, &unnamed(circuit, None))
}

/// The text of a circuit for a matrix over `field`.
pub fn write_product(circuit: &Circuit, field: Gf2m) -> String {
    write(circuit, &unnamed(circuit, Some(field)))
}

fn unnamed(circuit: &Circuit, field: Option<Gf2m>) -> Header {
    let (inputs, outputs) = (Some(0..circuit.inputs().len()), Some(0..circuit.outputs().len()));
    Header::Network { field, inputs, outputs }
}

fn write(circuit: &Circuit, header: &Header) -> String {
    let [first_input, first_output] = header.ranges().map(|range| range.map_or(0, |r| r.start));
    let mut names: Vec<Option<(char, usize)>> = vec![None; circuit.node_count()];
    for (input, node) in (first_input..).zip(circuit.inputs()) {
        names[node.index()] = Some(('x', input));
    }
    for (output, node) in (first_output..).zip(circuit.outputs()) {
        names[node.index()].get_or_insert(('y', output));
    }
    for (temporary, name) in names.iter_mut().skip(1).filter(|name| name.is_none()).enumerate() {
        *name = Some(('t', temporary));
    }
    let name = |node: Node| match names[node.index()] {
        Some((letter, index)) if node != Node::ZERO => format!("{letter}{index}"),
        _ => "0".to_owned(),
    };

    let mut text = format!("{header}\n");
    for (node, gate) in circuit.gates() {
        _ = match gate {
            Gate::Add(a, b) => writeln!(text, "{} = {} + {}", name(node), name(a), name(b)),
            Gate::Mul(a, constant) => {
                writeln!(text, "{} = {} * {constant:#x}", name(node), name(a))
            }
        };
    }
    for (output, &node) in (first_output..).zip(circuit.outputs()) {
        if node == Node::ZERO || names[node.index()] != Some(('y', output)) {
            _ = writeln!(text, "y{output} = {}", name(node));
        }
    }
    text
}
