/// The chosen outputs, from the chosen inputs with all others zero. Bits above the field's
/// degree are ignored.
pub fn forward(input: &Input, output: &mut Output) {
    if HAS_FOUR_STEP {
        KERNEL.word(input, output);
    } else {
        straight_line(input, output);
    }
}
