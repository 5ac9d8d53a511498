//! The Rust emitter.

mod butterflies;
mod codelet;
mod matrix;
mod multiplier;
mod network;
mod scalar;
mod syntax;
mod vector;

pub use butterflies::butterflies;
pub use matrix::matrix;
pub use multiplier::multiplier;

use super::{Label, Language};
use crate::{Design, Error, Kernel};
use cyclotome_templates as templates;
use quote::{format_ident, quote};
use syntax::{Source, hex, number, symbol};

/// The path by which a user's crate reaches all that emitted code needs.
pub const RUNTIME: &str = "::cyclotome::__private::v1";

/// A kernel's file. `runtime` is the path of the `v1` module.
pub fn kernel(kernel: &Kernel, label: &Label, runtime: &str) -> Result<String, Error> {
    let transform = kernel.fft().transform();
    let design = Design::from(kernel.fft());
    let name = label.name_or(&design.name, Language::Rust)?;
    let symbol = symbol(&design);
    let (len, poly, root) =
        (number(transform.len()), hex(transform.field().poly()), hex(transform.power(1)));
    let [inputs, outputs] = [transform.inputs(), transform.outputs()].map(|range| {
        let (start, end) = (number(range.start), number(range.end));
        quote!(#start..#end)
    });

    let mut source = Source::default();
    source.text(&format!("use {runtime};\n"));
    source.items(quote! {
        /// The length of the transform.
        pub const LEN: usize = #len;
        /// The field's polynomial, with its leading term.
        pub const POLY: u32 = #poly;
        /// The root of unity: [`forward`] gives `F[k] = sum of f[i] * ROOT^(i*k)`.
        pub const ROOT: #symbol = #root;
    });
    source.items(quote! {
        const NAME: &str = #name;
        const INPUTS: ::core::ops::Range<usize> = #inputs;
        const OUTPUTS: ::core::ops::Range<usize> = #outputs;
    });
    if transform.is_partial() {
        source.text(templates::RUST_PARTIAL);
        source.text(templates::RUST_OUT_OF_PLACE);
    } else {
        source.text(templates::RUST_WHOLE);
    }
    source.text(templates::RUST_KERNEL);
    vector::write(&mut source, transform.field(), kernel.loops());
    scalar::types(&mut source, &design);
    scalar::write(&mut source, &design);
    Ok(source.into_file(&label.header_of(&design), "kernel"))
}

/// The file of a plain function from array to array.
pub fn function(design: &Design, label: &Label) -> Result<String, Error> {
    let name = label.name_or(&design.name, Language::Rust)?;
    let mut source = Source::default();
    if design.is_network {
        network::write(&mut source, design.circuit(), &name);
    } else {
        let (function, poly) = (format_ident!("{name}"), hex(design.field().poly()));
        let (symbol, inputs, outputs) =
            (symbol(design), number(design.input_count()), number(design.output_count()));
        source.text(&format!("use {RUNTIME};\n"));
        source.items(quote! {
            /// The comment at the head of this file says what the inputs and outputs are.
            pub fn #function(input: &[#symbol; #inputs], output: &mut [#symbol; #outputs]) {
                self::inner::straight_line(input, output);
            }
        });
        let mut inner = Source::default();
        inner.text("use super::v1;\n");
        inner.items(quote! { const FIELD: v1::Gf2m = v1::Gf2m::constant(#poly); });
        scalar::types(&mut inner, design);
        scalar::write(&mut inner, design);
        source.text(&format!("mod inner {{\n{}}}\n", inner.indented()));
    }
    Ok(source.into_file(&label.header_of(design), &format!("{name}_circuit")))
}
