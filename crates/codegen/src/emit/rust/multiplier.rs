//! A Karatsuba formula, and for a field its reduction and its element type.

use super::syntax::{Dialect, Source, hex, number};
use crate::chunks::Chunks;
use crate::karatsuba::{Fold, Reduction};
use crate::{Label, Multiplier};
use cyclotome_circuit::Circuit;
use cyclotome_formats::text::counted;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// A multiplier's file. `runtime` is the path of the `v1` module.
pub fn multiplier(multiplier: &Multiplier, label: &Label, runtime: &str) -> String {
    let (operands, products) = (multiplier.operands(), multiplier.products());
    let (words, wide) = (number(operands.words()), number(2 * operands.words()));
    let halves = (0..products)
        .map(|product| (format_ident!("low{product}"), format_ident!("high{product}")));
    let (lows, highs): (Vec<_>, Vec<_>) = halves.unzip();
    let indices = (0..products).map(number);
    let visibility = multiplier.reduction().is_none().then(|| quote!(pub));

    let mut source = Source::default();
    source.text(&format!("use {runtime};\n"));
    if let Some(modulus) = operands.modulus() {
        let exponents = modulus.iter().map(u32::to_string).collect::<Vec<_>>().join(", ");
        let values = [
            ("exponents", &*exponents),
            ("words", &words.to_string()),
            ("wide", &wide.to_string()),
        ];
        source.text(&cyclotome_templates::fill(cyclotome_templates::RUST_FIELD, &values));
    }
    source.items(quote! {
        /// The product of two polynomials, least significant words first.
        #[inline(always)]
        #visibility fn product<C: v1::Carryless>(multiplier: C, a: [C::Word; #words], b: [C::Word; #words]) -> [C::Word; #wide] {
            let (a, b) = (factors(a), factors(b));
            #(let [#lows, #highs] = multiplier.product(a[#indices], b[#indices]);)*
            recombine([#(#lows, #highs),*])
        }
    });
    source.items(network("factors", &multiplier.formula().sums));
    source.items(network("recombine", &multiplier.formula().recombination));
    if let Some(reduction) = multiplier.reduction() {
        source.items(reduce(reduction, operands.words()));
    }
    let cost = format!(
        "{} and {} of words, before any reduction.",
        counted(products, "product"),
        counted(multiplier.xors(), "XOR")
    );
    source.into_file(&label.header(&[operands.describe(), cost]), "kernel")
}

fn network(name: &str, circuit: &Circuit) -> TokenStream {
    let (name, inputs, outputs) =
        (format_ident!("{name}"), number(circuit.inputs().len()), number(circuit.outputs().len()));
    let body = Dialect::ARRAYS.statements(&Chunks::new(circuit, Chunks::WHOLE).chunks[0]);
    quote! {
        #[inline(always)]
        fn #name<W: Copy + ::core::ops::BitXor<Output = W>>(x: [W; #inputs]) -> [W; #outputs] {
            let mut y = [x[0]; #outputs];
            #body
            y
        }
    }
}

fn reduce(reduction: &Reduction, words: usize) -> TokenStream {
    let folds =
        reduction.folds.iter().map(|fold @ Fold { word, kept, quotient_steps, additions }| {
            let (word, low_bits, kept_bits) =
                (number(*word), hex((1u64 << kept) - 1), number(*kept as usize));
            let take = match kept {
                0 => quote! { let high = ::core::mem::take(&mut w[#word]); },
                _ => quote! { let high = w[#word] >> #kept_bits; w[#word] &= #low_bits; },
            };
            let steps = quotient_steps.iter().map(|distances| {
                let distances = distances.iter().map(|&distance| number(distance as usize));
                quote! { let high = high #(^ (high >> #distances))*; }
            });
            let clear = fold.lands_on_itself().then(|| quote! { w[#word] &= #low_bits; });
            let additions = additions.iter().map(|&(target, shift)| {
                let (target, distance) = (number(target), number(shift.unsigned_abs() as usize));
                match shift {
                    0 => quote! { w[#target] ^= high; },
                    1.. => quote! { w[#target] ^= high << #distance; },
                    _ => quote! { w[#target] ^= high >> #distance; },
                }
            });
            quote! { #take #(#steps)* #(#additions)* #clear }
        });
    let (low, wide, words) = ((0..words).map(number), number(2 * words), number(words));
    quote! {
        #[inline(always)]
        fn reduce(mut w: [u64; #wide]) -> [u64; #words] {
            #(#folds)*
            [#(w[#low]),*]
        }
    }
}
