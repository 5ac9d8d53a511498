//! What a command says of its result, in words and as JSON.

use crate::paper::Published;
use cyclotome_circuit::{Circuit, Gf2m, Transform};
use cyclotome_codegen::{CFunction, Core, Design, Fft, MatrixKernel, Multiplier, Netlist, Search};
use cyclotome_formats::text::counted;
use serde_json::{Map, Value, json};
use std::fmt;

#[derive(Default)]
pub struct Summary {
    lines: Vec<String>,
    fields: Map<String, Value>,
}

impl Summary {
    /// Of a circuit that `search` found. It is for `transform`, or else for a matrix.
    pub fn of_design(
        name: &str,
        design: &Design,
        transform: Option<&Transform>,
        search: &Search,
    ) -> Self {
        let mut summary = Self::titled(name, design.description());
        summary.counts(design.circuit(), design.symbol_field(), transform);
        summary.field("form", design.form().map(|form| form.name()));
        summary.field("cse", search.cse.name());
        summary.field("seed", search.seed);
        let form = design.form().map_or(String::new(), |form| format!("form {form}, "));
        summary.line(format!("  search: {form}cse {}, seed {}", search.cse.name(), search.seed));
        if let Some(binary) = design.binary_stage() {
            summary.field("binary_stage", binary.name());
            summary.line(format!("  binary stage: {binary}"));
        }
        summary
    }

    /// Adds what the paper's own pipeline found.
    pub fn algorithm_2(&mut self, fft: &Fft) {
        let (counts, total) = (fft.circuit().counts(), fft.total_cost());
        let (multiplications, additions) = (counts.multiplications, counts.additions);
        self.line(format!(
            "  Algorithm 2 on P and AQ: {}",
            cost(multiplications, additions, total)
        ));
        self.field(
            "algorithm_2",
            json!({ "multiplications": multiplications, "additions": additions, "total": total }),
        );
    }

    pub fn of_matrix_kernel(name: &str, kernel: &MatrixKernel, search: &Search) -> Self {
        let mut summary = Self::of_design(name, &Design::from(kernel.product()), None, search);
        let ways =
            kernel.uses_circuit().map(|uses| if uses { "the circuit" } else { "a fused product" });
        summary.line(format!("  on SIMD: {}, and with GFNI {}", ways[0], ways[1]));
        summary
    }

    pub fn of_multiplier(multiplier: &Multiplier) -> Self {
        let (mut summary, operands) = (Self::default(), multiplier.operands());
        summary.line(format!("{}: {}", operands.name(), operands.describe()));
        summary.line(format!(
            "  {} and {} of words",
            counted(multiplier.products(), "product"),
            counted(multiplier.xors(), "XOR")
        ));
        summary.field("name", operands.name());
        summary.field("words", operands.words());
        summary.field("modulus", operands.modulus());
        summary.field("multiplications", multiplier.products());
        summary.field("additions", multiplier.xors());
        summary
    }

    pub fn of_core(name: &str, core: &Core) -> Self {
        let mut summary = Self::titled(name, core.description());
        let figures = core.figures();
        let networks = counted(core.network_gates(), "two-input XOR gate");
        summary.line(format!("  linear parts: {networks}, depth {}", core.depth()));
        if figures.solvers > 0 {
            summary.line(format!(
                "  {} and Forney's formula: {} multipliers, {} gates",
                counted(figures.solvers, "solver"),
                figures.multipliers,
                figures.multiplier_gates
            ));
        }
        let mut storage = format!("{} flip-flops", figures.flip_flops);
        for (bits, kind) in [(figures.ram_bits, "RAM"), (figures.rom_bits, "ROM")] {
            if bits > 0 {
                storage += &format!(", {bits} bits of {kind}");
            }
        }
        summary.line(format!("  latency {}, {storage}", figures.latency));
        summary.field("gates", core.network_gates() + figures.multiplier_gates);
        summary.field("xor_gates", core.network_gates());
        summary.field("depth", core.depth());
        summary.field("multipliers", figures.multipliers);
        summary.field("solvers", figures.solvers);
        summary.field("latency", figures.latency);
        summary.field("flip_flops", figures.flip_flops);
        summary.field("ram_bits", figures.ram_bits);
        summary.field("rom_bits", figures.rom_bits);
        summary
    }

    pub fn of_c_function(name: &str, function: &CFunction) -> Self {
        let mut summary = Self::titled(name, &function.description());
        summary
            .line(format!("  C: {} of constant tables", counted(function.table_bytes(), "byte")));
        summary.field("table_bytes", function.table_bytes());
        for (name, circuit) in function.circuits() {
            let products = counted(circuit.counts().multiplications, "multiplication");
            let sums = counted(circuit.counts().additions, "addition");
            summary.line(format!("  the circuit `{name}`: {products}, {sums}"));
        }
        if function.circuits().next().is_some() {
            summary.line("  `--optimize size` takes far less flash and stack".to_owned());
        }
        summary
    }

    fn titled(name: &str, description: &[String]) -> Self {
        let mut summary = Self::default();
        summary.line(format!("{name}: {}", description.join("\n  ")));
        summary.field("name", name);
        summary
    }

    /// `field` is that of the symbols, unless the circuit is a network of XORs.
    pub fn counts(
        &mut self,
        circuit: &Circuit,
        field: Option<Gf2m>,
        transform: Option<&Transform>,
    ) {
        let (counts, depth) = (circuit.counts(), circuit.depth());
        let total = counts.total(field.map_or(1, Gf2m::degree));
        match field {
            None => self.line(format!("  {}, depth {depth}", counted(counts.additions, "XOR"))),
            Some(_) => self.line(format!(
                "  {}, depth {depth}",
                cost(counts.multiplications, counts.additions, total)
            )),
        }
        if let Some(paper) = transform.and_then(Published::of) {
            self.line(format!(
                "  the paper: {}",
                cost(paper.multiplications, paper.additions, paper.total())
            ));
        }
        self.field("len", transform.map(Transform::len));
        self.field("poly", field.map(Gf2m::poly));
        self.field("root", transform.map(Transform::root));
        self.field("inverse", transform.map(Transform::is_inverse));
        self.field("inputs", circuit.inputs().len());
        self.field("outputs", circuit.outputs().len());
        self.field("multiplications", counts.multiplications);
        self.field("additions", counts.additions);
        self.field("total", total);
        self.field("depth", depth);
    }

    /// Adds the figures of hardware, where depth is in levels of gates.
    pub fn gates(&mut self, netlist: &Netlist) {
        let (gates, depth, latency, flip_flops) =
            (netlist.gates(), netlist.depth(), netlist.latency(), netlist.flip_flops());
        self.line(format!("  Verilog: {}, depth {depth}", counted(gates, "two-input XOR gate")));
        self.field("gates", gates);
        self.field("depth", depth);
        if latency > 0 {
            self.line(format!("  pipeline: latency {latency}, {flip_flops} flip-flops"));
            self.field("latency", latency);
            self.field("flip_flops", flip_flops);
        }
    }

    pub fn line(&mut self, line: String) {
        self.lines.push(line);
    }

    pub fn field(&mut self, key: &str, value: impl Into<Value>) {
        self.fields.insert(key.to_owned(), value.into());
    }

    /// One line of JSON.
    pub fn json(&self) -> String {
        format!("{}\n", Value::Object(self.fields.clone()))
    }
}

fn cost(products: usize, sums: usize, total: usize) -> String {
    let (products, sums) = (counted(products, "multiplication"), counted(sums, "addition"));
    format!("{products}, {sums}, total cost {total}")
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lines.join("\n"))
    }
}
