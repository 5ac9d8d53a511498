//! Reduction by any binary polynomial.

use crate::{Error, Multiplier};

/// The most terms that are held without an allocator.
pub const MOST_TERMS: usize = 32;
pub const MAX_DEGREE: u32 = 65536;

#[derive(Clone, Debug)]
pub struct Modulus {
    pub degree: u32,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    /// High bits are shifted down once for each lower term. `step` of them go at a time, so few
    /// that none lands among those.
    Sparse { lower: [u16; MOST_TERMS], terms: usize, step: usize },
    /// Barrett's, for many terms or a small step: the lower terms, and those of `x^2m / modulus`.
    #[cfg(feature = "alloc")]
    Dense { lower: alloc::vec::Vec<u64>, reciprocal: alloc::vec::Vec<u64> },
}

impl Modulus {
    pub fn new(exponents: &[u32]) -> Result<Self, Error> {
        let degree = exponents.iter().copied().max().unwrap_or(0);
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(Error::Degree(degree));
        }
        let words = degree.div_ceil(64) as usize;
        crate::room::with_words(words + 1, |bits| {
            for &exponent in exponents {
                if read(bits, exponent as usize) & 1 == 1 {
                    return Err(Error::Repeated(exponent));
                }
                add(bits, exponent as usize, 1);
            }
            let lower_terms = || exponents.iter().filter(|&&exponent| exponent < degree);
            let (terms, step) = (
                exponents.len() - 1,
                lower_terms().fold(64, |step, exponent| step.min(degree - exponent)) as usize,
            );
            #[cfg(feature = "alloc")]
            if terms >= MOST_TERMS || terms * 64 / step > 16 + 4 * words.isqrt() {
                return Ok(Self { degree, method: dense(bits, degree as usize) });
            }
            if terms >= MOST_TERMS {
                return Err(Error::NeedsAlloc);
            }
            let mut lower = [0; MOST_TERMS];
            lower.iter_mut().zip(lower_terms()).for_each(|(to, &exponent)| *to = exponent as u16);
            Ok(Self { degree, method: Method::Sparse { lower, terms, step } })
        })
    }

    /// Reduces a product of two reduced operands, leaving the remainder in its low half.
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    pub fn reduce(&self, multiplier: Multiplier, wide: &mut [u64]) {
        let degree = self.degree as usize;
        match &self.method {
            Method::Sparse { lower, terms, step } => {
                for piece in (0..degree.div_ceil(*step)).rev().map(|piece| piece * step) {
                    let high = read(wide, degree + piece);
                    add(wide, degree + piece, high);
                    lower[..*terms]
                        .iter()
                        .for_each(|&exponent| add(wide, usize::from(exponent) + piece, high));
                }
            }
            #[cfg(feature = "alloc")]
            Method::Dense { lower, reciprocal } => {
                crate::room::with_words(3 * lower.len(), |room| {
                    let (quotient, product) = room.split_at_mut(lower.len());
                    let add_top = |to: &mut [u64], from: &[u64]| {
                        (degree..).step_by(64).zip(to).for_each(|(bit, to)| *to ^= read(from, bit))
                    };
                    add_top(quotient, wide);
                    crate::binary_field::lkoa(multiplier, quotient, reciprocal, product);
                    add_top(quotient, product);
                    crate::binary_field::lkoa(multiplier, quotient, lower, product);
                    wide.iter_mut().zip(product).for_each(|(word, term)| *word ^= *term);
                    wide[lower.len() - 1] &= u64::MAX >> (64 * lower.len() - degree);
                })
            }
        }
    }
}

#[cfg(feature = "alloc")]
fn dense(modulus: &[u64], degree: usize) -> Method {
    let words = degree.div_ceil(64);
    let (mut rest, mut reciprocal) = (alloc::vec![0; 2 * words + 1], alloc::vec![0; words + 1]);
    add(&mut rest, 2 * degree, 1);
    for shift in (0..=degree).rev() {
        if read(&rest, degree + shift) & 1 == 1 {
            add(&mut reciprocal, shift, 1);
            add_shifted(&mut rest, shift, modulus);
        }
    }
    let [lower, reciprocal] = [modulus.to_vec(), reciprocal].map(|mut bits| {
        add(&mut bits, degree, 1);
        bits.truncate(words);
        bits
    });
    Method::Dense { lower, reciprocal }
}

/// The 64 bits from `bit` on, with zeros past the end.
#[inline]
fn read(words: &[u64], bit: usize) -> u64 {
    let word = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
    ((word(bit / 64) | word(bit / 64 + 1) << 64) >> (bit % 64)) as u64
}

/// Adds 64 bits from `bit` on. Those past the end must be zero.
#[inline]
pub fn add(words: &mut [u64], bit: usize, bits: u64) {
    let shifted = u128::from(bits) << (bit % 64);
    words
        .iter_mut()
        .skip(bit / 64)
        .zip([shifted as u64, (shifted >> 64) as u64])
        .for_each(|(word, term)| *word ^= term);
}

fn add_shifted(words: &mut [u64], shift: usize, term: &[u64]) {
    (shift..).step_by(64).zip(term).for_each(|(bit, &bits)| add(words, bit, bits));
}

/// Whether two polynomials have no common factor, by Euclid's algorithm, which destroys them.
pub fn are_coprime<'a>(mut a: &'a mut [u64], mut b: &'a mut [u64]) -> bool {
    let trimmed = |words: &'a mut [u64]| {
        let len = words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        &mut words[..len]
    };
    let bits = |words: &[u64]| {
        words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize)
    };
    loop {
        (a, b) = (trimmed(a), trimmed(b));
        if bits(a) < bits(b) {
            (a, b) = (b, a);
        }
        if b.is_empty() {
            return a == [1];
        }
        add_shifted(a, bits(a) - bits(b), b);
    }
}
