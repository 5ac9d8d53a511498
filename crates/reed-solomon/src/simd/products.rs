//! Products in which both factors differ from lane to lane.
//!
//! Each way has a basis of its own. GFNI has an instruction for the field of AES. Without it,
//! GF(2^8) is two halves in GF(2^4), whose logarithms fit a byte shuffle. Other fields go a bit at
//! a time, in a polynomial basis.

use crate::algebra::Algebra;
use crate::symbol::Storage;
use alloc::vec::Vec;
use core::array;
use cyclotome_field::Factor;
use cyclotome_field::{Backend, Gf2m, LinearMap};
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

/// The basis that products are taken in.
#[derive(Clone)]
pub struct Basis<const P: usize> {
    pub from_symbols: Factor<P>,
    pub to_symbols: Factor<P>,
    inverses: Vec<u16>,
    pub way: Way<P>,
}

#[derive(Clone)]
pub enum Way<const P: usize> {
    Instruction,
    Logs(Halves),
    Bits { degree: u32, times_x: Factor<P> },
}

impl<const P: usize> Basis<P> {
    pub fn new<S: Storage>(algebra: &Algebra<S>, backend: Backend) -> Option<Self> {
        let (field, degree) = (algebra.field, algebra.field.degree());
        let (coordinates, way) = match (P, degree) {
            (1, 8) if super::has_affine_map(backend) => {
                (field.isomorphism_to(Gf2m::AES)?, Way::Instruction)
            }
            (1, 8) => Halves::new(field).map(|(map, halves)| (map, Way::Logs(halves)))?,
            _ => (field.multiplier(1), Way::Bits { degree, times_x: Factor::new(field, 2) }),
        };
        let from = algebra.to_element().then(&coordinates);
        let to = from.inverse(degree)?;
        let inverse =
            |element: u16| from.apply(algebra.inverse(S::truncate(to.apply(element))).into());
        Some(Self {
            from_symbols: Factor::of(&from),
            to_symbols: Factor::of(&to),
            inverses: (0..=algebra.order.max(255))
                .map(|element| inverse((element & algebra.order) as u16))
                .collect(),
            way,
        })
    }
}

/// One way to multiply. An operand is `N` packs.
pub trait Products<L: Lanes, const P: usize, const N: usize>: Copy {
    /// An operand that is ready to multiply many others.
    type Ready;

    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; N];

    fn ready(self, factor: Pack<L, P>) -> Self::Ready;

    fn times(self, factor: &Self::Ready, other: &[Pack<L, P>; N]) -> Pack<L, P>;

    /// The sum of `a[j]` times the j-th of `b` from its end.
    fn convolve(self, a: &[[Pack<L, P>; N]], b: &[[Pack<L, P>; N]]) -> Pack<L, P>;

    /// The product of two elements that have no other use.
    #[inline(always)]
    fn product(self, a: Pack<L, P>, b: Pack<L, P>) -> Pack<L, P> {
        self.times(&self.ready(a), &self.operand(b))
    }

    /// The values of a polynomial whose coefficients are lowest first. Two points hide the latency
    /// of a product.
    #[inline(always)]
    fn values<'a>(
        self,
        mut coefficients: impl DoubleEndedIterator<Item = &'a Pack<L, P>>,
        points: [Pack<L, P>; 2],
    ) -> [Pack<L, P>; 2]
    where
        L: 'a,
    {
        let points = [self.ready(points[0]), self.ready(points[1])];
        let mut sums = [*coefficients.next_back().expect("there is a coefficient"); 2];
        for &coefficient in coefficients.rev() {
            for at in 0..2 {
                sums[at] = self.times(&points[at], &self.operand(sums[at])) ^ coefficient;
            }
        }
        sums
    }

    #[inline(always)]
    fn inverse(self, basis: &Basis<P>, mut elements: Pack<L, P>) -> Pack<L, P> {
        let inverses = if P == 1 { &basis.inverses[..256] } else { &basis.inverses };
        for lane in 0..L::WIDTH {
            elements.set(lane, inverses[usize::from(elements.get(lane))]);
        }
        elements
    }
}

#[inline(always)]
fn bytes<L: Lanes, const P: usize>(lanes: L, vector: L::Vector) -> Pack<L, P> {
    Pack::new(lanes, vector, vector)
}

#[derive(Clone, Copy)]
pub struct ByInstruction<L>(pub L);

impl<L: Lanes, const P: usize> Products<L, P, 1> for ByInstruction<L> {
    type Ready = Pack<L, P>;

    #[inline(always)]
    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; 1] {
        [element]
    }

    #[inline(always)]
    fn ready(self, factor: Pack<L, P>) -> Pack<L, P> {
        factor
    }

    #[inline(always)]
    fn times(self, factor: &Pack<L, P>, [other]: &[Pack<L, P>; 1]) -> Pack<L, P> {
        bytes(self.0, self.0.aes_product(factor.plane(0), other.plane(0)))
    }

    #[inline(always)]
    fn convolve(self, a: &[[Pack<L, P>; 1]], b: &[[Pack<L, P>; 1]]) -> Pack<L, P> {
        let mut sum = Pack::splat(self.0, 0);
        for ([a], b) in a.iter().zip(b.iter().rev()) {
            sum = sum ^ self.times(a, b);
        }
        sum
    }

    #[inline(always)]
    fn inverse(self, _: &Basis<P>, elements: Pack<L, P>) -> Pack<L, P> {
        bytes(self.0, self.0.aes_inverse(elements.plane(0)))
    }
}

/// GF(2^8) as `low + high * x`, with both halves in GF(2^4). By Karatsuba's identity a product is
/// three products of halves, each times a constant.
#[derive(Clone, Copy)]
pub struct Halves {
    logs: [u8; 16],
    /// For the low halves, the high ones and their sums: each power, times that constant.
    powers: [[u8; 16]; 3],
}

impl Halves {
    /// Any sum with this, less 15 or not, has its top bit set, and so is looked up as zero.
    const LOG_OF_ZERO: u8 = 0xd0;

    /// The map from `field`'s elements to their halves, and the tables.
    fn new(field: Gf2m) -> Option<(LinearMap, Self)> {
        let power = |exponent: usize| field.pow(2, 17 * exponent as u64);
        let basis: [u16; 8] = array::from_fn(|bit| field.mul(power(bit % 4), 1 << (bit / 4)));
        let map = LinearMap::coordinates(&basis)?;
        let mut logs = [Self::LOG_OF_ZERO; 16];
        (0..15).for_each(|log| logs[usize::from(map.apply(power(log)))] = log as u8);
        let powers = [0b011, 0b110, 0b010]
            .map(|constant| array::from_fn(|log| map.apply(field.mul(power(log), constant)) as u8));
        Some((map, Self { logs, powers }))
    }
}

#[derive(Clone, Copy)]
pub struct ByLogs<L>(pub L, pub Halves);

impl<L: Lanes, const P: usize> Products<L, P, 3> for ByLogs<L> {
    type Ready = [Pack<L, P>; 3];

    #[inline(always)]
    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; 3] {
        let Self(lanes, Halves { logs, .. }) = self;
        let [low, high] = lanes.nibbles(element.plane(0));
        let (low, high, sum) = (
            lanes.look_up(&logs, low),
            lanes.look_up(&logs, high),
            lanes.look_up(&logs, lanes.xor(low, high)),
        );
        [bytes(lanes, low), bytes(lanes, high), bytes(lanes, sum)]
    }

    #[inline(always)]
    fn ready(self, factor: Pack<L, P>) -> [Pack<L, P>; 3] {
        self.operand(factor)
    }

    #[inline(always)]
    fn times(self, factor: &[Pack<L, P>; 3], other: &[Pack<L, P>; 3]) -> Pack<L, P> {
        let (Self(lanes, halves), mut product) = (self, self.0.splat(0));
        for part in 0..3 {
            let sum = lanes.add(factor[part].plane(0), other[part].plane(0));
            let reduced = lanes.min(sum, lanes.add(sum, lanes.splat(15u8.wrapping_neg())));
            product = lanes.xor(product, lanes.look_up(&halves.powers[part], reduced));
        }
        bytes(lanes, product)
    }

    #[inline(always)]
    fn convolve(self, a: &[[Pack<L, P>; 3]], b: &[[Pack<L, P>; 3]]) -> Pack<L, P> {
        let mut sum = Pack::splat(self.0, 0);
        for (a, b) in a.iter().zip(b.iter().rev()) {
            sum = sum ^ self.times(a, b);
        }
        sum
    }
}

#[derive(Clone, Copy)]
pub struct ByBits<'a, L, const P: usize> {
    pub lanes: L,
    pub degree: u32,
    pub times_x: &'a Factor<P>,
}

impl<L: Lanes, const P: usize> Products<L, P, 1> for ByBits<'_, L, P> {
    /// The factor times each power of x.
    type Ready = [[Pack<L, P>; 8]; P];

    #[inline(always)]
    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; 1] {
        [element]
    }

    #[inline(always)]
    fn ready(self, mut factor: Pack<L, P>) -> Self::Ready {
        let mut multiples = [[factor; 8]; P];
        for multiple in &mut multiples.as_flattened_mut()[1..self.degree as usize] {
            factor = self.times_x.times(factor);
            *multiple = factor;
        }
        multiples
    }

    #[inline(always)]
    fn times(self, factor: &Self::Ready, [other]: &[Pack<L, P>; 1]) -> Pack<L, P> {
        let mut product = factor[0][0].if_bit(other.plane(0), 0);
        for bit in 1..8 {
            product = product ^ factor[0][bit as usize].if_bit(other.plane(0), bit);
        }
        for bit in 0..if P == 2 { self.degree.clamp(8, 16) - 8 } else { 0 } {
            product = product ^ factor[P - 1][bit as usize].if_bit(other.plane(P - 1), bit);
        }
        product
    }

    #[inline(always)]
    fn convolve(self, a: &[[Pack<L, P>; 1]], b: &[[Pack<L, P>; 1]]) -> Pack<L, P> {
        // Sum for each bit of `b` apart, and join those sums by Horner's rule.
        let mut total = Pack::splat(self.lanes, 0);
        for plane in (0..P).rev() {
            for nibble in (0..self.degree.saturating_sub(8 * plane as u32).min(8).div_ceil(4)).rev()
            {
                let mut sums = [Pack::splat(self.lanes, 0); 4];
                for ([a], [b]) in a.iter().zip(b.iter().rev()) {
                    for (bit, sum) in (4 * nibble..).zip(&mut sums) {
                        *sum = *sum ^ a.if_bit(b.plane(plane), bit);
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
