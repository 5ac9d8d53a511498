//! Products in which both factors differ from lane to lane, with next to nothing to prepare.
//!
//! With y = x^4, a symbol is a polynomial in y whose coefficients are nibbles. The product is
//! brought to the form `sum of digit[d] * y^d`, with a byte for each digit. Each of those terms is
//! linear in its digit, so byte maps reduce them.

use crate::{Gf2m, linear_map::plane_of};
use cyclotome_simd::{ByteMap, Lanes, Pack, byte_of_plane};

/// The digits in a product of two symbols of 16 bits.
const MOST_DIGITS: usize = 7;

type Digits<L> = [<L as Lanes>::Vector; MOST_DIGITS];

/// A field's product, on symbols of `P` bytes. Bits above the degree are reduced like any others.
#[derive(Clone, Copy)]
pub struct Pointwise<const P: usize> {
    /// For each d, the maps from a digit to each plane of `digit * y^d`.
    reductions: [[ByteMap; P]; MOST_DIGITS],
    /// `x^(8 * P)`, reduced.
    overflow: u16,
}

impl<const P: usize> Pointwise<P> {
    /// The field's elements must fit in `P` bytes.
    #[inline(always)]
    pub const fn new(field: Gf2m) -> Self {
        let powers: [u16; 4 * MOST_DIGITS + 4] = field.times_powers_of_x(1);
        let mut reductions = [[ByteMap::new([0; 8]); P]; MOST_DIGITS];
        let mut d = 0;
        while d < 4 * P - 1 {
            let images = powers.split_at(4 * d).1.first_chunk().unwrap();
            reductions[d][byte_of_plane(0, P)] = ByteMap::new(plane_of(images, 0));
            reductions[d][byte_of_plane(P - 1, P)] = ByteMap::new(plane_of(images, P - 1));
            d += 1;
        }
        Self { reductions, overflow: powers[8 * P] }
    }

    /// The lanes' products.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn product<L: Lanes>(&self, a: Pack<L, P>, b: Pack<L, P>) -> Pack<L, P> {
        let (digits, count) = match L::HAS_AES_FIELD {
            true => (Self::digits_by_nibbles(a, b), 4 * P - 1),
            false => (self.digits_by_bits(a, b), 4 * P - 2),
        };
        let lanes = a.lanes;
        let mut product = Pack::zero(lanes);
        for (&digit, maps) in digits.iter().zip(&self.reductions).take(count) {
            for (plane, map) in product.planes.iter_mut().zip(maps) {
                *plane = lanes.xor(*plane, lanes.map(digit, map));
            }
        }
        product
    }

    /// Two nibbles have a product below x^7, so in the field of AES it is their carry-less one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digits_by_nibbles<L: Lanes>(a: Pack<L, P>, b: Pack<L, P>) -> Digits<L> {
        let lanes = a.lanes;
        let a = [lanes.nibbles(a.plane(0)), lanes.nibbles(a.plane(P - 1))];
        let b = [lanes.nibbles(b.plane(0)), lanes.nibbles(b.plane(P - 1))];
        let mut digits = [lanes.splat(0); MOST_DIGITS];
        for i in 0..2 * P {
            for j in 0..2 * P {
                let term = lanes.aes_product(a[i / 2][i % 2], b[j / 2][j % 2]);
                digits[i + j] = lanes.xor(digits[i + j], term);
            }
        }
        digits
    }

    /// Each nibble of `b` chooses among `a` times 1, x, x^2 and x^3. Each plane of that sum is a digit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digits_by_bits<L: Lanes>(&self, a: Pack<L, P>, b: Pack<L, P>) -> Digits<L> {
        let lanes = a.lanes;
        let mut multiples = [a; 4];
        for power in 1..4 {
            multiples[power] = self.times_x(multiples[power - 1]);
        }
        let mut digits = [lanes.splat(0); MOST_DIGITS];
        for nibble in 0..2 * P {
            let mut sum = Pack::<L, P>::zero(lanes);
            for (bit, multiple) in (4 * (nibble as u32 % 2)..).zip(&multiples) {
                sum ^= multiple.if_bit(b.plane(nibble / 2), bit);
            }
            for plane in 0..P {
                let d = nibble + 2 * plane;
                digits[d] = lanes.xor(digits[d], sum.plane(plane));
            }
        }
        digits
    }

    /// The product with x, reduced only so far as to fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times_x<L: Lanes>(&self, a: Pack<L, P>) -> Pack<L, P> {
        let (lanes, low, high) = (a.lanes, a.plane(0), a.plane(P - 1));
        let carry = lanes.if_bit(low, 7, lanes.splat(1));
        let shifted =
            Pack::new(lanes, lanes.add(low, low), lanes.xor(lanes.add(high, high), carry));
        shifted ^ Pack::splat(lanes, self.overflow).if_bit(high, 7)
    }
}
