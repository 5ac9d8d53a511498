//! The C emitter.

use super::vectors;
use super::{Label, Language};
use crate::chunks::{Chunks, Statement, Value};
use crate::{Design, Error, tuning};
use cyclotome_field::LinearMap;
use cyclotome_templates::{self as templates, fill};

/// The function's file.
pub fn function(design: &Design, label: &Label) -> Result<String, Error> {
    let file = File::new(design, label)?;
    let constants: Vec<u16> = design.circuit().constants().into_iter().collect();
    let Chunks { chunks, slots } = Chunks::new(design.circuit(), tuning::chunks::C);
    let chunk = |(index, chunk): (usize, &Vec<Statement>)| {
        let body: String = chunk
            .iter()
            .map(|&statement| format!("    {};\n", file.statement(statement, &constants)))
            .collect();
        file.fill(templates::C_CHUNK, &[("index", &index.to_string()), ("body", &body)])
    };
    let calls: String = (0..chunks.len())
        .map(|index| format!("    {}_chunk_{index}(x, s, out);\n", file.name))
        .collect();

    let maps = constants
        .iter()
        .map(|&constant| (design.field().multiplier(constant), format!("times {constant:#x}")));
    let maps: Vec<_> = maps
        .chain(
            design.operator().conversion().map(|map| (map, "to the conventional basis".to_owned())),
        )
        .collect();
    let load = match design.operator().conversion() {
        _ if design.is_network
            || design.field().degree().is_multiple_of(8)
                && design.operator().conversion().is_none() =>
        {
            "in[i]".to_owned()
        }
        Some(_) => format!("{}_map({}, in[i])", file.name, constants.len()),
        None => format!("({})(in[i] & {:#x})", file.symbol, design.field().group_order()),
    };
    let values = [
        ("header", &*label.header_of(design)),
        ("maps", &file.maps(&maps)),
        ("chunks", &chunks.iter().enumerate().map(chunk).collect::<String>()),
        ("slots", &slots.max(1).to_string()),
        ("load", &load),
        ("calls", &calls),
    ];
    Ok(file.fill(templates::C_FUNCTION, &values))
}

/// The testbench's file.
pub fn testbench(design: &Design, label: &Label) -> Result<String, Error> {
    let file = File::new(design, label)?;
    let (mut inputs, mut outputs): (Vec<Vec<u64>>, Vec<Vec<u64>>) = (Vec::new(), Vec::new());
    // A network is bit-sliced, so all its cases go in one call.
    let cases = vectors::cases(design);
    for cases in cases.chunks(if design.is_network { 64 } else { 1 }) {
        let sliced = |side: fn(&vectors::Case) -> &Vec<u16>| {
            let slice = |at: usize| {
                cases.iter().fold(0, |slice, case| slice << 1 | u64::from(side(case)[at]))
            };
            (0..side(&cases[0]).len()).map(slice).collect()
        };
        inputs.push(sliced(|case| &case.0));
        outputs.push(sliced(|case| &case.1));
    }
    let table = |rows: &[Vec<u64>]| {
        rows.iter().map(|row| format!("    {},\n", braced(row))).collect::<String>()
    };
    let values = [
        ("header", &*label.header(&[format!("A self-checking test of {}.", file.name)])),
        ("cases", &inputs.len().to_string()),
        ("given", &table(&inputs)),
        ("expected", &table(&outputs)),
    ];
    Ok(file.fill(templates::C_TESTBENCH, &values))
}

struct File<'a> {
    design: &'a Design,
    name: String,
    symbol: &'static str,
}

impl<'a> File<'a> {
    fn new(design: &'a Design, label: &Label) -> Result<Self, Error> {
        let symbol = match design.field().degree() {
            _ if design.is_network => "uint64_t",
            ..=8 => "uint8_t",
            _ => "uint16_t",
        };
        Ok(Self { design, name: label.name_or(&design.name, Language::C)?, symbol })
    }

    fn fill(&self, template: &str, values: &[(&str, &str)]) -> String {
        let inputs = self.design.input_count().to_string();
        let outputs = self.design.output_count().to_string();
        let shared = [
            ("name", &*self.name),
            ("symbol", self.symbol),
            ("inputs", &inputs),
            ("outputs", &outputs),
        ];
        fill(template, &[&shared, values].concat())
    }

    /// Each linear map as a table for each nibble, which is small enough for firmware.
    fn maps(&self, maps: &[(LinearMap, String)]) -> String {
        if maps.is_empty() {
            return String::new();
        }
        let nibbles = self.design.field().degree().div_ceil(4);
        let tables = maps.iter().enumerate().map(|(index, (map, comment))| {
            let table = |nibble: u32| {
                braced(
                    &(0..16).map(|bits| map.apply(bits << (4 * nibble)).into()).collect::<Vec<_>>(),
                )
            };
            format!(
                "    // {index}: {comment}\n    {{{}}},\n",
                (0..nibbles).map(table).collect::<Vec<_>>().join(",\n     ")
            )
        });
        let lookups: Vec<_> =
            (0..nibbles).map(|at| format!("table[{at}][(symbol >> {}) & 15]", 4 * at)).collect();
        let values = [
            ("nibbles", &*nibbles.to_string()),
            ("tables", &tables.collect::<String>()),
            ("lookups", &lookups.join(" ^ ")),
        ];
        self.fill(templates::C_MAPS, &values)
    }

    fn statement(&self, statement: Statement, constants: &[u16]) -> String {
        let Self { name, symbol, .. } = self;
        let value = |value: Value| match value {
            Value::Zero => "0".to_owned(),
            Value::Input(input) => format!("x[{input}]"),
            Value::Slot(slot) => format!("s[{slot}]"),
            Value::Sum(a, b) => format!("{a} ^ {b}"),
            Value::Product(a, constant) => {
                format!("{name}_map({}, {a})", constants.partition_point(|&c| c < constant))
            }
        };
        match statement {
            Statement::Let(local, source) => format!("const {symbol} {local} = {}", value(source)),
            Statement::Keep(slot, local) => format!("s[{slot}] = {local}"),
            Statement::Output(output, local) => format!("y[{output}] = {local}"),
        }
    }
}

fn braced(numbers: &[u64]) -> String {
    let lines = numbers
        .chunks(16)
        .map(|line| line.iter().map(|n| format!("{n:#x}")).collect::<Vec<_>>().join(", "));
    format!("{{{}}}", lines.collect::<Vec<_>>().join(",\n     "))
}
