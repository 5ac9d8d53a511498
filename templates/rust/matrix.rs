/// The field, for arithmetic on the symbols.
pub const FIELD: v1::Gf2m = v1::Gf2m::constant(POLY);

/// Sets `output` to the matrix times `input`. Bits above the field's degree are ignored.
pub fn forward(input: &Input, output: &mut Output) {
    forward_on(v1::Backend::active(), input, output);
}
