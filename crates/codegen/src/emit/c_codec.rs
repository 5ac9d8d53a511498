//! The emitter of encoders and decoders in C.

use super::{Label, Language, c};
use crate::c_text::{braced, symbol_type};
use crate::reed_solomon::cases::{Case, Channel};
use crate::tuning::codec::BENCH_WORDS;
use crate::{CFunction, Design, Error, Gf2m, Role};
use cyclotome_formats::text::counted;
use cyclotome_templates::{C_CHUNK_LINKAGE, C_DECLARATION, C_HEADER, codec as templates, fill};

/// The function's file.
pub fn function(function: &CFunction, label: &Label) -> Result<String, Error> {
    let file = File::new(function, label)?;
    let mut parts: Vec<String> =
        function.templates.iter().map(|part| file.fill(part, &[])).collect();
    // The circuits are long, so they come after all that a person would read.
    let mut prototypes = String::new();
    for (suffix, design) in &function.circuits {
        let name = format!("{}_{suffix}", file.name);
        prototypes += &prototype(design, &name, function.code.field);
        parts.push(c::private_function(design, name, &function.code.to_element));
    }
    if !prototypes.is_empty() {
        parts.insert(function.templates.len(), C_CHUNK_LINKAGE.to_owned());
        parts.insert(0, prototypes);
    }
    Ok(file.whole(templates::FILE, &function.description(), &[("parts", &parts.join("\n"))]))
}

fn prototype(design: &Design, name: &str, field: Gf2m) -> String {
    let (symbol, counts) = (symbol_type(field), design.circuit().counts());
    let (inputs, outputs) = (design.input_count(), design.output_count());
    format!(
        "// {}\n// A proved circuit of {} and {}, at the end of this file.\n\
         static void {name}(const {symbol} in[{inputs}], {symbol} out[{outputs}]);\n",
        design.description[0],
        counted(counts.multiplications, "multiplication"),
        counted(counts.additions, "addition")
    )
}

/// Its header.
pub fn header(function: &CFunction, label: &Label) -> Result<String, Error> {
    let file = File::new(function, label)?;
    let constants = file.fill(templates::CONSTANTS_H, &[("upper_name", &file.name.to_uppercase())]);
    Ok(file.whole(C_HEADER, &function.description(), &[("constants", &constants)]))
}

/// The testbench's file.
pub fn testbench(function: &CFunction, label: &Label) -> Result<String, Error> {
    let file = File::new(function, label)?;
    let (cases, call) = match function.role {
        Role::Encoder => (to_encode(function), templates::CALL_ENCODER),
        Role::Decoder => (to_decode(function), templates::CALL_DECODER),
    };
    let values = [
        ("case_count", &*cases.len().to_string()),
        ("cases", &cases.iter().map(initialiser).collect::<String>()),
        ("call", &file.fill(call, &[])),
    ];
    let title = format!("A self-checking test of {}.", file.name);
    Ok(file.whole(templates::TESTBENCH, &[title], &values))
}

/// Codewords with other symbols in the place of their parity.
fn to_encode(function: &CFunction) -> Vec<Case> {
    let mut channel = Channel::new(&function.code);
    let message = function.code.params.message();
    let count = channel.affordable(BENCH_WORDS);
    let case = |_| {
        let mut case = channel.damaged(0, 0);
        let parity = (0..case.sent.len()).filter(|position| !message.contains(position));
        parity.for_each(|position| case.received[position] = channel.symbol());
        case
    };
    (0..count).map(case).collect()
}

/// The hard cases, and then words at the edge of reach, from all errors to all erasures.
fn to_decode(function: &CFunction) -> Vec<Case> {
    let mut channel = Channel::new(&function.code);
    let mut cases = vec![channel.damaged(0, 0), channel.damaged_at_the_ends()];
    cases.extend(channel.beyond_reach());
    let (parity, steps) = (function.code.params.parity(), channel.affordable(BENCH_WORDS));
    for erasures in (0..=steps).map(|step| parity * step / steps) {
        cases.push(channel.damaged((parity - erasures) / 2, erasures));
    }
    cases
}

fn initialiser(case: &Case) -> String {
    let expected = if case.is_within_reach { &case.sent } else { &case.received };
    let result = case.corrected().map_or("-1".to_owned(), |count| count.to_string());
    // C has no empty initialiser.
    let erasures = [&case.erasures[..], &[0]].concat();
    let fields = [
        braced(&case.received),
        braced(&erasures),
        case.erasures.len().to_string(),
        braced(expected),
        result,
    ];
    format!("   {{{}}},\n", fields.join(",\n    "))
}

struct File<'a> {
    function: &'a CFunction,
    label: &'a Label,
    name: String,
}

impl<'a> File<'a> {
    fn new(function: &'a CFunction, label: &'a Label) -> Result<Self, Error> {
        Ok(Self { function, label, name: label.name_or(&function.name(), Language::C)? })
    }

    /// Fills a template that begins with a comment of `lines`, and declares the function.
    fn whole(&self, template: &str, lines: &[String], values: &[(&str, &str)]) -> String {
        let prototype = match self.function.role {
            Role::Encoder => self.fill(templates::ENCODER_H, &[]),
            Role::Decoder => self.fill(templates::DECODER_H, &[]),
        };
        let declaration = fill(C_DECLARATION, &[("prototype", &prototype)]);
        let head = [("header", &*self.label.header(lines)), ("declaration", &declaration)];
        self.fill(template, &[&head, values].concat())
    }

    fn fill(&self, template: &str, values: &[(&str, &str)]) -> String {
        let mut all = vec![("name", self.name.as_str())];
        all.extend(values);
        all.extend(self.function.values.iter().map(|(key, value)| (*key, value.as_str())));
        fill(template, &all)
    }
}
