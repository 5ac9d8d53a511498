//! Products in which both factors differ from lane to lane.
//!
//! GFNI has an instruction for them in the field of AES, so 8-bit symbols are taken there. All other
//! cases go a bit at a time, in a polynomial basis.

use crate::algebra::Algebra;
use crate::symbol::Storage;
use cyclotome_field::Gf2m;
use cyclotome_field::kernel::{Factor, Pack};
use cyclotome_field::lanes::Lanes;

/// The field that products are taken in.
#[derive(Clone)]
pub struct Basis<const P: usize> {
    degree: u32,
    pub from_symbols: Factor<P>,
    pub to_symbols: Factor<P>,
    times_x: Factor<P>,
}

impl<const P: usize> Basis<P> {
    pub fn new<S: Storage>(algebra: &Algebra<S>) -> Option<Self> {
        let degree = algebra.field.degree();
        let field = if degree == 8 { Gf2m::AES } else { algebra.field };
        let map = algebra.to_element().then(&algebra.field.isomorphism_to(field)?);
        let (from_symbols, to_symbols) = (Factor::of(&map), Factor::of(&map.inverse(degree)?));
        Some(Self { degree, from_symbols, to_symbols, times_x: Factor::new(field, 2) })
    }

    pub fn has_instruction<L: Lanes>(&self) -> bool {
        L::HAS_GFNI && P == 1 && self.degree == 8
    }
}

/// One way to multiply.
pub trait Products<L: Lanes, const P: usize>: Copy {
    /// A factor that is ready to multiply many others.
    type Ready;

    fn ready(self, factor: Pack<L, P>) -> Self::Ready;

    fn times(self, factor: &Self::Ready, other: Pack<L, P>) -> Pack<L, P>;

    /// The sum of `a[j]` times the j-th of `b` from its end.
    fn convolve(self, a: &[Pack<L, P>], b: &[Pack<L, P>]) -> Pack<L, P>;
}

#[derive(Clone, Copy)]
pub struct ByInstruction<L>(pub L);

impl<L: Lanes, const P: usize> Products<L, P> for ByInstruction<L> {
    type Ready = Pack<L, P>;

    #[inline(always)]
    fn ready(self, factor: Pack<L, P>) -> Pack<L, P> {
        factor
    }

    #[inline(always)]
    fn times(self, factor: &Pack<L, P>, other: Pack<L, P>) -> Pack<L, P> {
        let product = self.0.aes_product(factor.plane(0), other.plane(0));
        Pack::new(self.0, product, product)
    }

    #[inline(always)]
    fn convolve(self, a: &[Pack<L, P>], b: &[Pack<L, P>]) -> Pack<L, P> {
        let mut sum = Pack::splat(self.0, 0);
        for (a, &b) in a.iter().zip(b.iter().rev()) {
            sum = sum ^ self.times(a, b);
        }
        sum
    }
}

#[derive(Clone, Copy)]
pub struct ByBits<'a, L, const P: usize>(pub L, pub &'a Basis<P>);

impl<L: Lanes, const P: usize> Products<L, P> for ByBits<'_, L, P> {
    /// The factor times each power of x.
    type Ready = [[Pack<L, P>; 8]; P];

    #[inline(always)]
    fn ready(self, mut factor: Pack<L, P>) -> Self::Ready {
        let mut multiples = [[factor; 8]; P];
        for multiple in &mut multiples.as_flattened_mut()[1..self.1.degree as usize] {
            factor = self.1.times_x.times(factor);
            *multiple = factor;
        }
        multiples
    }

    #[inline(always)]
    fn times(self, factor: &Self::Ready, other: Pack<L, P>) -> Pack<L, P> {
        let mut product = factor[0][0].if_bit(other.plane(0), 0);
        for bit in 1..8 {
            product = product ^ factor[0][bit as usize].if_bit(other.plane(0), bit);
        }
        for bit in 0..if P == 2 { self.1.degree.clamp(8, 16) - 8 } else { 0 } {
            product = product ^ factor[P - 1][bit as usize].if_bit(other.plane(P - 1), bit);
        }
        product
    }

    #[inline(always)]
    fn convolve(self, a: &[Pack<L, P>], b: &[Pack<L, P>]) -> Pack<L, P> {
        // Sum for each bit of `b` apart, and join those sums by Horner's rule.
        let mut total = Pack::splat(self.0, 0);
        for plane in (0..P).rev() {
            for nibble in
                (0..self.1.degree.saturating_sub(8 * plane as u32).min(8).div_ceil(4)).rev()
            {
                let mut sums = [Pack::splat(self.0, 0); 4];
                for (a, b) in a.iter().zip(b.iter().rev()) {
                    for (bit, sum) in (4 * nibble..).zip(&mut sums) {
                        *sum = *sum ^ a.if_bit(b.plane(plane), bit);
                    }
                }
                for bit in (0..4).rev() {
                    total = self.1.times_x.times(total) ^ sums[bit];
                }
            }
        }
        total
    }
}
