//! Chien's search and Forney's formula for one word, with its positions across the lanes.
//!
//! A polynomial's values at all the `1 / X_d` are a sum of rows of a matrix of powers, weighted by
//! its coefficients. Even and odd terms are summed apart, since Forney's formula needs the odd ones.

use crate::parity_check::ParityCheck;
use crate::problem::Errata;
use crate::tuning::STRIP;
use cyclotome_field::Exponent;
use cyclotome_field::packed::{Matrix, PackedField};
use cyclotome_simd::{Lanes, Pack, Symbol, mask};

/// A polynomial, as its even coefficients and its odd ones.
pub struct Split<'a, S> {
    evens: &'a mut [S],
    odds: &'a mut [S],
}

impl<'a, S: Symbol> Split<'a, S> {
    /// Sorts as many coefficients as fill `buffer`, from place `start` of `packs` on.
    #[inline(always)]
    pub fn of<L: Lanes, const P: usize>(
        packs: &[Pack<L, P>],
        start: usize,
        buffer: &'a mut [S],
    ) -> Self {
        let coefficient = |at: usize| S::truncate(packs[(start + at) / L::WIDTH].get(start + at));
        let (evens, odds) = buffer.split_at_mut(buffer.len().div_ceil(2));
        for (at, even) in evens.iter_mut().enumerate() {
            *even = coefficient(2 * at);
        }
        for (at, odd) in odds.iter_mut().enumerate() {
            *odd = coefficient(2 * at + 1);
        }
        Self { evens, odds }
    }

    /// Replaces z with `z / X_degrees`, so that the same matrix serves for the next degrees.
    #[inline(never)]
    fn twist(&mut self, check: &ParityCheck<S>, degrees: usize) {
        let logs = check.logs();
        let ratio = logs.negative(check.locator(degrees));
        let ratio_squared = logs.sum(ratio, ratio);
        for (terms, first) in [(&mut *self.evens, Exponent::ZERO), (&mut *self.odds, ratio)] {
            for (term, exponent) in terms.iter_mut().zip(logs.progression(first, ratio_squared)) {
                *term = logs.scale(*term, exponent);
            }
        }
    }
}

/// The powers of `1 / X_d`, in a column for each of the first degrees d. The rows are the even
/// powers, and then the odd ones.
pub struct Powers<L: Lanes, const P: usize> {
    matrix: Matrix<L, P, STRIP>,
    first_odd_row: usize,
}

impl<L: Lanes, const P: usize> Powers<L, P> {
    const STRIP_WIDTH: usize = Matrix::<L, P, STRIP>::STRIP_WIDTH;

    pub fn new<S: Symbol>(lanes: L, check: &ParityCheck<S>, columns: usize) -> Self {
        let logs = check.logs();
        let first_odd_row = check.syndrome_count() / 2 + 1;
        let fill = |row: usize, symbols: &mut [S]| {
            let power = if row < first_odd_row { 2 * row } else { 2 * (row - first_odd_row) + 1 };
            let ratio = logs.negative(check.locator(power));
            for (symbol, exponent) in
                symbols.iter_mut().zip(logs.progression(Exponent::ZERO, ratio))
            {
                *symbol = logs.power(exponent);
            }
        };
        Self {
            matrix: Matrix::new(lanes, check.syndrome_count() + 1, columns, fill),
            first_odd_row,
        }
    }

    /// Notes the error at each root of the locator, and counts the roots.
    #[inline(always)]
    pub fn search<S: Symbol>(
        &self,
        field: PackedField<'_, L, S, P>,
        check: &ParityCheck<S>,
        mut locator: Split<'_, S>,
        mut evaluator: Split<'_, S>,
        errata: &mut Errata<S>,
    ) -> usize {
        let len = check.word_len();
        let mut roots = 0;
        let mut next_strip = 0;
        for first in (0..len.div_ceil(Self::STRIP_WIDTH)).map(|at| at * Self::STRIP_WIDTH) {
            if next_strip == self.matrix.strips() {
                locator.twist(check, next_strip * Self::STRIP_WIDTH);
                evaluator.twist(check, next_strip * Self::STRIP_WIDTH);
                next_strip = 0;
            }
            let strip = next_strip;
            next_strip += 1;

            // Bit i of word w is set if degree `first + 64 w + i` is a root.
            let odd_terms = self.odd_terms(field, strip, &locator);
            let even_terms = self.even_terms(field, strip, &locator);
            let mut is_root = [0; STRIP];
            for at in 0..STRIP {
                let offset = at * L::WIDTH;
                is_root[offset / 64] |= (even_terms[at] ^ odd_terms[at]).zeros() << (offset % 64);
            }
            if is_root.iter().fold(0, |any, bits| any | bits) == 0 {
                continue;
            }

            let mut values = self.even_terms(field, strip, &evaluator);
            for (value, odd) in values.iter_mut().zip(self.odd_terms(field, strip, &evaluator)) {
                *value ^= odd;
            }
            let left = len - first;
            for (offset, bits) in (0..Self::STRIP_WIDTH.min(left)).step_by(64).zip(is_root) {
                for bit in mask::lanes(bits & mask::first(left - offset)) {
                    // The remainder changes nothing, but spares the bounds checks.
                    let column = (offset + bit) % Self::STRIP_WIDTH;
                    let value = S::truncate(values[column / L::WIDTH].get(column));
                    let odd = S::truncate(odd_terms[column / L::WIDTH].get(column));
                    let degree = first + column;
                    errata.push(degree, check.error_value(degree, value, odd));
                    roots += 1;
                }
            }
        }
        roots
    }

    #[inline(always)]
    fn odd_terms<S: Symbol>(
        &self,
        field: PackedField<'_, L, S, P>,
        strip: usize,
        polynomial: &Split<'_, S>,
    ) -> [Pack<L, P>; STRIP] {
        self.matrix.combine(field, strip, self.first_odd_row, polynomial.odds)
    }

    /// The constant term needs no product.
    #[inline(always)]
    fn even_terms<S: Symbol>(
        &self,
        field: PackedField<'_, L, S, P>,
        strip: usize,
        polynomial: &Split<'_, S>,
    ) -> [Pack<L, P>; STRIP] {
        let mut sums = self.matrix.combine(field, strip, 1, &polynomial.evens[1..]);
        for sum in &mut sums {
            *sum ^= Pack::splat(field.lanes, polynomial.evens[0].into());
        }
        sums
    }
}
