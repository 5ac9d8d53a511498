//! The C emitter.

use super::vectors;
use super::{Label, Language};
use crate::c_text::{braced, symbol_type};
use crate::chunks::{Chunks, Statement, Value};
use crate::{Design, Error, tuning};
use cyclotome_field::LinearMap;
use cyclotome_templates::{self as templates, fill};

/// The function's file.
pub fn function(design: &Design, label: &Label) -> Result<String, Error> {
    let file = File::new(design, label)?;
    let values = [
        ("header", &*label.header_of(design)),
        ("chunk_linkage", templates::C_CHUNK_LINKAGE),
        ("declaration", &file.declaration()),
        ("definition", &file.definition("", |map| map)),
    ];
    Ok(file.fill(templates::C_FUNCTION, &values))
}

/// The function as a private part of another file, on the symbols that `to_element` converts.
pub fn private_function(design: &Design, name: String, to_element: &LinearMap) -> String {
    let to_symbol = to_element.inverse(design.field().degree()).expect("a basis has an inverse");
    let on_symbols = |map: LinearMap| to_element.then(&map).then(&to_symbol);
    File { design, name, symbol: symbol_type(design.field()) }.definition("static ", on_symbols)
}

/// Its header.
pub fn header(design: &Design, label: &Label) -> Result<String, Error> {
    let file = File::new(design, label)?;
    let values = [
        ("header", &*label.header_of(design)),
        ("constants", ""),
        ("declaration", &file.declaration()),
    ];
    Ok(file.fill(templates::C_HEADER, &values))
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
        let symbol = if design.is_network { "uint64_t" } else { symbol_type(design.field()) };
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

    fn declaration(&self) -> String {
        fill(templates::C_DECLARATION, &[("prototype", &self.fill(templates::C_PROTOTYPE, &[]))])
    }

    /// `represent` takes a product with a constant to the same on the function's symbols.
    fn definition(&self, linkage: &str, represent: impl Fn(LinearMap) -> LinearMap) -> String {
        let Self { design, name, symbol } = self;
        let (field, conversion) = (design.field(), design.operator().conversion());
        let constants: Vec<u16> = design.circuit().constants().into_iter().collect();
        let Chunks { chunks, slots } = Chunks::new(design.circuit(), tuning::chunks::C);
        let chunk = |(index, chunk): (usize, &Vec<Statement>)| {
            let body: String = chunk
                .iter()
                .map(|&statement| format!("    {};\n", self.statement(statement, &constants)))
                .collect();
            self.fill(templates::C_CHUNK, &[("index", &index.to_string()), ("body", &body)])
        };
        let calls: String = (0..chunks.len())
            .map(|index| format!("    {name}_chunk_{index}(x, s, out);\n"))
            .collect();

        let product = |&constant: &u16| {
            (represent(field.multiplier(constant)), format!("times {constant:#x}"))
        };
        let mut maps: Vec<_> = constants.iter().map(product).collect();
        maps.extend(conversion.map(|map| (map, "to the conventional basis".to_owned())));
        let load = match conversion {
            Some(_) => format!("{name}_map({}, in[i])", constants.len()),
            None if design.is_network || field.degree().is_multiple_of(8) => "in[i]".to_owned(),
            None => format!("({symbol})(in[i] & {:#x})", field.group_order()),
        };
        let values = [
            ("linkage", linkage),
            ("maps", &self.maps(&maps)),
            ("chunks", &chunks.iter().enumerate().map(chunk).collect::<String>()),
            ("slots", &slots.max(1).to_string()),
            ("load", &load),
            ("calls", &calls),
        ];
        self.fill(templates::C_DEFINITION, &values)
    }

    /// Each linear map as a table for each nibble, which is small enough for firmware.
    fn maps(&self, maps: &[(LinearMap, String)]) -> String {
        if maps.is_empty() {
            return String::new();
        }
        let nibbles = self.design.field().degree().div_ceil(4);
        let tables = maps.iter().enumerate().map(|(index, (map, comment))| {
            let table = |nibble: u32| {
                braced(&(0..16).map(|bits| map.apply(bits << (4 * nibble))).collect::<Vec<_>>())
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
