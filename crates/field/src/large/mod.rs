//! Large binary fields: what their emitted kernels share, and powers in any of them.

mod element;

pub use element::{Element, FixedField};

use crate::carryless::{Carryless, Multiplier, Task};
use core::marker::PhantomData;

/// The product and the reduction of one field of `N` words. `WIDE` is `2 * N`.
pub trait Formulas<const N: usize, const WIDE: usize> {
    /// The product of two polynomials.
    fn product<C: Carryless>(multiplier: C, a: [C::Word; N], b: [C::Word; N]) -> [C::Word; WIDE];

    /// Its remainder.
    fn reduce(wide: [u64; WIDE]) -> [u64; N];
}

/// One field's kernel with its size as a value, so that it can be chosen at run time.
#[derive(Debug)]
pub struct FieldKernel {
    /// The modulus's exponents, highest first.
    pub exponents: &'static [u32],
    /// Multiplies two reduced operands. All three slices must have the field's number of words.
    pub mul: fn(Multiplier, &[u64], &[u64], &mut [u64]),
    /// Squares a reduced operand.
    pub square: fn(Multiplier, &[u64], &mut [u64]),
}

impl FieldKernel {
    /// Compiles the formulas for each multiplier.
    pub const fn new<F: Formulas<N, WIDE>, const N: usize, const WIDE: usize>(
        exponents: &'static [u32],
    ) -> Self {
        Self {
            exponents,
            mul: |multiplier, a, b, product| {
                multiplier.run(Product::<F, N, WIDE, false>::new(a, b, product))
            },
            square: |multiplier, a, square| {
                multiplier.run(Product::<F, N, WIDE, true>::new(a, a, square))
            },
        }
    }
}

struct Product<'a, F, const N: usize, const WIDE: usize, const SQUARES: bool> {
    operands: [&'a [u64; N]; 2],
    product: &'a mut [u64; N],
    formulas: PhantomData<F>,
}

impl<'a, F, const N: usize, const WIDE: usize, const SQUARES: bool>
    Product<'a, F, N, WIDE, SQUARES>
{
    #[inline(always)]
    fn new(a: &'a [u64], b: &'a [u64], product: &'a mut [u64]) -> Self {
        Self {
            operands: [&a.as_chunks().0[0], &b.as_chunks().0[0]],
            product: &mut product.as_chunks_mut().0[0],
            formulas: PhantomData,
        }
    }
}

impl<F: Formulas<N, WIDE>, const N: usize, const WIDE: usize, const SQUARES: bool> Task
    for Product<'_, F, N, WIDE, SQUARES>
{
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, multiplier: C) {
        multiplier.enter(
            #[inline(always)]
            move || {
                let (a, b) =
                    (multiplier.words(self.operands[0]), multiplier.words(self.operands[1]));
                let mut wide = [a[0]; WIDE];
                if SQUARES {
                    for at in 0..N {
                        [wide[2 * at], wide[2 * at + 1]] = multiplier.product(a[at], a[at]);
                    }
                } else {
                    wide = F::product(multiplier, a, b);
                }
                *self.product = F::reduce(multiplier.all_bits(wide));
            },
        );
    }
}

/// The arithmetic of a field on reduced operands of the right length, and what follows from it.
pub trait Arithmetic {
    /// m.
    fn degree(&self) -> u32;

    /// Sets `product`.
    fn multiply(&self, a: &[u64], b: &[u64], product: &mut [u64]);

    /// Sets `square`.
    fn square_into(&self, a: &[u64], square: &mut [u64]);

    /// Sets `power`, by squaring and multiplying. `spare` is as long as it.
    fn power(&self, base: &[u64], exponent: &[u64], power: &mut [u64], spare: &mut [u64]) {
        power.fill(0);
        power[0] = 1;
        let bits = exponent
            .iter()
            .rev()
            .flat_map(|word| (0..64).rev().map(move |bit| word >> bit & 1 == 1));
        for is_set in bits.skip_while(|is_set| !is_set) {
            self.square_into(power, spare);
            if is_set { self.multiply(spare, base, power) } else { power.copy_from_slice(spare) }
        }
    }

    /// Sets `inverse` to `a^(2^m - 2)`, by Itoh and Tsujii's chain. `spare` is twice as long as it.
    fn reciprocal(&self, a: &[u64], inverse: &mut [u64], spare: &mut [u64]) {
        let (mut shifted, mut next) = spare.split_at_mut(a.len());
        let goal = (self.degree() - 1).max(1);
        inverse.copy_from_slice(a);
        // `inverse` is a^(2^k - 1), where k is the bits of the goal above `bit`.
        for bit in (0..goal.ilog2()).rev() {
            shifted.copy_from_slice(inverse);
            for _ in 0..goal >> (bit + 1) {
                self.square_into(shifted, next);
                (shifted, next) = (next, shifted);
            }
            self.multiply(shifted, inverse, next);
            if goal >> bit & 1 == 1 {
                self.square_into(next, shifted);
                self.multiply(shifted, a, next);
            }
            inverse.copy_from_slice(next);
        }
        self.square_into(inverse, next);
        inverse.copy_from_slice(next);
    }
}

impl Arithmetic for (&FieldKernel, Multiplier) {
    fn degree(&self) -> u32 {
        self.0.exponents[0]
    }

    #[inline]
    fn multiply(&self, a: &[u64], b: &[u64], product: &mut [u64]) {
        (self.0.mul)(self.1, a, b, product);
    }

    #[inline]
    fn square_into(&self, a: &[u64], square: &mut [u64]) {
        (self.0.square)(self.1, a, square);
    }
}

/// Whether a polynomial of the field's number of words has a degree below the field's.
#[inline]
pub fn is_reduced(words: &[u64], degree: u32) -> bool {
    words.get(degree as usize / 64).is_none_or(|top| top >> (degree % 64) == 0)
}
