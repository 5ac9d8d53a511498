//! The fixed text around the code that Cyclotome emits. This crate is a detail of
//! `cyclotome-codegen`, and has no stable interface.

#![forbid(unsafe_code)]
#![doc(hidden)]

pub const C_CHUNK: &str = include_str!("../c/chunk.h");
pub const C_CHUNK_LINKAGE: &str = include_str!("../c/chunk_linkage.h");
pub const C_DECLARATION: &str = include_str!("../c/declaration.h");
pub const C_DEFINITION: &str = include_str!("../c/definition.c");
pub const C_FUNCTION: &str = include_str!("../c/function.c");
pub const C_HEADER: &str = include_str!("../c/header.h");
pub const C_MAPS: &str = include_str!("../c/maps.h");
pub const C_PROTOTYPE: &str = include_str!("../c/prototype.h");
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

/// The parts of a Reed-Solomon encoder or decoder in C.
pub mod codec {
    pub const CALL_DECODER: &str = include_str!("../c/codec/call_decoder.c");
    pub const CALL_ENCODER: &str = include_str!("../c/codec/call_encoder.c");
    pub const CONSTANTS_H: &str = include_str!("../c/codec/constants.h");
    pub const DECODER: &str = include_str!("../c/codec/decoder.c");
    pub const DECODER_H: &str = include_str!("../c/codec/decoder.h");
    pub const DIVISION: &str = include_str!("../c/codec/division.c");
    pub const ENCODER_H: &str = include_str!("../c/codec/encoder.h");
    pub const ENCODER_PACKED: &str = include_str!("../c/codec/encoder_packed.c");
    pub const ENCODER_PLAIN: &str = include_str!("../c/codec/encoder_plain.c");
    pub const EVALUATE: &str = include_str!("../c/codec/evaluate.c");
    pub const FILE: &str = include_str!("../c/codec/file.c");
    pub const LOGARITHMS: &str = include_str!("../c/codec/logarithms.c");
    pub const LOGARITHMS_PADDED: &str = include_str!("../c/codec/logarithms_padded.c");
    pub const LOGARITHMS_POWER: &str = include_str!("../c/codec/logarithms_power.c");
    pub const POLYNOMIALS: &str = include_str!("../c/codec/polynomials.c");
    pub const SEARCH_CIRCUIT: &str = include_str!("../c/codec/search_circuit.c");
    pub const SEARCH_PACKED: &str = include_str!("../c/codec/search_packed.c");
    pub const SEARCH_PLAIN: &str = include_str!("../c/codec/search_plain.c");
    pub const SHIFTS: &str = include_str!("../c/codec/shifts.c");
    pub const SHIFTS_POWER: &str = include_str!("../c/codec/shifts_power.c");
    pub const TESTBENCH: &str = include_str!("../c/codec/testbench.c");
}

/// The modules of streaming hardware.
pub mod streaming {
    pub const CORRECTOR: &str = include_str!("../verilog/streaming/corrector.v");
    pub const CRC: &str = include_str!("../verilog/streaming/crc.v");
    pub const CRC_KEEP: &str = include_str!("../verilog/streaming/crc_keep.v");
    pub const DECODER: &str = include_str!("../verilog/streaming/decoder.v");
    pub const DELAY: &str = include_str!("../verilog/streaming/delay.v");
    pub const ENCODER: &str = include_str!("../verilog/streaming/encoder.v");
    pub const ENCODER_LOW_FIRST: &str = include_str!("../verilog/streaming/encoder_low_first.v");
    pub const FILE: &str = include_str!("../verilog/streaming/file.v");
    pub const FRAMER: &str = include_str!("../verilog/streaming/framer.v");
    pub const INVERSE: &str = include_str!("../verilog/streaming/inverse.v");
    pub const NETWORK: &str = include_str!("../verilog/streaming/network.v");
    pub const PRODUCT: &str = include_str!("../verilog/streaming/product.v");
    pub const SKID: &str = include_str!("../verilog/streaming/skid.v");
    pub const SOLVER: &str = include_str!("../verilog/streaming/solver.v");
    pub const TESTBENCH: &str = include_str!("../verilog/streaming/testbench.v");
}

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
        let starts_a_line = filled.is_empty() || filled.ends_with('\n');
        let is_whole_lines = value.ends_with('\n') || value.is_empty() && starts_a_line;
        rest = after.strip_prefix('\n').filter(|_| is_whole_lines).unwrap_or(after);
    }
    filled + rest
}

#[test]
fn values_are_not_filled_in_turn() {
    let values = [("a", "@b@"), ("b", "line\n"), ("c", "")];
    assert_eq!(fill("@a@ @(x)\n@b@\n@c@\nend", &values), "@b@ @(x)\nline\nend");
    assert_eq!(fill("@c@\nend", &values), "end");
}
