//! Erasures that all the lanes share. With no errors beside them, their values are a fixed linear map
//! of the syndromes.
//!
//! Let q be the product of `z + X_d` over the erasures. A polynomial c, applied to the syndromes as
//! `sum of c_j S_j`, gives the sum of `e_d * X_d^first * c(X_d)`. So q and its shifts give zero unless
//! there are other errors, and `q / (z + X_d)` leaves `e_d` alone: that is Lagrange's formula.

use crate::parity_check::ParityCheck;
use crate::tuning::{MOST_LISTED_ERASURES, SUMS};
use alloc::{vec, vec::Vec};
use cyclotome_field::{Factor, packed::PackedField};
use cyclotome_simd::{Lanes, Pack, Symbol};

/// The map for one set of erasures.
pub struct SharedErasures<S> {
    degrees: Vec<usize>,
    /// The coefficients of q, lowest first.
    product: Vec<S>,
    /// For each erasure, the weight of each syndrome in it. It is empty if it would be too large.
    weights: Vec<S>,
}

impl<S: Symbol> SharedErasures<S> {
    /// The degrees are distinct, and no more than the syndromes.
    pub fn new(check: &ParityCheck<S>, degrees: Vec<usize>) -> Self {
        let (logs, count) = (check.logs(), degrees.len());
        let mut product = vec![S::ZERO; count + 1];
        product[count] = logs.one();
        for (done, &degree) in degrees.iter().enumerate() {
            let x = check.locator(degree);
            for j in count - done - 1..count {
                let term = logs.scale(product[j + 1], x);
                product[j] ^= term;
            }
        }

        let mut erasures = Self { degrees, product, weights: Vec::new() };
        if count <= MOST_LISTED_ERASURES {
            let mut weights = vec![S::ZERO; count * count];
            erasures.fill_weights(check, 0, &mut weights);
            erasures.weights = weights;
        }
        erasures
    }

    /// Where they are.
    pub fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    /// The lanes that have no other errors. `spare` is as long as the syndromes.
    pub fn explain<L: Lanes, const P: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        syndromes: &[Pack<L, P>],
        spare: &mut [Pack<L, P>],
    ) -> u64 {
        let sums = &mut spare[..syndromes.len() - self.degrees.len()];
        Pack::bytes_mut(sums).fill(0);
        for (j, &coefficient) in self.product.iter().enumerate() {
            field.add_multiple(coefficient, &syndromes[j..], sums);
        }
        Pack::all_zeros(field.lanes, sums)
    }

    /// Sets a value for each erasure, which is right in the lanes that have no other errors.
    pub fn values<L: Lanes, const P: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        check: &ParityCheck<S>,
        syndromes: &[Pack<L, P>],
        values: &mut [Pack<L, P>],
    ) {
        let count = self.degrees.len();
        let (syndromes, values) = (&syndromes[..count], &mut values[..count]);
        if !self.weights.is_empty() {
            return multiply(field, &self.weights, syndromes, values);
        }
        let mut weights = vec![S::ZERO; SUMS * count];
        for (index, values) in values.chunks_mut(SUMS).enumerate() {
            let weights = &mut weights[..values.len() * count];
            self.fill_weights(check, index * SUMS, weights);
            multiply(field, weights, syndromes, values);
        }
    }

    /// The rows of the matrix from `first` on.
    fn fill_weights(&self, check: &ParityCheck<S>, first: usize, rows: &mut [S]) {
        let (logs, count) = (check.logs(), self.degrees.len());
        for (row, &degree) in rows.chunks_exact_mut(count).zip(&self.degrees[first..]) {
            let x = check.locator(degree);
            let (mut quotient, mut value) = (S::ZERO, S::ZERO);
            for j in (0..count).rev() {
                quotient = logs.scale(quotient, x) ^ self.product[j + 1];
                value = logs.scale(value, x) ^ quotient;
                row[j] = quotient;
            }
            let normaliser = logs.negative(logs.sum(logs.log(value), check.twist(degree)));
            for weight in row {
                *weight = logs.scale(*weight, normaliser);
            }
        }
    }
}

/// Sets `sums` to a matrix, which lies a row at a time, times `terms`.
fn multiply<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    matrix: &[S],
    terms: &[Pack<L, P>],
    sums: &mut [Pack<L, P>],
) {
    Pack::bytes_mut(sums).fill(0);
    add_products(field.lanes, matrix, terms, sums, move |weight| field.low_factor(weight));
    if P == 2 && field.is_split() {
        add_products(field.lanes, matrix, terms, sums, move |weight| field.high_factor(weight));
    }
}

fn add_products<'a, L: Lanes, S: Symbol, const P: usize>(
    lanes: L,
    matrix: &[S],
    terms: &[Pack<L, P>],
    sums: &mut [Pack<L, P>],
    factor: impl Fn(S) -> &'a Factor<P>,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for first in (0..sums.len()).step_by(SUMS) {
                // Spare rows repeat the last.
                let row = |at: usize| (first + at).min(sums.len() - 1);
                let rows: [usize; SUMS] = core::array::from_fn(row);
                let mut weights = [matrix; SUMS];
                let mut totals = [Pack::zero(lanes); SUMS];
                for at in 0..SUMS {
                    weights[at] = &matrix[rows[at] * terms.len()..][..terms.len()];
                    totals[at] = sums[rows[at]];
                }
                for (j, &term) in terms.iter().enumerate() {
                    for at in 0..SUMS {
                        totals[at] ^= factor(weights[at][j]).times(term);
                    }
                }
                for at in 0..SUMS {
                    sums[rows[at]] = totals[at];
                }
            }
        },
    );
}
