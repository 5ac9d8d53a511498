/// The field, for arithmetic on the symbols.
pub const FIELD: v1::Gf2m = v1::Gf2m::constant(POLY);

#[doc(hidden)]
pub static KERNEL: v1::Kernel<Symbol> = v1::Kernel::new(
    v1::Spec { name: NAME, field: FIELD, len: LEN, root: ROOT as u16, inputs: INPUTS, outputs: OUTPUTS },
    |input, output| straight_line(&input.as_chunks().0[0], &mut output.as_chunks_mut().0[0]),
    &FORWARD,
    &INVERSE,
)
.with_four_step(FOUR_STEP);

/// Without it, a program that transforms single words links no more than the straight line.
const HAS_FOUR_STEP: bool = v1::HAS_SIMD && FOUR_STEP.is_some();
