//! The emitter of streaming hardware: a blueprint's templates, and a module for each network.

use super::Label;
use super::verilog::{Wires, literal, wires};
use crate::streaming::{Beat, Part};
use crate::{Core, Error, Netlist};
use cyclotome_formats::text::counted;
use cyclotome_templates::{fill, streaming as templates};
use std::fmt::Write;

/// The file of all its modules.
pub fn modules(core: &Core, label: &Label) -> Result<String, Error> {
    let blueprint = &core.blueprint;
    let name = name(core, label)?;
    let mut values = vec![("name", name)];
    values.extend(blueprint.values.iter().map(|(key, value)| (*key, value.as_str())));
    let fixed = blueprint.templates.iter().map(|template| fill(template, &values));
    let parts = blueprint.parts.iter().zip(&core.networks);
    let networks = parts.map(|(part, netlist)| network(name, part, netlist));
    let modules = fixed.chain(networks).collect::<Vec<_>>().join("\n");

    let figures = core.figures();
    let mut lines = blueprint.description.clone();
    lines.push(format!("Latency {}, with {} flip-flops.", figures.latency, figures.flip_flops));
    Ok(fill(templates::FILE, &[("header", &label.header(&lines)), ("modules", &modules)]))
}

/// The testbench's file.
pub fn testbench(core: &Core, label: &Label) -> Result<String, Error> {
    let script = core.blueprint.bench.script();
    let mut body = String::new();
    for (array, beats) in [("given", &script.given), ("expected", &script.expected)] {
        for (index, beat) in beats.iter().enumerate() {
            _ = writeln!(body, "    {array}[{index}] = {};", literal(beat));
        }
    }
    for index in &script.unspecified {
        _ = writeln!(body, "    checked[{index}][{}:0] = 0;", script.outputs[0].1 - 1);
    }

    let handshake = match script.has_back_pressure {
        true => ".m_axis_tvalid(out_valid), .m_axis_tready(out_ready)",
        false => ".crc_valid(out_valid)",
    };
    let ports = connections(&script.inputs, "in_beat") + &connections(&script.outputs, "out_beat");
    let top = |beats: &[Beat]| (beats[0].len() - 1).to_string();
    let values = [
        ("header", &*label.testbench_header()),
        ("name", name(core, label)?),
        ("given_count", &script.given.len().to_string()),
        ("expected_count", &script.expected.len().to_string()),
        ("given_top", &top(&script.given)),
        ("expected_top", &top(&script.expected)),
        ("clocks", &(script.clocks + core.figures().latency).to_string()),
        ("has_back_pressure", if script.has_back_pressure { "1" } else { "0" }),
        ("ports", &format!("{ports}    {handshake}\n")),
        ("body", &body),
    ];
    Ok(fill(templates::TESTBENCH, &values))
}

fn name<'a>(core: &'a Core, label: &'a Label) -> Result<&'a str, Error> {
    let name = label.name.as_deref().unwrap_or(core.blueprint.name());
    core.blueprint.check_name(name).map(|()| name)
}

fn network(name: &str, part: &Part, netlist: &Netlist) -> String {
    let Wires { gates, mut outputs, unused, .. } = wires(netlist);
    // Simulators take one assignment several times faster than one for each bit.
    outputs.reverse();
    let outputs: Vec<String> = outputs.chunks(12).map(|line| line.join(", ")).collect();

    let count = counted(netlist.gates(), "two-input XOR gate");
    let mut comment: String = part.comment.iter().map(|line| format!("// {line}\n")).collect();
    _ = writeln!(comment, "// A proved network of {count}, with depth {}.", netlist.depth());
    let values = [
        ("comment", &*comment),
        ("name", name),
        ("part", part.name),
        ("x_top", &(netlist.bits().inputs().len() - 1).to_string()),
        ("y_top", &(netlist.bits().outputs().len() - 1).to_string()),
        ("gates", &(gates + &unused)),
        ("outputs", &outputs.join(",\n    ")),
    ];
    fill(templates::NETWORK, &values)
}

/// Connects each port to its bits of `vector`.
fn connections(ports: &[(&str, usize)], vector: &str) -> String {
    let mut lines = String::new();
    let mut low = 0;
    for (port, bits) in ports {
        _ = writeln!(lines, "    .{port}({vector}[{low} +: {bits}]),");
        low += bits;
    }
    lines
}
