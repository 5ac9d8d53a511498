//! The fixed text around the code that Cyclotome emits. This crate is a detail of
//! `cyclotome-codegen`, and has no stable interface.

#![forbid(unsafe_code)]
#![doc(hidden)]

pub const C_CHUNK: &str = include_str!("../c/chunk.h");
pub const C_FUNCTION: &str = include_str!("../c/function.c");
pub const C_MAPS: &str = include_str!("../c/maps.h");
pub const C_TESTBENCH: &str = include_str!("../c/testbench.c");
pub const VERILOG_MODULE: &str = include_str!("../verilog/module.v");
pub const VERILOG_PIPELINED: &str = include_str!("../verilog/pipelined.v");
pub const VERILOG_TESTBENCH: &str = include_str!("../verilog/testbench.v");
pub const RUST_BUTTERFLIES: &str = include_str!("../rust/butterflies.rs");
pub const RUST_FIELD: &str = include_str!("../rust/field.rs");
pub const RUST_FILE: &str = include_str!("../rust/file.rs");
pub const RUST_FUSED: &str = include_str!("../rust/fused.rs");
pub const RUST_KERNEL: &str = include_str!("../rust/kernel.rs");
pub const RUST_LIB: &str = include_str!("../rust/lib.rs");
pub const RUST_MATRIX: &str = include_str!("../rust/matrix.rs");
pub const RUST_OUT_OF_PLACE: &str = include_str!("../rust/out_of_place.rs");
pub const RUST_PARTIAL: &str = include_str!("../rust/partial.rs");
pub const RUST_WHOLE: &str = include_str!("../rust/whole.rs");

/// Replaces each `@key@` with its value, in one pass, so that no value is taken for a template.
/// A value that ends a line takes the place of that line's end.
pub fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let (mut filled, mut rest) = (String::new(), template);
    while let Some((before, after)) = rest.split_once('@') {
        filled += before;
        let mut found = values
            .iter()
            .filter_map(|(key, value)| Some((*value, after.strip_prefix(key)?.strip_prefix('@')?)));
        let (value, after) = found.next().unwrap_or(("@", after));
        filled += value;
        let is_whole_lines = value.ends_with('\n') || value.is_empty() && filled.ends_with('\n');
        rest = after.strip_prefix('\n').filter(|_| is_whole_lines).unwrap_or(after);
    }
    filled + rest
}

#[test]
fn values_are_not_filled_in_turn() {
    let values = [("a", "@b@"), ("b", "line\n"), ("c", "")];
    assert_eq!(fill("@a@ @(x)\n@b@\n@c@\nend", &values), "@b@ @(x)\nline\nend");
}
