//! GF(2^8) as the field of AES, in which GFNI multiplies and inverts.

use super::{Products, WorkingBasis, pack_of_bytes};
use cyclotome_simd::{Lanes, Pack};

/// Products by the back end's own instruction.
#[derive(Clone, Copy)]
pub struct Aes<L>(pub(super) L);

impl<L: Lanes, const P: usize> Products<L, P, 1> for Aes<L> {
    type Prepared = Pack<L, P>;
    const IS_NATIVE: bool = true;

    #[inline(always)]
    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; 1] {
        [element]
    }

    #[inline(always)]
    fn prepare(self, element: Pack<L, P>) -> Pack<L, P> {
        element
    }

    #[inline(always)]
    fn times(self, factor: &Pack<L, P>, [operand]: &[Pack<L, P>; 1]) -> Pack<L, P> {
        pack_of_bytes(self.0, self.0.aes_product(factor.plane(0), operand.plane(0)))
    }

    #[inline(always)]
    fn convolve(self, a: &[[Pack<L, P>; 1]], b: &[[Pack<L, P>; 1]]) -> Pack<L, P> {
        let mut sum = Pack::zero(self.0);
        for ([a], b) in a.iter().zip(b.iter().rev()) {
            sum ^= self.times(a, b);
        }
        sum
    }

    #[inline(always)]
    fn inverse(self, _: &WorkingBasis<L, P>, elements: Pack<L, P>) -> Pack<L, P> {
        pack_of_bytes(self.0, self.0.aes_inverse(elements.plane(0)))
    }
}
