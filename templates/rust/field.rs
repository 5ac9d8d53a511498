/// The exponents of the field's polynomial.
pub const EXPONENTS: &[u32] = &[@exponents@];

/// An element of the field, with the usual operators.
pub type Element = v1::Element<Modulus, @words@>;

/// Names this field in the type of its elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus;

#[doc(hidden)]
pub static KERNEL: v1::FieldKernel = v1::FieldKernel::new::<Modulus, @words@, @wide@>(EXPONENTS);

impl v1::FixedField for Modulus {
    #[inline]
    fn kernel() -> &'static v1::FieldKernel {
        &KERNEL
    }
}

impl v1::Formulas<@words@, @wide@> for Modulus {
    #[inline(always)]
    fn product<C: v1::Carryless>(multiplier: C, a: [C::Word; @words@], b: [C::Word; @words@]) -> [C::Word; @wide@] {
        product(multiplier, a, b)
    }

    #[inline(always)]
    fn reduce(wide: [u64; @wide@]) -> [u64; @words@] {
        reduce(wide)
    }
}
