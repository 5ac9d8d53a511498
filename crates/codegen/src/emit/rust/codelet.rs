//! One codelet: unrolled, in chunks, or as a table of operations.

use super::syntax::{Dialect, Source, by_static, hex, number};
use crate::chunks::{Chunks, Statement, Value};
use crate::{loops::is_table, tuning};
use cyclotome_circuit::Circuit;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

const GROUP: Dialect<'_> = Dialect {
    zero: || quote!(group.load(0) ^ group.load(0)),
    load: &|input| quote! { group.load(#input) },
    store: &|output, local| quote! { group.store(#output, #local); },
    multiply: |constant, local| by_static("FACTOR", constant, local),
};

pub fn factor(constant: u16) -> TokenStream {
    let constant = hex(constant);
    quote! { v1::Factor::new(FIELD, #constant) }
}

pub struct Codelet<'a> {
    circuit: &'a Circuit,
    name: &'a Ident,
    planes: &'a Literal,
    /// The planes, inputs and outputs, as generic arguments.
    sizes: TokenStream,
}

impl<'a> Codelet<'a> {
    pub fn new(circuit: &'a Circuit, name: &'a Ident, planes: &'a Literal) -> Self {
        let (inputs, outputs) = (number(circuit.inputs().len()), number(circuit.outputs().len()));
        Self { circuit, name, planes, sizes: quote!(#planes, #inputs, #outputs) }
    }

    /// `is_additive` says that the circuit is an additive FFT.
    pub fn write(&self, source: &mut Source, is_additive: bool) {
        let Self { circuit, name, sizes, .. } = self;
        let counts = circuit.counts();
        let doc = format!(
            " {} multiplications and {} additions.",
            counts.multiplications, counts.additions
        );
        let run = |body: TokenStream| {
            quote! {
                impl v1::Codelet<#sizes> for #name {
                    fn run<L: v1::Lanes>(sweep: v1::Sweep<'_, L, #sizes>) { #body }
                }
            }
        };
        let (implementation, helpers) = if is_table(circuit) {
            (run(self.as_table()), Vec::new())
        } else if is_additive && circuit.gates().len() <= tuning::chunks::WHOLE_BUTTERFLIES {
            (self.unrolled(GROUP.butterflies(circuit)), Vec::new())
        } else {
            match Chunks::new(circuit, tuning::chunks::CODELET) {
                Chunks { chunks, .. } if chunks.len() == 1 => {
                    (self.unrolled(GROUP.statements(&chunks[0])), Vec::new())
                }
                chunks => {
                    let (body, helpers) = self.in_chunks(&chunks);
                    (run(body), helpers)
                }
            }
        };
        source.items(quote! {
            #[doc = #doc]
            struct #name;
            #implementation
        });
        helpers.into_iter().for_each(|helper| source.items(helper));
    }

    fn unrolled(&self, body: TokenStream) -> TokenStream {
        let Self { name, sizes, .. } = self;
        quote! {
            impl v1::Unrolled<#sizes> for #name {
                #[inline(always)]
                fn apply<L: v1::Lanes>(group: v1::Group<'_, L, #sizes>) { #body }
            }
        }
    }

    /// The body of `run`, and the functions that it calls.
    fn in_chunks(&self, Chunks { chunks, slots }: &Chunks) -> (TokenStream, Vec<TokenStream>) {
        let Self { planes, sizes, .. } = self;
        let prefix = self.name.to_string().to_lowercase();
        let names: Vec<_> =
            (0..chunks.len()).map(|index| format_ident!("{prefix}_chunk_{index}")).collect();
        let slots = number(*slots);
        let helpers = names.iter().zip(chunks).map(|(name, chunk)| {
            let body = GROUP.statements(chunk);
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

    fn as_table(&self) -> TokenStream {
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
        quote! {
            use v1::Op::{Add, Load, Mul, Store};
            static FACTORS: &[v1::Factor<#planes>] = &[#(#factors),*];
            static OPS: &[v1::Op] = &[#(#ops),*];
            sweep.interpret::<#slots>(OPS, FACTORS);
        }
    }
}

fn op(name: TokenStream, target: usize, sources: impl IntoIterator<Item = Literal>) -> TokenStream {
    let (target, sources) = (number(target), sources.into_iter());
    quote! { #name(#target, #(#sources),*) }
}
