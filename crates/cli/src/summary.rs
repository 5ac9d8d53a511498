//! What a command says of its result, in words and as JSON.

use crate::paper::Published;
use cyclotome_circuit::{Circuit, Gf2m, Transform};
use cyclotome_codegen::{Design, Fft, MatrixKernel, Multiplier, Netlist, Search};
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
        let mut summary = Self::default();
        summary.line(format!("{name}: {}", design.description().join("\n  ")));
        summary.field("name", name);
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
