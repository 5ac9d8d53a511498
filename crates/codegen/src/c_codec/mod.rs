//! A Reed-Solomon encoder or decoder in C: which templates it is made of, and their constants.
//!
//! All arithmetic is on symbols as they are sent, so a basis costs nothing but its tables.

mod arithmetic;
mod circuits;
mod packed;

use crate::c_text::{rows, symbol_type};
use crate::reed_solomon::{Definition, Optimize, Role};
use crate::{Circuit, Design, Error, Search};
use arithmetic::Arithmetic;
use cyclotome_codes::{Order, Params};
use cyclotome_templates::codec as templates;
use packed::Packing;

/// One C function that encodes or decodes the words of one code.
#[derive(Clone, Debug)]
pub struct CFunction {
    pub(crate) code: Definition,
    pub(crate) role: Role,
    /// In the order of the file.
    pub(crate) templates: Vec<&'static str>,
    pub(crate) values: Vec<(&'static str, String)>,
    /// The linear stages that circuits do, each with the end of its function's name.
    pub(crate) circuits: Vec<(&'static str, Design)>,
    table_bytes: usize,
}

impl CFunction {
    /// The encoder or decoder of a code. Only a decoder for speed has circuits to search for.
    pub fn search(
        params: &Params,
        role: Role,
        optimize: Optimize,
        search: &Search,
    ) -> Result<Self, Error> {
        let code = Definition::new(params)?;
        let message = params.message();
        let values = vec![
            ("symbol", symbol_type(code.field).to_owned()),
            ("n", params.n.to_string()),
            ("k", params.k.to_string()),
            ("parity", params.parity().to_string()),
            ("order", code.field.group_order().to_string()),
            ("message_first", message.start.to_string()),
            ("message_last", (message.end - 1).to_string()),
        ];
        let mut function = Self {
            code: code.clone(),
            role,
            templates: Vec::new(),
            values,
            circuits: Vec::new(),
            table_bytes: 0,
        };
        let packing = Packing::of(&code).filter(|_| optimize == Optimize::Speed);
        let arithmetic = Arithmetic::of(&code, optimize);
        match role {
            Role::Encoder => function.encode(&code, packing, arithmetic),
            Role::Decoder => function.decode(&code.high_first(), packing, arithmetic, search)?,
        }
        Ok(function)
    }

    /// Its name, unless its [`Label`](crate::Label) gives another.
    pub fn name(&self) -> String {
        self.code.name(self.role)
    }

    /// What it computes, in lines of words.
    pub fn description(&self) -> Vec<String> {
        self.code.description(self.role)
    }

    /// The size of its constant tables.
    pub fn table_bytes(&self) -> usize {
        let nibbles = self.code.m().div_ceil(4);
        let constants: usize = self.circuits().map(|(_, circuit)| circuit.constants().len()).sum();
        self.table_bytes + constants * nibbles * 16 * self.code.m().div_ceil(8)
    }

    /// Its proved circuits, each with the end of its function's name.
    pub fn circuits(&self) -> impl Iterator<Item = (&str, &Circuit)> {
        self.circuits.iter().map(|(name, design)| (*name, design.circuit()))
    }

    fn encode(&mut self, code: &Definition, packing: Option<Packing>, arithmetic: Arithmetic) {
        let params = &code.params;
        self.set("stride", if params.order == Order::HighFirst { 1 } else { -1 });
        self.set("highest", params.degree_at(params.n - 1));
        self.set("highest_parity", params.degree_at(params.parity() - 1));
        if let Some(packing) = packing {
            packing.add_division(code, self);
            self.templates.push(templates::ENCODER_PACKED);
            return;
        }
        arithmetic.add_multiply(code, self);
        let coefficients = code.generator.iter().rev().skip(1);
        let generator: Vec<u16> = coefficients.map(|&c| code.to_symbol.apply(c)).collect();
        self.set("generator", rows(&generator));
        self.table_bytes += generator.len() * code.m().div_ceil(8);
        self.templates.push(templates::ENCODER_PLAIN);
    }

    fn decode(
        &mut self,
        code: &Definition,
        packing: Option<Packing>,
        arithmetic: Arithmetic,
        search: &Search,
    ) -> Result<(), Error> {
        arithmetic.add_multiply(code, self);
        self.set("one", format!("{:#x}", code.to_symbol.apply(1)));
        self.set("step", format!("{:#x}", code.to_symbol.apply(code.power(1))));
        self.set("first", code.first_root());
        self.templates.extend([arithmetic.power(), templates::POLYNOMIALS]);
        match packing {
            Some(packing) => self.find_errors_by_blocks(code, packing, search)?,
            None => {
                self.set("evaluated", code.params.n);
                self.set("find_roots", "search");
                self.templates.extend([templates::EVALUATE, templates::SEARCH_PLAIN]);
            }
        }
        self.templates.push(templates::DECODER);
        Ok(())
    }

    fn find_errors_by_blocks(
        &mut self,
        code: &Definition,
        packing: Packing,
        search: &Search,
    ) -> Result<(), Error> {
        self.set("stride", 1);
        packing.add_division(code, self);

        self.set("evaluated", code.params.parity() + 1);
        match circuits::of_remainder(code, search)? {
            Some(design) => self.circuits.push(("evaluate", design)),
            None => self.templates.push(templates::EVALUATE),
        }

        packing.add_search(code, self);
        let Some((design, shortest)) = circuits::of_locator(code, packing, search)? else {
            self.set("find_roots", "search");
            return Ok(());
        };
        self.circuits.push(("chien", design));
        self.set("find_roots", "choose_search");
        self.set("shortest_for_circuit", shortest);
        self.set("radius", code.params.parity() / 2);
        self.templates.push(templates::SEARCH_CIRCUIT);
        Ok(())
    }

    fn set(&mut self, key: &'static str, value: impl ToString) {
        self.values.push((key, value.to_string()));
    }
}
