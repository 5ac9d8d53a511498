//! Large binary fields: what their emitted kernels share, and powers in any of them.

mod element;

pub use element::{Element, FixedField};

use cyclotome_simd::{Carryless, Multiplier, dispatch};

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
                let (a, b) = (&a.as_chunks().0[0], &b.as_chunks().0[0]);
                let product = &mut product.as_chunks_mut().0[0];
                dispatch!(multiplier, |token: impl Carryless| {
                    multiply::<_, F, N, WIDE>(token, a, b, product)
                });
            },
            square: |multiplier, a, result| {
                let a = &a.as_chunks().0[0];
                let result = &mut result.as_chunks_mut().0[0];
                dispatch!(multiplier, |token: impl Carryless| square::<_, F, N, WIDE>(
                    token, a, result
                ));
            },
        }
    }
}

#[inline(always)]
fn multiply<C: Carryless, F: Formulas<N, WIDE>, const N: usize, const WIDE: usize>(
    multiplier: C,
    a: &[u64; N],
    b: &[u64; N],
    product: &mut [u64; N],
) {
    multiplier.enter(
        #[inline(always)]
        move || {
            let wide = F::product(multiplier, multiplier.words(a), multiplier.words(b));
            *product = F::reduce(multiplier.all_bits(wide));
        },
    );
}

/// In characteristic 2 the cross terms cancel, so each word is squared by itself.
#[inline(always)]
fn square<C: Carryless, F: Formulas<N, WIDE>, const N: usize, const WIDE: usize>(
    multiplier: C,
    a: &[u64; N],
    result: &mut [u64; N],
) {
    multiplier.enter(
        #[inline(always)]
        move || {
            let a = multiplier.words(a);
            let mut wide = [a[0]; WIDE];
            for at in 0..N {
                [wide[2 * at], wide[2 * at + 1]] = multiplier.product(a[at], a[at]);
            }
            *result = F::reduce(multiplier.all_bits(wide));
        },
    );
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
