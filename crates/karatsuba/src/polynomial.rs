//! Products of binary polynomials: the schoolbook's, plain KOA, and LKOA.
//!
//! LKOA, the lean KOA, halves its operands as KOA does, but stops at six words, where generated
//! formulas with fewer XORs and no calls take over.

use crate::error::Error;
use crate::ring::{self, Ring};
use cyclotome_generated::{koa2, koa3, koa4, koa5, koa6};
use cyclotome_simd::{Carryless, Multiplier, dispatch};

/// A way to multiply binary polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Poly {
    /// Every word by every word.
    Schoolbook,
    /// Karatsuba and Ofman's recursion, down to single words.
    Koa,
    /// The same down to six words, and then generated formulas.
    Lkoa,
}

pub fn multiply(
    multiplier: Multiplier,
    algorithm: Poly,
    a: &[u64],
    b: &[u64],
    product: &mut [u64],
) -> Result<(), Error> {
    dispatch!(multiplier, |multiplier: impl Carryless| {
        ring::multiply(Polynomials { multiplier, algorithm }, a, b, product)
    })
}

/// [`multiply`] by LKOA, where `product` is known to have the operands' words.
pub fn lkoa(multiplier: Multiplier, a: &[u64], b: &[u64], product: &mut [u64]) {
    multiply(multiplier, Poly::Lkoa, a, b, product).expect("the lengths agree");
}

/// In characteristic 2 the cross terms cancel, so each word is squared by itself.
pub fn square(multiplier: Multiplier, a: &[u64], square: &mut [u64]) {
    dispatch!(multiplier, |multiplier: impl Carryless| {
        multiplier.enter(
            #[inline(always)]
            move || {
                for (&bits, square) in a.iter().zip(square.as_chunks_mut().0) {
                    let word = multiplier.word(bits);
                    *square = multiplier.all_bits(multiplier.product(word, word));
                }
            },
        )
    });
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
                    let factor = multiplier.word(factor);
                    let mut carried = multiplier.word(0);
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
        // Each size is a function of its own, with a frame of its own size.
        macro_rules! apart {
            ($body:expr) => {
                multiplier.enter(
                    #[inline(always)]
                    move || $body,
                )
            };
        }
        macro_rules! by {
            ($formula:expr) => {
                apart!({
                    let a = multiplier.words(&a.as_chunks().0[0]);
                    let b = multiplier.words(&b.as_chunks().0[0]);
                    product.as_chunks_mut().0[0] = multiplier.all_bits($formula(multiplier, a, b));
                })
            };
        }
        macro_rules! halved {
            ($len:literal, $formula:expr) => {
                apart!(halve_once(
                    multiplier,
                    [&a[..$len], &b[..$len]],
                    &mut product[..2 * $len],
                    #[inline(always)]
                    |a, b| $formula(multiplier, a, b),
                ))
            };
        }
        match a.len() {
            1 => by!(single),
            _ if self.algorithm == Poly::Koa => apart!(self.halve(a, b, product, scratch)),
            2 => by!(koa2::product),
            3 => by!(koa3::product),
            4 => by!(koa4::product),
            5 => by!(koa5::product),
            6 => by!(koa6::product),
            7 => halved!(7, koa4::product),
            8 if C::HAS_BLOCK => apart!({
                product.as_chunks_mut().0[0] =
                    multiplier.eight_by_eight(&a.as_chunks().0[0], &b.as_chunks().0[0]);
            }),
            8 => halved!(8, koa4::product),
            9 => halved!(9, koa5::product),
            10 => halved!(10, koa5::product),
            // Constant lengths unroll the sums.
            16 => apart!(self.halve(&a[..16], &b[..16], &mut product[..32], scratch)),
            32 => apart!(self.halve(&a[..32], &b[..32], &mut product[..64], scratch)),
            _ => apart!(self.halve(a, b, product, scratch)),
        }
    }
}

impl<C: Carryless> Polynomials<C> {
    /// Karatsuba's identity. With `a = aL + aH y` and `b = bL + bH y`, the product is
    /// `low + (low + middle + high) y + high y^2`, where `middle = (aL + aH)(bL + bH)`.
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
        // The two inner quarters of the product share a sum.
        let (first, second) = low.split_at_mut(half);
        let (third, fourth) = high.split_at_mut(half);
        let (below, above) = middle.split_at(half);
        for at in 0..half {
            let shared = second[at] ^ third[at];
            second[at] = shared ^ first[at] ^ below[at];
            third[at] = shared ^ above[at];
        }
        self.add(third, fourth);
    }
}

/// One halving and then a formula for `HALF` words, all in registers.
#[inline(always)]
fn halve_once<C: Carryless, const HALF: usize, const WIDE: usize>(
    multiplier: C,
    operands: [&[u64]; 2],
    product: &mut [u64],
    formula: impl Fn([C::Word; HALF], [C::Word; HALF]) -> [C::Word; WIDE],
) {
    let zero = multiplier.word(0);
    let [mut lows, mut highs, mut sums] = [[[zero; HALF]; 2]; 3];
    for (side, operand) in operands.into_iter().enumerate() {
        for at in 0..HALF {
            lows[side][at] = multiplier.word(operand[at]);
            highs[side][at] = multiplier.word(operand.get(HALF + at).copied().unwrap_or(0));
            sums[side][at] = lows[side][at] ^ highs[side][at];
        }
    }
    let low = formula(lows[0], lows[1]);
    let high = formula(highs[0], highs[1]);
    let middle = formula(sums[0], sums[1]);
    for at in 0..HALF {
        let shared = low[HALF + at] ^ high[at];
        let quarters = [
            low[at],
            shared ^ low[at] ^ middle[at],
            shared ^ high[HALF + at] ^ middle[HALF + at],
            high[HALF + at],
        ];
        for (quarter, word) in quarters.into_iter().enumerate() {
            if let Some(bits) = product.get_mut(quarter * HALF + at) {
                *bits = multiplier.bits(word);
            }
        }
    }
}

#[inline(always)]
fn single<C: Carryless>(multiplier: C, [a]: [C::Word; 1], [b]: [C::Word; 1]) -> [C::Word; 2] {
    multiplier.product(a, b)
}
