//! The loops over codelets, on SIMD vectors.

use super::codelet::{Codelet, factor};
use super::syntax::{Source, constant_name, hex, number};
use crate::loops::{Loops, Pass, is_table};
use crate::tuning::loops::WHOLE_CODELET;
use cyclotome_circuit::{Circuit, Gf2m};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;

/// Writes the statics `FORWARD` and `INVERSE`, and the constant `FOUR_STEP`.
pub fn write(source: &mut Source, field: Gf2m, loops: &Loops) {
    let mut writer = Writer::new(source, field);
    writer.passes("FORWARD", loops.forward());
    writer.passes("INVERSE", loops.inverse());

    let Some(steps) = loops.four_step() else {
        return source.items(quote! { const FOUR_STEP: Option<&dyn v1::OneWord> = None; });
    };
    let [rows, columns] = steps.sides();
    let (first_type, first) = writer.side("ON_COLUMNS", rows, &steps.first);
    let (second_type, second) = writer.side("ON_ROWS", columns, &steps.second);
    let planes = writer.planes;
    let [rows, columns, padded] = [rows, columns, columns.next_multiple_of(16)].map(number);
    source.table(&format_ident!("TWIDDLES"), quote!(u16), &steps.twiddles, |&entry| hex(entry));
    source.items(quote! {
        static STEPS: v1::FourStep<#first_type, #second_type, #planes, #rows, #columns, #padded> =
            v1::FourStep::new(FIELD, #first, &TWIDDLES, #second);
        const FOUR_STEP: Option<&dyn v1::OneWord> = Some(&STEPS);
    });
}

/// Writes lists of passes. Each factor, codelet and table of rows is written once, before its first use.
pub struct Writer<'s, 'p> {
    source: &'s mut Source,
    planes: Literal,
    is_additive: bool,
    factors: BTreeSet<u16>,
    codelets: Vec<&'p Circuit>,
    tables: Vec<&'p [Vec<usize>]>,
}

impl<'s, 'p> Writer<'s, 'p> {
    pub fn new(source: &'s mut Source, field: Gf2m) -> Self {
        let planes = number(field.degree().div_ceil(8) as usize);
        Self {
            source,
            planes,
            is_additive: false,
            factors: BTreeSet::new(),
            codelets: Vec::new(),
            tables: Vec::new(),
        }
    }

    /// Says whether its codelets are additive FFTs.
    pub fn additive(self, is_additive: bool) -> Self {
        Self { is_additive, ..self }
    }

    /// Writes the static `name`.
    pub fn passes(&mut self, name: &str, passes: &'p [Pass]) {
        let entries: Vec<TokenStream> = passes.iter().map(|pass| self.pass(pass)).collect();
        let (name, count) = (format_ident!("{name}"), number(passes.len()));
        self.source.items(quote! { static #name: [v1::Pass; #count] = [#(#entries),*]; });
    }

    /// The type and the value of a transform of `len` rows within one word.
    fn side(&mut self, name: &str, len: usize, passes: &'p [Pass]) -> (TokenStream, TokenStream) {
        let len = number(len);
        if let [pass] = passes
            && pass.codelet.gates().len() <= WHOLE_CODELET
        {
            let codelet = self.codelet(&pass.codelet);
            let writes = pass.writes[0].iter().copied().map(number);
            return (quote!(v1::Inline<#codelet, #len>), quote!(v1::Inline::new([#(#writes),*])));
        }
        self.passes(name, passes);
        let (name, planes) = (format_ident!("{name}"), &self.planes);
        (quote!(v1::Passes<#planes, #len>), quote!(v1::Passes::new(&#name)))
    }

    fn pass(&mut self, pass: &'p Pass) -> TokenStream {
        let codelet = self.codelet(&pass.codelet);
        let (reads, writes) = (self.rows(&pass.reads), self.rows(&pass.writes));
        quote! { v1::Pass::new(&#codelet, &#reads, &#writes) }
    }

    fn codelet(&mut self, circuit: &'p Circuit) -> Ident {
        let (index, is_new) = enter(&mut self.codelets, circuit);
        let name = format_ident!("Codelet{index}");
        if is_new {
            let planes = &self.planes;
            let constants = circuit.constants().into_iter().filter(|_| !is_table(circuit));
            let factors =
                constants.filter(|&constant| self.factors.insert(constant)).map(|constant| {
                    let (name, factor) = (constant_name("FACTOR", constant), factor(constant));
                    quote! { static #name: v1::Factor<#planes> = #factor; }
                });
            self.source.items(factors.collect());
            Codelet::new(circuit, &name, planes).write(self.source, self.is_additive);
        }
        name
    }

    fn rows(&mut self, groups: &'p [Vec<usize>]) -> Ident {
        let (index, is_new) = enter(&mut self.tables, groups);
        let name = format_ident!("ROWS_{index}");
        if is_new {
            self.source.table(&name, quote!(u16), groups, |&row| number(row));
        }
        name
    }
}

/// The place of `item` in `known`, and whether it had to be added.
fn enter<T: PartialEq>(known: &mut Vec<T>, item: T) -> (usize, bool) {
    if let Some(index) = known.iter().position(|other| *other == item) {
        return (index, false);
    }
    known.push(item);
    (known.len() - 1, true)
}
