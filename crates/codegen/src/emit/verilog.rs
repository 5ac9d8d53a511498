//! The Verilog emitter: a wire for each gate, and a register for each stage that a value outlives.

use super::vectors;
use super::{Label, Language};
use crate::Error;
use crate::Netlist;
use cyclotome_circuit::{Gate, Node};
use cyclotome_formats::text::counted;
use cyclotome_templates::{self as templates, fill};
use std::fmt::Write;

/// The module's file.
pub fn module(netlist: &Netlist, label: &Label) -> Result<String, Error> {
    let latency = netlist.latency();
    let Wires { gates: mut body, outputs, unused, updates } = wires(netlist);
    for (output, signal) in outputs.iter().enumerate() {
        _ = writeln!(body, "  assign y[{output}] = {signal};");
    }
    body += &unused;

    let mut lines = netlist.design().description.clone();
    let gates = counted(netlist.gates(), "two-input XOR gate");
    lines.push(format!("{gates}, depth {}.", netlist.depth()));
    let m = netlist.design().field().degree();
    lines.extend((m > 1).then(|| format!("Symbol i is bits [{m}*i +: {m}].")));
    lines.extend(
        (latency > 0)
            .then(|| format!("Latency {latency}, with {} flip-flops.", netlist.flip_flops())),
    );
    let shifted = if latency > 1 {
        format!("{{valid[{}:0], in_valid}}", latency - 2)
    } else {
        "in_valid".to_owned()
    };
    let values = [
        ("header", &*label.header(&lines)),
        ("body", &body),
        ("updates", &updates),
        ("shifted", &shifted),
    ];
    filled(
        if latency > 0 { templates::VERILOG_PIPELINED } else { templates::VERILOG_MODULE },
        netlist,
        label,
        &values,
    )
}

/// The lines of a module from `x` to `y`.
pub struct Wires {
    /// The declarations of its gates and registers.
    pub gates: String,
    /// The signal of each bit of `y`.
    pub outputs: Vec<String>,
    /// Wires that tell a linter which inputs are not read.
    pub unused: String,
    /// The assignments to its registers.
    pub updates: String,
}

pub fn wires(netlist: &Netlist) -> Wires {
    let (bits, latency) = (netlist.bits(), netlist.latency());
    let life = |node: Node| {
        netlist.pipeline.as_ref().map_or(0..=0, |pipeline| pipeline.lives[node.index()].clone())
    };
    // The signal that carries a node's value within a stage.
    let signal = |node: Node, stage: u32| match (bits.input_of(node), stage > *life(node).start()) {
        _ if node == Node::ZERO => "1'b0".to_owned(),
        (Some(input), false) => format!("x[{input}]"),
        (Some(input), true) => format!("x{input}_{stage}"),
        (None, false) => format!("t{}", node.index() - 1 - bits.inputs().len()),
        (None, true) => format!("t{}_{stage}", node.index() - 1 - bits.inputs().len()),
    };

    let (mut gates, mut updates) = (String::new(), String::new());
    let mut is_read = vec![false; bits.node_count()];
    for node in bits.inputs().chain(bits.gates().map(|gate| gate.0)) {
        let (first, last) = life(node).into_inner();
        if let Some(Gate::Add(a, b)) = bits.gate(node) {
            (is_read[a.index()], is_read[b.index()]) = (true, true);
            _ = writeln!(
                gates,
                "  wire {} = {} ^ {};",
                signal(node, first),
                signal(a, first),
                signal(b, first)
            );
        }
        for stage in first..last {
            _ = writeln!(gates, "  reg {};", signal(node, stage + 1));
            _ = writeln!(updates, "    {} <= {};", signal(node, stage + 1), signal(node, stage));
        }
    }
    bits.outputs().iter().for_each(|node| is_read[node.index()] = true);
    let mut unused = String::new();
    for node in bits.inputs().filter(|node| !is_read[node.index()]) {
        _ = writeln!(unused, "  wire unused{} = {};", node.index() - 1, signal(node, 0));
    }
    let outputs = bits.outputs().iter().map(|&node| signal(node, latency)).collect();
    Wires { gates, outputs, unused, updates }
}

/// The testbench's file.
pub fn testbench(netlist: &Netlist, label: &Label) -> Result<String, Error> {
    let design = netlist.design();
    let (cases, m) = (vectors::cases(design), design.field().degree());
    let mut body = String::new();
    for (index, (given, expected)) in cases.iter().enumerate() {
        for (array, symbols) in [("given", given), ("expected", expected)] {
            let bits_of =
                |symbol: &u16| (0..m).map(|bit| symbol >> bit & 1 == 1).collect::<Vec<_>>();
            let bits: Vec<bool> = symbols.iter().flat_map(bits_of).collect();
            _ = writeln!(body, "    {array}[{index}] = {};", literal(&bits));
        }
    }
    let clocking = ".clk(clk), .rst(rst), .in_valid(in_valid), .out_valid(out_valid), ";
    let is_pipelined = netlist.pipeline.is_some();
    let values = [
        ("header", &*label.testbench_header()),
        ("cases", &cases.len().to_string()),
        ("body", &body),
        ("clocking", if is_pipelined { clocking } else { "" }),
        ("valid", if is_pipelined { "" } else { "  assign out_valid = in_valid;\n" }),
    ];
    filled(templates::VERILOG_TESTBENCH, netlist, label, &values)
}

fn filled(
    template: &str,
    netlist: &Netlist,
    label: &Label,
    values: &[(&str, &str)],
) -> Result<String, Error> {
    let shared = [
        ("name", &*label.name_or(&netlist.design().name, Language::Verilog)?),
        ("x_top", &(netlist.bits().inputs().len() - 1).to_string()),
        ("y_top", &(netlist.bits().outputs().len() - 1).to_string()),
        ("latency", &netlist.latency().to_string()),
        ("valid_top", &netlist.latency().saturating_sub(1).to_string()),
    ];
    Ok(fill(template, &[&shared, values].concat()))
}

/// Bits as one number, the first lowest, in pieces that every tool can read.
pub fn literal(bits: &[bool]) -> String {
    let piece = |bits: &[bool]| {
        let digit = |bits: &[bool]| {
            format!("{:x}", bits.iter().rev().fold(0, |digit, &bit| digit << 1 | u8::from(bit)))
        };
        format!("{}'h{}", bits.len(), bits.chunks(4).rev().map(digit).collect::<String>())
    };
    format!("{{{}}}", bits.chunks(256).rev().map(piece).collect::<Vec<_>>().join(",\n      "))
}
