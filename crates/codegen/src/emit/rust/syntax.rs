//! Small pieces of Rust, and the printing of items.

use crate::Design;
use crate::chunks::{Chunks, Local, Statement, Value};
use cyclotome_circuit::Circuit;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl ToTokens for Local {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        format_ident!("{}", self.to_string()).to_tokens(tokens);
    }
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn hex(value: impl std::fmt::LowerHex) -> TokenStream {
    format!("{value:#x}").parse().expect("a hex number is a token")
}

/// The type that holds a design's symbols.
pub fn symbol(design: &Design) -> TokenStream {
    if design.field().degree() <= 8 { quote!(u8) } else { quote!(u16) }
}

/// `TIMES_1D`, for the prefix `TIMES`.
pub fn constant_name(prefix: &str, constant: u16) -> Ident {
    format_ident!("{prefix}_{constant:02X}")
}

/// The product with the static that has that name.
pub fn by_static(prefix: &str, constant: u16, local: Local) -> TokenStream {
    let constant = constant_name(prefix, constant);
    quote! { #constant.times(#local) }
}

/// How a kind of function reaches its inputs, outputs and constants.
pub struct Dialect<'a> {
    pub zero: fn() -> TokenStream,
    pub load: &'a dyn Fn(Literal) -> TokenStream,
    pub store: &'a dyn Fn(Literal, Local) -> TokenStream,
    pub multiply: fn(u16, Local) -> TokenStream,
}

impl Dialect<'_> {
    /// From the array `x` to the array `y`, of any `Copy + BitXor` type.
    pub const ARRAYS: Self = Self {
        zero: || quote!(x[0] ^ x[0]),
        load: &|input| quote! { x[#input] },
        store: &|output, local| quote! { y[#output] = #local; },
        multiply: |constant, local| by_static("TIMES", constant, local),
    };

    pub fn statements(&self, statements: &[Statement]) -> TokenStream {
        statements.iter().map(|&statement| self.statement(statement)).collect()
    }

    /// An additive FFT as one block for each kind of back end `L`. Shuffles make a product long, so
    /// they want independent ones side by side. Affine maps want the fewest live values.
    pub fn butterflies(&self, circuit: &Circuit) -> TokenStream {
        let short_lived = self.statements(&Chunks::new(circuit, Chunks::WHOLE).chunks[0]);
        let by_levels = self.statements(&Chunks::by_levels(circuit));
        quote! { if const { L::HAS_AFFINE_MAP } { #short_lived } else { #by_levels } }
    }

    fn statement(&self, statement: Statement) -> TokenStream {
        match statement {
            Statement::Let(local, value) => {
                let value = self.value(value);
                quote! { let #local = #value; }
            }
            Statement::Keep(slot, local) => {
                let slot = self.value(Value::Slot(slot));
                quote! { #slot = #local; }
            }
            Statement::Output(output, local) => (self.store)(number(output), local),
        }
    }

    fn value(&self, value: Value) -> TokenStream {
        match value {
            Value::Zero => (self.zero)(),
            Value::Input(input) => (self.load)(number(input)),
            Value::Slot(slot) => {
                let slot = number(slot);
                quote! { slots[#slot] }
            }
            Value::Sum(a, b) => quote! { #a ^ #b },
            Value::Product(a, constant) => (self.multiply)(constant, a),
        }
    }
}

/// Source text, built a paragraph at a time so that no syntax tree is ever large.
#[derive(Default)]
pub struct Source(String);

impl Source {
    pub fn items(&mut self, items: TokenStream) {
        self.text(&prettyplease::unparse(
            &syn::parse2(items).expect("the emitter writes valid items"),
        ));
    }

    /// A static array of arrays of the type `element`.
    pub fn table<T, E: ToTokens>(
        &mut self,
        name: &Ident,
        element: TokenStream,
        rows: &[Vec<T>],
        entry: impl Fn(&T) -> E,
    ) {
        let (count, len) = (number(rows.len()), number(rows[0].len()));
        let rows = rows.iter().map(|row| {
            let entries = row.iter().map(&entry);
            quote! { [#(#entries),*] }
        });
        self.items(quote! { static #name: [[#element; #len]; #count] = [#(#rows),*]; });
    }

    pub fn text(&mut self, text: &str) {
        if !self.0.is_empty() && !text.is_empty() {
            self.0.push('\n');
        }
        self.0 += text;
    }

    pub fn indented(&self) -> String {
        let indent =
            |line: &str| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") };
        self.0.lines().map(indent).collect()
    }

    /// A file that works as a module and under `include!`, which formatters and linters leave be.
    pub fn into_file(self, header: &str, module: &str) -> String {
        let values = [("header", header), ("module", module), ("body", &self.indented())];
        cyclotome_templates::fill(cyclotome_templates::RUST_FILE, &values)
    }
}
