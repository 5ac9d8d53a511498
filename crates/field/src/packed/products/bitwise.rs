//! Any field, in its polynomial basis: `a * b` is the sum of `a * x^i` over the bits i of b.

use super::{POINTS, Products, horner};
use crate::{Factor, Gf2m};
use cyclotome_simd::{Lanes, Pack};

/// Products a bit at a time.
pub struct Bitwise<L, const P: usize> {
    lanes: L,
    degree: u32,
    times_x: Factor<P>,
}

impl<L: Lanes, const P: usize> Bitwise<L, P> {
    pub(super) fn new(lanes: L, field: Gf2m) -> Self {
        Self { lanes, degree: field.degree(), times_x: Factor::new(field, 2) }
    }

    /// How many bits of a plane are in use.
    #[inline(always)]
    fn bits_of_plane(&self, plane: usize) -> u32 {
        self.degree.saturating_sub(8 * plane as u32).min(8)
    }
}

impl<L: Lanes, const P: usize> Products<L, P, 1> for &Bitwise<L, P> {
    /// The element times each power of x.
    type Prepared = [[Pack<L, P>; 8]; P];

    #[inline(always)]
    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; 1] {
        [element]
    }

    #[inline(always)]
    fn prepare(self, mut element: Pack<L, P>) -> Self::Prepared {
        let mut multiples = [[element; 8]; P];
        // With constant bounds the multiples are no array in memory, which a return would copy.
        for bit in 1..8 * P {
            if bit < self.degree as usize {
                element = self.times_x.times(element);
            }
            multiples[bit / 8][bit % 8] = element;
        }
        multiples
    }

    #[inline(always)]
    fn times(self, multiples: &Self::Prepared, [operand]: &[Pack<L, P>; 1]) -> Pack<L, P> {
        // The low plane takes all eight bits, so that its loop is unrolled. Spare ones are zero.
        let mut product = multiples[0][0].if_bit(operand.plane(0), 0);
        for bit in 1..8 {
            product ^= multiples[0][bit as usize].if_bit(operand.plane(0), bit);
        }
        if P == 2 {
            for bit in 0..8 {
                if bit < self.bits_of_plane(1) {
                    product ^= multiples[P - 1][bit as usize].if_bit(operand.plane(P - 1), bit);
                }
            }
        }
        product
    }

    /// A prepared point is large, so they go two at a time.
    #[inline(always)]
    fn values<'a>(
        self,
        coefficients: impl DoubleEndedIterator<Item = &'a Pack<L, P>> + Clone,
        mut points: [Pack<L, P>; POINTS],
    ) -> [Pack<L, P>; POINTS] {
        for pair in points.as_chunks_mut::<2>().0 {
            let prepared = [self.prepare(pair[0]), self.prepare(pair[1])];
            *pair = horner(self, coefficients.clone(), &prepared);
        }
        points
    }

    /// It sums for each bit of `b` apart, four bits to a pass, and joins those sums by Horner's
    /// rule. So it multiplies by x once for each bit, however many terms there are.
    #[inline(always)]
    fn convolve(self, a: &[[Pack<L, P>; 1]], b: &[[Pack<L, P>; 1]]) -> Pack<L, P> {
        let mut total = Pack::zero(self.lanes);
        for plane in (0..P).rev() {
            for nibble in (0..self.bits_of_plane(plane).div_ceil(4)).rev() {
                let mut sums = [Pack::zero(self.lanes); 4];
                for ([a], [b]) in a.iter().zip(b.iter().rev()) {
                    for (bit, sum) in (4 * nibble..).zip(&mut sums) {
                        *sum ^= a.if_bit(b.plane(plane), bit);
                    }
                }
                for bit in (0..4).rev() {
                    total = self.times_x.times(total) ^ sums[bit];
                }
            }
        }
        total
    }
}
