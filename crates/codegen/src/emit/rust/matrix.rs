//! A matrix's kernel.

use super::syntax::{Source, hex, number, symbol};
use super::{scalar, vector::Writer};
use crate::emit::{Label, Language};
use crate::matrix::Route;
use crate::{Design, Error, Matrix, MatrixKernel};
use cyclotome_templates as templates;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::ops::Range;

/// Its file. `runtime` is the path of the `v1` module.
pub fn matrix(kernel: &MatrixKernel, label: &Label, runtime: &str) -> Result<String, Error> {
    let (matrix, design) = (kernel.product().matrix(), Design::from(kernel.product()));
    label.name_or(&design.name, Language::Rust)?;
    let (uses_circuit, uses_straight_line) = (kernel.uses_circuit(), kernel.uses_straight_line());

    let mut source = Source::default();
    source.text(&format!("use {runtime};\n"));
    let poly = hex(matrix.field().poly());
    let (inputs, outputs) = (number(matrix.column_count()), number(matrix.row_count()));
    source.items(quote! {
        /// The field's polynomial, with its leading term.
        pub const POLY: u32 = #poly;
        /// The matrix's columns.
        pub const INPUTS: usize = #inputs;
        /// The matrix's rows.
        pub const OUTPUTS: usize = #outputs;
    });
    source.text(templates::RUST_MATRIX);
    source.text(templates::RUST_OUT_OF_PLACE);

    let [by_shuffles, by_affine_maps] = uses_circuit.map(|uses_circuit| match uses_circuit {
        true => route_of_circuit(kernel.route()),
        false => quote!(FUSED_ROUTE),
    });
    let one_word = match uses_straight_line {
        true => quote! { straight_line(input, output); },
        false => quote! { v1::Fused::<Entries>::word(backend, input, output); },
    };
    source.items(quote! {
        #[doc(hidden)]
        pub static KERNEL: v1::MatrixKernel<Symbol> =
            v1::MatrixKernel::new(FIELD, #by_shuffles, #by_affine_maps);

        #[doc(hidden)]
        #[inline]
        pub fn forward_on(backend: v1::Backend, input: &Input, output: &mut Output) { #one_word }
    });

    if uses_circuit.contains(&true) {
        Writer::new(&mut source, matrix.field())
            .additive(matrix.shards().is_some())
            .passes("CIRCUIT", &kernel.route().passes);
    }
    if uses_circuit.contains(&false) || !uses_straight_line {
        fused(&mut source, matrix, symbol(&design));
    }
    scalar::types(&mut source, &design);
    if uses_straight_line {
        scalar::write(&mut source, &design);
    }
    Ok(source.into_file(&label.header_of(&design), "kernel"))
}

fn route_of_circuit(route: &Route) -> TokenStream {
    let range = |rows: &Range<usize>| {
        let (start, end) = (number(rows.start), number(rows.end));
        quote!(#start..#end)
    };
    let (rows, inputs, outputs) = (number(route.rows), range(&route.inputs), range(&route.outputs));
    quote! { v1::Route { rows: #rows, inputs: #inputs, outputs: #outputs, passes: &CIRCUIT } }
}

fn fused(source: &mut Source, matrix: &Matrix, symbol: TokenStream) {
    let planes = matrix.field().degree().div_ceil(8).to_string();
    source.text(&templates::fill(templates::RUST_FUSED, &[("planes", &planes)]));
    let columns: Vec<Vec<u16>> = (0..matrix.column_count()).map(|at| matrix.column(at)).collect();
    source.table(&format_ident!("COLUMNS"), symbol, &columns, |&entry| hex(entry));
}
