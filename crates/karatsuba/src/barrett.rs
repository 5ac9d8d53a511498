//! Barrett's reduction, for a dense modulus f of degree m.
//!
//! With `r = x^2m / f`, the quotient of w by f is `(w / x^m) * r / x^m`, where each division drops
//! its remainder. Both f and r are `x^m` plus lower terms, and only those are multiplied.

use crate::polynomial::lkoa;
use crate::scratch::with_words;
use alloc::{vec, vec::Vec};
use cyclotome_field::gf2x;
use cyclotome_simd::Multiplier;

#[derive(Clone, Debug)]
pub struct Barrett {
    degree: usize,
    /// The lower terms of f.
    modulus: Vec<u64>,
    /// The lower terms of r.
    reciprocal: Vec<u64>,
}

impl Barrett {
    pub fn new(modulus: &[u64], degree: usize) -> Self {
        let words = degree.div_ceil(64);
        let mut remainder = vec![0; 2 * words + 1];
        gf2x::add_word(&mut remainder, 2 * degree, 1);
        let mut reciprocal = vec![0; words + 1];
        for shift in (0..=degree).rev() {
            if gf2x::word_at(&remainder, degree + shift) & 1 == 1 {
                gf2x::add_word(&mut reciprocal, shift, 1);
                gf2x::add_shifted(&mut remainder, shift, modulus);
            }
        }
        let lower_terms = |mut polynomial: Vec<u64>| {
            gf2x::add_word(&mut polynomial, degree, 1);
            polynomial.truncate(words);
            polynomial
        };
        Self { degree, modulus: lower_terms(modulus.to_vec()), reciprocal: lower_terms(reciprocal) }
    }

    /// Leaves the remainder in the low half of `wide`.
    pub fn reduce(&self, multiplier: Multiplier, wide: &mut [u64]) {
        let words = self.modulus.len();
        with_words(3 * words, |scratch| {
            let (quotient, product) = scratch.split_at_mut(words);
            self.add_high_part(quotient, wide);
            lkoa(multiplier, quotient, &self.reciprocal, product);
            self.add_high_part(quotient, product);
            lkoa(multiplier, quotient, &self.modulus, product);
            wide.iter_mut().zip(product).for_each(|(word, term)| *word ^= *term);
        });
        wide[words - 1] &= u64::MAX >> (64 * words - self.degree);
    }

    /// Adds `wide / x^m` to `sum`.
    fn add_high_part(&self, sum: &mut [u64], wide: &[u64]) {
        for (at, word) in sum.iter_mut().enumerate() {
            *word ^= gf2x::word_at(wide, self.degree + 64 * at);
        }
    }
}
