//! GF(2^8) as `low + high * w`, with both halves in GF(2^4) and w a primitive element.
//!
//! By Karatsuba's identity, the product of a and b is
//!
//! ```text
//! (1 + w) aL bL  +  (w + w^2) aH bH  +  w (aL + aH)(bL + bH)
//! ```
//!
//! A table of GF(2^4) fits a byte shuffle. So an operand is the logarithms of its three parts, and
//! each term is one look-up of their sum, in a table of powers that has the constant folded in.

use super::{Products, WorkingBasis, pack_of_bytes};
use crate::{Factor, Gf2m, LinearMap};
use core::array;
use cyclotome_simd::{Lanes, Pack};

/// The low half, the high half, and their sum.
pub const PARTS: usize = 3;

/// The order of the subfield's group.
const ORDER: u8 = 15;

/// Any sum with this, less 15 or not, has its top bit set, and so is looked up as zero.
const LOG_OF_ZERO: u8 = 0xd0;

/// Products by logarithms in GF(2^4).
#[derive(Clone, Copy)]
pub struct Subfield<L> {
    lanes: L,
    logs: [u8; 16],
    /// For each part: each power, times that part's constant.
    powers: [[u8; 16]; PARTS],
    /// The logarithm of each reciprocal in the subfield.
    logs_of_inverses: [u8; 16],
    /// The power 16, which is linear.
    conjugate: Factor<1>,
}

impl<L: Lanes> Subfield<L> {
    /// The tables, and the map from an element of `field` to its halves.
    pub(super) fn new(lanes: L, field: Gf2m) -> (Self, LinearMap) {
        let w = field.primitive_element();
        // 255 = 15 * 17, so w^17 generates the subfield.
        let power = |log: usize| field.pow(w, 17 * log as u64);
        let basis: [u16; 8] = array::from_fn(|bit| field.mul(power(bit % 4), [1, w][bit / 4]));
        let to_halves = LinearMap::coordinates(&basis).expect("w is outside the subfield");

        let mut logs = [LOG_OF_ZERO; 16];
        for log in 0..ORDER {
            logs[usize::from(to_halves.apply(power(log.into())))] = log;
        }
        let powers = [1 ^ w, w ^ field.mul(w, w), w].map(|constant| {
            array::from_fn(|log| to_halves.apply(field.mul(power(log), constant)) as u8)
        });
        let logs_of_inverses =
            logs.map(|log| if log < ORDER { (ORDER - log) % ORDER } else { log });
        let conjugate = Factor::of(&LinearMap::tabulate(8, |bit| {
            to_halves.apply(field.pow(basis[bit.ilog2() as usize], 16))
        }));
        (Self { lanes, logs, powers, logs_of_inverses, conjugate }, to_halves)
    }

    /// One of the three terms of a product.
    #[inline(always)]
    fn term<const P: usize>(
        &self,
        part: usize,
        a: &[Pack<L, P>; PARTS],
        b: &[Pack<L, P>; PARTS],
    ) -> Pack<L, P> {
        let lanes = self.lanes;
        let log = lanes.add(a[part].plane(0), b[part].plane(0));
        // Below 15, the difference wraps round to a greater byte.
        let reduced = lanes.min(log, lanes.add(log, lanes.splat(ORDER.wrapping_neg())));
        pack_of_bytes(lanes, lanes.look_up(&self.powers[part], reduced))
    }
}

impl<L: Lanes, const P: usize> Products<L, P, PARTS> for Subfield<L> {
    type Prepared = [Pack<L, P>; PARTS];

    #[inline(always)]
    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; PARTS] {
        let Self { lanes, logs, .. } = self;
        let [low, high] = lanes.nibbles(element.plane(0));
        [
            pack_of_bytes(lanes, lanes.look_up(&logs, low)),
            pack_of_bytes(lanes, lanes.look_up(&logs, high)),
            pack_of_bytes(lanes, lanes.look_up(&logs, lanes.xor(low, high))),
        ]
    }

    #[inline(always)]
    fn prepare(self, element: Pack<L, P>) -> Self::Prepared {
        self.operand(element)
    }

    #[inline(always)]
    fn times(self, factor: &Self::Prepared, operand: &[Pack<L, P>; PARTS]) -> Pack<L, P> {
        let mut product = self.term(0, factor, operand);
        for part in 1..PARTS {
            product ^= self.term(part, factor, operand);
        }
        product
    }

    /// Each part has a sum of its own, so that no XOR waits for another.
    #[inline(always)]
    fn convolve(self, a: &[[Pack<L, P>; PARTS]], b: &[[Pack<L, P>; PARTS]]) -> Pack<L, P> {
        let mut sums = [Pack::zero(self.lanes); PARTS];
        for (a, b) in a.iter().zip(b.iter().rev()) {
            for (part, sum) in sums.iter_mut().enumerate() {
                *sum ^= self.term(part, a, b);
            }
        }
        sums[0] ^ sums[1] ^ sums[2]
    }

    /// `1 / a` is `a^16 / a^17`, and that *norm* is in the subfield.
    #[inline(always)]
    fn inverse(self, _: &WorkingBasis<L, P>, elements: Pack<L, P>) -> Pack<L, P> {
        let lanes = self.lanes;
        let conjugate = lanes.map(elements.plane(0), self.conjugate.byte_map());
        let conjugate = self.operand(pack_of_bytes(lanes, conjugate));
        let norm: Pack<L, P> = self.times(&self.prepare(elements), &conjugate);
        // Its reciprocal has no high half, so the sum of its halves is the low one.
        let low = pack_of_bytes(lanes, lanes.look_up(&self.logs_of_inverses, norm.plane(0)));
        let high = pack_of_bytes(lanes, lanes.splat(LOG_OF_ZERO));
        self.times(&[low, high, low], &conjugate)
    }
}
