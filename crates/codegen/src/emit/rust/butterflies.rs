//! The additive FFT's codelets. They take closures, so that the runtime can join them.

use super::syntax::{Dialect, Source, number};
use crate::Butterflies;
use crate::butterflies::{Codelet, Coset, Kind, slot_of};
use crate::emit::Label;
use cyclotome_templates as templates;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

const CLOSURES: Dialect<'_> = Dialect {
    zero: || quote!(load(0) ^ load(0)),
    load: &|input| quote! { load(#input) },
    store: &|output, local| quote! { store(#output, #local); },
    multiply: |constant, local| {
        let slot = number(slot_of(constant));
        quote! { times(#slot, #local) }
    },
};

/// Their file.
pub fn butterflies(butterflies: &Butterflies, label: &Label) -> String {
    let mut source = Source::default();
    source.text(templates::RUST_BUTTERFLIES);
    for codelets in butterflies.by_size() {
        let len = number(1 << codelets[0].levels);
        let functions = codelets.iter().map(function);
        source.items(quote! { impl Butterflies for Points<#len> { #(#functions)* } });
    }
    let description = "The additive FFT's codelets, each proved for all twiddles.".to_owned();
    source.into_file(&label.header(&[description]), "codelets")
}

fn function(codelet: &Codelet) -> TokenStream {
    let name = format_ident!(
        "{}",
        match codelet.kind {
            Kind::Forward(Coset::Any) => "forward",
            Kind::Forward(Coset::Zero) => "forward_at_zero",
            Kind::Inverse(Coset::Any) => "inverse",
            Kind::Inverse(Coset::Zero) => "inverse_at_zero",
            Kind::Derivative => "derivative",
        }
    );
    let body = CLOSURES.butterflies(&codelet.circuit);
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn #name<L: Lanes, const P: usize>(
            load: impl Load<L, P>,
            times: impl Times<L, P>,
            mut store: impl Store<L, P>,
        ) {
            #body
        }
    }
}
