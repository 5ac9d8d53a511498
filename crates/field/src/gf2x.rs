//! Polynomials over GF(2). Bit i is the coefficient of x^i, and words are least significant first.
//!
//! Nothing here allocates. The fast products are in the karatsuba crate.

use crate::rabin::{self, Conjugate};

/// The quotient and the remainder, for polynomials of one word. The divisor is not zero.
pub const fn divide(mut dividend: u32, divisor: u32) -> (u32, u32) {
    let mut quotient = 0;
    while let Some(shift) = divisor.leading_zeros().checked_sub(dividend.leading_zeros()) {
        quotient |= 1 << shift;
        dividend ^= divisor << shift;
    }
    (quotient, dividend)
}

/// The 64 coefficients from that of `x^exponent` on, with zeros past the end.
#[inline]
pub fn word_at(polynomial: &[u64], exponent: usize) -> u64 {
    let word = |at: usize| u128::from(polynomial.get(at).copied().unwrap_or(0));
    let pair = word(exponent / 64) | word(exponent / 64 + 1) << 64;
    (pair >> (exponent % 64)) as u64
}

/// Adds `word * x^exponent`. Its terms past the end must be zero.
#[inline]
pub fn add_word(polynomial: &mut [u64], exponent: usize, word: u64) {
    let shifted = u128::from(word) << (exponent % 64);
    let terms = [shifted as u64, (shifted >> 64) as u64];
    for (sum, term) in polynomial.iter_mut().skip(exponent / 64).zip(terms) {
        *sum ^= term;
    }
}

/// Adds `term * x^exponent`.
pub fn add_shifted(polynomial: &mut [u64], exponent: usize, term: &[u64]) {
    for (at, &word) in term.iter().enumerate() {
        add_word(polynomial, exponent + 64 * at, word);
    }
}

/// Reduces a polynomial of less than twice the `degree` of a sparse modulus, whose other terms have
/// the exponents `lower`.
///
/// `x^degree` is the sum of those terms, so high coefficients are shifted down once for each.
/// `step` of them go at a time, which must be so few that none lands among those.
#[inline]
pub fn reduce_sparse<E: Copy + Into<u32>>(
    wide: &mut [u64],
    degree: usize,
    lower: &[E],
    step: usize,
) {
    for piece in (0..degree.div_ceil(step)).rev() {
        let shift = piece * step;
        let high = word_at(wide, degree + shift);
        add_word(wide, degree + shift, high);
        for &exponent in lower {
            add_word(wide, exponent.into() as usize + shift, high);
        }
    }
}

/// The words of scratch that [`is_irreducible`] needs.
pub fn irreducibility_scratch(degree: u32) -> usize {
    3 * (degree.div_ceil(64) as usize + 1)
}

/// Whether the polynomial with these distinct exponents is irreducible. `square` sets its second
/// argument to the square of its first, modulo that polynomial.
pub fn is_irreducible(
    exponents: &[u32],
    scratch: &mut [u64],
    square: impl FnMut(&[u64], &mut [u64]),
) -> bool {
    let degree = exponents.iter().copied().max().unwrap_or(0);
    let (value, spare) = scratch.split_at_mut(degree.div_ceil(64) as usize);
    value.fill(0);
    add_word(value, 0, X);
    degree > 0 && rabin::is_irreducible(degree, Squares { exponents, value, spare, square })
}

const X: u64 = 0b10;

/// x, its square, the square of that, and so on.
struct Squares<'a, F> {
    exponents: &'a [u32],
    value: &'a mut [u64],
    spare: &'a mut [u64],
    square: F,
}

impl<F: FnMut(&[u64], &mut [u64])> Conjugate for Squares<'_, F> {
    fn advance(&mut self) {
        let square = &mut self.spare[..self.value.len()];
        (self.square)(self.value, square);
        self.value.copy_from_slice(square);
    }

    fn is_x(&self) -> bool {
        self.value[0] == X && self.value[1..].iter().all(|&word| word == 0)
    }

    fn differs_by_unit(&mut self) -> bool {
        self.spare.fill(0);
        let (difference, modulus) = self.spare.split_at_mut(self.value.len());
        difference.copy_from_slice(self.value);
        difference[0] ^= X;
        for &exponent in self.exponents {
            add_word(modulus, exponent as usize, 1);
        }
        are_coprime(modulus, difference)
    }
}

/// Euclid's algorithm, a leading term at a time. It destroys the operands.
fn are_coprime<'a>(mut greater: &'a mut [u64], mut less: &'a mut [u64]) -> bool {
    loop {
        greater = trimmed(greater);
        less = trimmed(less);
        if bit_len(greater) < bit_len(less) {
            (greater, less) = (less, greater);
        }
        if less.is_empty() {
            return greater == [1];
        }
        add_shifted(greater, bit_len(greater) - bit_len(less), less);
    }
}

/// Without its leading zero words.
fn trimmed(polynomial: &mut [u64]) -> &mut [u64] {
    let len = polynomial.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    &mut polynomial[..len]
}

/// One more than the degree of a trimmed polynomial.
fn bit_len(polynomial: &[u64]) -> usize {
    polynomial.last().map_or(0, |top| 64 * polynomial.len() - top.leading_zeros() as usize)
}
