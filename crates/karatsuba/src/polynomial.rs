//! Products of binary polynomials: the schoolbook's, plain KOA, and LKOA.
//!
//! LKOA, the lean KOA, halves its operands as KOA does, but stops at six words, where generated
//! formulas with fewer XORs and no calls take over.

use crate::error::Error;
use crate::ring::{self, Ring};
use crate::variants::Poly;
use cyclotome_field::carryless::{Carryless, Task};
use cyclotome_generated::{koa2, koa3, koa4, koa5, koa6};

pub struct Product<'a> {
    pub algorithm: Poly,
    pub operands: [&'a [u64]; 2],
    pub product: &'a mut [u64],
}

impl Task for Product<'_> {
    type Output = Result<(), Error>;

    fn run<C: Carryless>(self, multiplier: C) -> Self::Output {
        let Self { algorithm, operands: [a, b], product } = self;
        ring::multiply(Polynomials { multiplier, algorithm }, a, b, product)
    }
}

/// Spreads the bits of a polynomial out, which squares it.
pub struct Square<'a>(pub &'a [u64], pub &'a mut [u64]);

impl Task for Square<'_> {
    type Output = ();

    fn run<C: Carryless>(self, multiplier: C) {
        multiplier.enter(
            #[inline(always)]
            move || {
                for (&bits, square) in self.0.iter().zip(self.1.as_chunks_mut().0) {
                    *square = multiplier
                        .all_bits(multiplier.product(multiplier.word(bits), multiplier.word(bits)));
                }
            },
        );
    }
}

#[derive(Clone, Copy)]
struct Polynomials<C> {
    multiplier: C,
    algorithm: Poly,
}

impl<C: Carryless> Ring for Polynomials<C> {
    fn shortest(self) -> usize {
        if self.algorithm == Poly::Schoolbook { usize::MAX } else { 2 }
    }

    fn add_rows(self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let multiplier = self.multiplier;
        multiplier.enter(
            #[inline(always)]
            move || {
                for (at, &factor) in b.iter().enumerate() {
                    let (factor, mut carried) = (multiplier.word(factor), multiplier.word(0));
                    for (sum, &bits) in sum[at..].iter_mut().zip(a) {
                        let [low, high] = multiplier.product(multiplier.word(bits), factor);
                        *sum = multiplier.bits(multiplier.word(*sum) ^ low ^ carried);
                        carried = high;
                    }
                    sum[at + a.len()] ^= multiplier.bits(carried);
                }
            },
        );
    }

    #[inline(always)]
    fn add(self, sum: &mut [u64], term: &[u64]) {
        sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
    }

    fn equal(self, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
        let multiplier = self.multiplier;
        macro_rules! by {
            ($formula:ident) => {{
                let (a, b) =
                    (multiplier.words(&a.as_chunks().0[0]), multiplier.words(&b.as_chunks().0[0]));
                product.as_chunks_mut().0[0] =
                    multiplier.all_bits($formula::product(multiplier, a, b));
            }};
        }
        multiplier.enter(
            #[inline(always)]
            move || match a.len() {
                1 => {
                    product.as_chunks_mut().0[0] = multiplier
                        .all_bits(multiplier.product(multiplier.word(a[0]), multiplier.word(b[0])))
                }
                _ if self.algorithm == Poly::Koa => self.halve(a, b, product, scratch),
                5..=8 if C::IS_WIDE => multiplier.eight_by_eight(a, b, product),
                2 => by!(koa2),
                3 => by!(koa3),
                4 => by!(koa4),
                5 => by!(koa5),
                6 => by!(koa6),
                _ => self.halve(a, b, product, scratch),
            },
        );
    }
}

impl<C: Carryless> Polynomials<C> {
    #[inline(always)]
    fn halve(self, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
        let half = a.len().div_ceil(2);
        let (sums, scratch) = scratch.split_at_mut(2 * half);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        for (sum, operand) in sums.chunks_exact_mut(half).zip([a, b]) {
            let (low, high) = operand.split_at(half);
            sum[half - 1] = low[half - 1];
            sum.iter_mut().zip(low).zip(high).for_each(|((sum, low), high)| *sum = low ^ high);
        }
        let (low, high) = product.split_at_mut(2 * half);
        self.equal(&a[..half], &b[..half], low, scratch);
        self.equal(&a[half..], &b[half..], high, scratch);
        self.equal(&sums[..half], &sums[half..], middle, scratch);
        self.add(middle, low);
        self.add(middle, high);
        self.add(&mut product[half..], middle);
    }
}
