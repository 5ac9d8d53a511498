//! The loops over codelets, on SIMD vectors of words.

use super::syntax::{Dialect, Source, constant_name, hex, number};
use crate::emit::chunks::{Chunks, Statement, Value};
use crate::{Kernel, tuning};
use cyclotome_circuit::Circuit;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;

pub fn write(source: &mut Source, kernel: &Kernel) {
    let transform = kernel.fft().transform();
    let planes = number(transform.field().degree().div_ceil(8) as usize);
    let loops = kernel.loops();
    let codelets = loops.forward().iter().map(|pass| &pass.codelet);
    let unrolled = codelets.filter(|codelet| !is_table(codelet));
    let constants: BTreeSet<u16> = unrolled.flat_map(Circuit::constants).collect();
    let factors = constants.into_iter().map(|constant| {
        let (name, factor) = (constant_name("FACTOR", constant), factor(constant));
        quote! { static #name: v1::Factor<#planes> = #factor; }
    });
    source.items(factors.collect());

    let (mut forward, mut inverse) = (Vec::new(), Vec::new());
    for (index, pass) in loops.forward().iter().enumerate() {
        let name = format_ident!("Pass{index}");
        Codelet::new(&pass.codelet, &name, &planes).write(source, pass.reads.len());
        let mut table = |prefix: &str, groups: &[Vec<usize>]| {
            rows(source, format_ident!("{prefix}_{index}"), groups)
        };
        let reads = table("ROWS", &pass.reads);
        let writes =
            if pass.writes == pass.reads { reads.clone() } else { table("RESULTS", &pass.writes) };
        forward.push(quote! { v1::Pass::new(&#name, &#reads, &#writes) });
        if let Some(mirror) = loops.inverse().get(index) {
            let writes = table("MIRRORED", &mirror.writes);
            inverse.push(quote! { v1::Pass::new(&#name, &#reads, &#writes) });
        }
    }
    let [forward_count, inverse_count] = [forward.len(), inverse.len()].map(number);
    source.items(quote! {
        static FORWARD: [v1::Pass; #forward_count] = [#(#forward),*];
        static INVERSE: [v1::Pass; #inverse_count] = [#(#inverse),*];
    });
}

fn is_table(codelet: &Circuit) -> bool {
    codelet.gates().len() > tuning::chunks::UNROLLED_GATES
}

fn factor(constant: u16) -> TokenStream {
    let constant = hex(constant);
    quote! { v1::Factor::new(FIELD, #constant) }
}

fn rows(source: &mut Source, name: Ident, groups: &[Vec<usize>]) -> Ident {
    let (count, points) = (number(groups.len()), number(groups[0].len()));
    let groups = groups.iter().map(|rows| {
        let rows = rows.iter().copied().map(number);
        quote! { [#(#rows),*] }
    });
    source.items(quote! { static #name: [[u16; #points]; #count] = [#(#groups),*]; });
    name
}

struct Codelet<'a> {
    circuit: &'a Circuit,
    name: &'a Ident,
    planes: &'a Literal,
    /// The planes, inputs and outputs, as generic arguments.
    sizes: TokenStream,
}

impl<'a> Codelet<'a> {
    fn new(circuit: &'a Circuit, name: &'a Ident, planes: &'a Literal) -> Self {
        let (inputs, outputs) = (number(circuit.inputs().len()), number(circuit.outputs().len()));
        Self { circuit, name, planes, sizes: quote!(#planes, #inputs, #outputs) }
    }

    fn write(&self, source: &mut Source, runs: usize) {
        let Self { circuit, name, sizes, .. } = self;
        let counts = circuit.counts();
        let doc = format!(
            " {runs} x {} multiplications and {} additions.",
            counts.multiplications, counts.additions
        );
        let (body, helpers) = if is_table(circuit) { self.as_table() } else { self.unrolled() };
        source.items(quote! {
            #[doc = #doc]
            struct #name;
            impl v1::Codelet<#sizes> for #name {
                fn run<L: v1::Lanes>(sweep: v1::Sweep<'_, L, #sizes>) { #body }
            }
        });
        helpers.into_iter().for_each(|helper| source.items(helper));
    }

    /// The body of `run`, and the functions that it calls.
    fn unrolled(&self) -> (TokenStream, Vec<TokenStream>) {
        let Self { planes, sizes, .. } = self;
        let dialect = Dialect {
            zero: || quote!(group.load(0) ^ group.load(0)),
            load: &|input| quote! { group.load(#input) },
            store: &|output, local| quote! { group.store(#output, #local); },
            constant_prefix: "FACTOR",
        };
        let Chunks { chunks, slots } = Chunks::new(self.circuit, tuning::chunks::CODELET);
        if let [whole] = &chunks[..] {
            let body = dialect.statements(whole);
            return (quote! { sweep.each(#[inline(always)] |group| { #body }); }, Vec::new());
        }
        let prefix = self.name.to_string().to_lowercase();
        let names: Vec<_> =
            (0..chunks.len()).map(|index| format_ident!("{prefix}_chunk_{index}")).collect();
        let slots = number(slots);
        let helpers = names.iter().zip(&chunks).map(|(name, chunk)| {
            let body = dialect.statements(chunk);
            quote! {
                #[inline(always)]
                fn #name<L: v1::Lanes>(group: &v1::Group<'_, L, #sizes>, slots: &mut [v1::Pack<L, #planes>; #slots]) {
                    group.enter(slots, #[inline(always)] |group, slots| { #body });
                }
            }
        });
        let body = quote! {
            let slots = &mut [sweep.zero(); #slots];
            sweep.each(#[inline(always)] |group| { #(#names(&group, slots);)* });
        };
        (body, helpers.collect())
    }

    fn as_table(&self) -> (TokenStream, Vec<TokenStream>) {
        let constants: Vec<u16> = self.circuit.constants().into_iter().collect();
        let Chunks { chunks, slots } = Chunks::new(self.circuit, Chunks::SINGLE_STEPS);
        let ops = chunks.iter().map(|chunk| {
            let sources = chunk.iter().filter_map(|statement| match statement {
                Statement::Let(_, Value::Slot(slot)) => Some(number(*slot)),
                _ => None,
            });
            match chunk[..] {
                [.., Statement::Output(output, _)] => op(quote!(Store), output, sources),
                [.., Statement::Let(_, value), Statement::Keep(slot, _)] => match value {
                    Value::Input(input) => op(quote!(Load), slot, [number(input)]),
                    Value::Product(_, constant) => op(
                        quote!(Mul),
                        slot,
                        sources.chain([number(constants.partition_point(|&c| c < constant))]),
                    ),
                    _ => op(quote!(Add), slot, sources),
                },
                _ => unreachable!("every value of a finished circuit is used"),
            }
        });
        let (planes, slots, factors) =
            (self.planes, number(slots), constants.iter().copied().map(factor));
        let body = quote! {
            use v1::Op::{Add, Load, Mul, Store};
            static FACTORS: &[v1::Factor<#planes>] = &[#(#factors),*];
            static OPS: &[v1::Op] = &[#(#ops),*];
            sweep.interpret::<#slots>(OPS, FACTORS);
        };
        (body, Vec::new())
    }
}

fn op(name: TokenStream, target: usize, sources: impl IntoIterator<Item = Literal>) -> TokenStream {
    let (target, sources) = (number(target), sources.into_iter());
    quote! { #name(#target, #(#sources),*) }
}
