//! Erasures that all the lanes share. With no errors beside them, their values are a fixed linear map
//! of the syndromes.
//!
//! Let q be the product of `z + X_d` over the erasures. A polynomial c, applied to the syndromes as
//! `sum of c_j S_j`, gives the sum of `e_d * X_d^first * c(X_d)`. So q and its shifts give zero unless
//! there are other errors, and `q / (z + X_d)` leaves `e_d` alone: that is Lagrange's formula.

use super::counts::{self, Counts};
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
    /// For each block of erasures, the weights of each syndrome in them. It is empty if it would be
    /// too large.
    weights: Vec<[S; SUMS]>,
}

impl<S: Symbol> SharedErasures<S> {
    /// The degrees are distinct, and no more than the syndromes. There is one at least.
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

        let mut weights = Vec::new();
        if count <= MOST_LISTED_ERASURES {
            weights.resize(count * count.div_ceil(SUMS), [S::ZERO; SUMS]);
            for (degrees, block) in degrees.chunks(SUMS).zip(weights.chunks_mut(count)) {
                fill_weights(check, &product, degrees, block);
            }
        }
        Self { degrees, product, weights }
    }

    /// Sets a value for each erasure, on the assumption that there are no other errors.
    pub fn interpolate<L: Lanes, const P: usize>(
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
        let mut block = vec![[S::ZERO; SUMS]; count];
        for (degrees, values) in self.degrees.chunks(SUMS).zip(values.chunks_mut(SUMS)) {
            fill_weights(check, &self.product, degrees, &mut block);
            multiply(field, &block, syndromes, values);
        }
    }

    /// Finds which of the lanes `wanted` have no other errors, and how many of their erasures are
    /// wrong. If there are any such lanes, it sets a value for each erasure, which is zero in a lane
    /// that has other errors. `values` is as long as the syndromes.
    pub fn solve<L: Lanes, const P: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        check: &ParityCheck<S>,
        syndromes: &[Pack<L, P>],
        wanted: u64,
        values: &mut [Pack<L, P>],
    ) -> Option<(u64, Counts)> {
        let lanes = field.lanes;
        let (values, sums) = values[..syndromes.len()].split_at_mut(self.degrees.len());
        Pack::bytes_mut(sums).fill(0);
        for (j, &coefficient) in self.product.iter().enumerate() {
            field.add_multiple(coefficient, &syndromes[j..], sums);
        }
        let solved = Some(wanted & Pack::all_zeros(lanes, sums)).filter(|&solved| solved != 0)?;

        self.interpolate(field, check, syndromes, values);
        lanes.enter(
            #[inline(always)]
            move || {
                let mut is_solved = lanes.splat(0xff);
                for sum in &*sums {
                    is_solved = lanes.and(is_solved, sum.is_zero());
                }
                for value in &mut *values {
                    *value = value.or_else(is_solved, Pack::zero(lanes));
                }
                Some((solved, counts::nonzeros(lanes, values)))
            },
        )
    }
}

/// The weights for up to a block of erasures. Their divisions go side by side, as each step of one
/// waits for the step before it.
fn fill_weights<S: Symbol>(
    check: &ParityCheck<S>,
    product: &[S],
    degrees: &[usize],
    block: &mut [[S; SUMS]],
) {
    let logs = check.logs();
    let degrees: [usize; SUMS] = core::array::from_fn(|at| degrees[at.min(degrees.len() - 1)]);
    let locators = degrees.map(|degree| check.locator(degree));
    let (mut quotients, mut values) = ([S::ZERO; SUMS], [S::ZERO; SUMS]);
    for (weights, &coefficient) in block.iter_mut().zip(&product[1..]).rev() {
        for at in 0..SUMS {
            quotients[at] = logs.scale(quotients[at], locators[at]) ^ coefficient;
            values[at] = logs.scale(values[at], locators[at]) ^ quotients[at];
        }
        *weights = quotients;
    }
    for at in 0..SUMS {
        let normaliser = logs.negative(logs.sum(logs.log(values[at]), check.twist(degrees[at])));
        for weights in &mut *block {
            weights[at] = logs.scale(weights[at], normaliser);
        }
    }
}

/// Sets `sums` to some blocks of weights times `terms`.
fn multiply<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    weights: &[[S; SUMS]],
    terms: &[Pack<L, P>],
    sums: &mut [Pack<L, P>],
) {
    Pack::bytes_mut(sums).fill(0);
    add_products(field.lanes, weights, terms, sums, move |weight| field.low_factor(weight));
    if P == 2 && field.is_split() {
        add_products(field.lanes, weights, terms, sums, move |weight| field.high_factor(weight));
    }
}

fn add_products<'a, L: Lanes, S: Symbol, const P: usize>(
    lanes: L,
    weights: &[[S; SUMS]],
    terms: &[Pack<L, P>],
    sums: &mut [Pack<L, P>],
    factor: impl Fn(S) -> &'a Factor<P>,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for (block, sums) in weights.chunks_exact(terms.len()).zip(sums.chunks_mut(SUMS)) {
                let mut totals = [Pack::zero(lanes); SUMS];
                for (weights, &term) in block.iter().zip(terms) {
                    for at in 0..SUMS {
                        totals[at] ^= factor(weights[at]).times(term);
                    }
                }
                // A loop of constant length lets the totals stay in registers.
                for (at, &total) in totals.iter().enumerate() {
                    if let Some(sum) = sums.get_mut(at) {
                        *sum ^= total;
                    }
                }
            }
        },
    );
}
