//! The straight line, on one word.

use super::syntax::{Dialect, Source, constant_name, hex, number, symbol};
use crate::chunks::Chunks;
use crate::{Design, tuning};
use quote::{format_ident, quote};

/// Writes `Symbol`, `Input` and `Output`.
pub fn types(source: &mut Source, design: &Design) {
    let symbol = symbol(design);
    let (inputs, outputs) = (number(design.input_count()), number(design.output_count()));
    source.items(quote! {
        type Symbol = #symbol;
        type Input = [Symbol; #inputs];
        type Output = [Symbol; #outputs];
    });
}

/// Writes the function `straight_line`, on those types.
pub fn write(source: &mut Source, design: &Design) {
    let field = design.field();
    let table = if field.degree() <= 8 { quote!(Scalar8) } else { quote!(Scalar16) };
    let tables = design.circuit().constants().into_iter().map(|constant| {
        let (name, constant) = (constant_name("TIMES", constant), hex(constant));
        quote! { static #name: v1::#table = v1::#table::new(FIELD, #constant); }
    });
    source.items(tables.collect());

    if let Some(conversion) = design.operator().conversion() {
        let elements = (0..256).map(|symbol| hex(conversion.apply(symbol)));
        source.items(quote! { static ELEMENTS: [u8; 256] = [#(#elements),*]; });
    }
    let mask = hex(field.group_order());
    let mask = (!field.degree().is_multiple_of(8)).then(|| quote!(& #mask));
    let dialect = Dialect {
        zero: || quote!(0),
        load: &|input| match design.operator().conversion() {
            Some(_) => quote! { ELEMENTS[input[#input] as usize] },
            None => quote! { input[#input] #mask },
        },
        store: &|output, local| quote! { output[#output] = #local; },
        ..Dialect::ARRAYS
    };
    let Chunks { chunks, slots } = Chunks::new(design.circuit(), tuning::chunks::STRAIGHT_LINE);
    let names: Vec<_> = (0..chunks.len()).map(|index| format_ident!("chunk_{index}")).collect();
    let slots = number(slots);
    let body = match &chunks[..] {
        [whole] => dialect.statements(whole),
        _ => quote! {
            let slots = &mut [0; #slots];
            #(#names(input, output, slots);)*
        },
    };
    source.items(quote! {
        /// The shortest circuit that was found, on one word.
        pub(super) fn straight_line(input: &Input, output: &mut Output) { #body }
    });
    for (name, chunk) in names.iter().zip(&chunks).filter(|_| chunks.len() > 1) {
        let body = dialect.statements(chunk);
        source.items(quote! {
            #[inline(never)]
            fn #name(input: &Input, output: &mut Output, slots: &mut [Symbol; #slots]) { #body }
        });
    }
}
