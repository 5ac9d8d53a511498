//! Arithmetic on packs: vectors with a symbol in each lane.
//!
//! A product by one symbol is a [`Factor`], found in a table. Where both factors differ from lane to
//! lane, it takes [`products`].

pub mod compact;
mod factors;
mod matrix;
pub mod products;
#[cfg(test)]
mod tests;

pub use factors::Factors;
pub use matrix::Matrix;

use crate::logarithms::{Exponent, Logarithms};
use crate::{Factor, tuning::HORNER_CHAINS};
use cyclotome_simd::{Lanes, Pack, Symbol};
use factors::Entry;

/// A field on one back end. A symbol of type `S` has `P` bytes.
#[derive(Clone, Copy)]
pub struct PackedField<'a, L, S: Symbol, const P: usize> {
    /// The back end.
    pub lanes: L,
    /// The arithmetic of single symbols.
    pub logs: &'a Logarithms<S>,
    /// That of `factors`, held here so that loops keep its address in a register.
    low: &'a [Entry<P>],
    factors: &'a Factors<P>,
}

impl<'a, L: Lanes, S: Symbol, const P: usize> PackedField<'a, L, S, P> {
    /// Joins the tables of one field.
    #[inline(always)]
    pub fn new(lanes: L, logs: &'a Logarithms<S>, factors: &'a Factors<P>) -> Self {
        const { assert!(P == S::PLANES) };
        Self { lanes, logs, low: &factors.low, factors }
    }

    /// Multiplication by `symbol`. One that is not listed is put in `spare`. A `Cow` would be
    /// taken apart by the optimiser, into a choice of address for each of its tables.
    #[inline(always)]
    pub fn factor<'s>(self, symbol: S, spare: &'s mut Option<Factor<P>>) -> &'s Factor<P>
    where
        'a: 's,
    {
        if P == 1 {
            return self.low_factor(symbol);
        }
        match self.low.get(symbol.index()) {
            Some(Entry(factor)) => factor,
            None => self.factors.sum_of_parts(self.lanes, symbol.into(), spare),
        }
    }

    /// Whether a factor is the sum of a low and a high one, and not the low one alone. Where each
    /// is used only once, a pass for each part is faster than [`PackedField::factor`].
    #[inline(always)]
    pub fn is_split(self) -> bool {
        P == 2 && !self.factors.high.is_empty()
    }

    /// The low part of a symbol's factor.
    #[inline(always)]
    pub fn low_factor(self, symbol: S) -> &'a Factor<P> {
        // Neither form needs a bounds check.
        if P == 1 {
            &self.low[..256][symbol.index()].0
        } else {
            &self.low[symbol.index() & (self.low.len() - 1)].0
        }
    }

    /// The high part, if there is one.
    #[inline(always)]
    pub fn high_factor(self, symbol: S) -> &'a Factor<P> {
        &self.factors.high[symbol.index() >> 8].0
    }

    /// Zero in every lane.
    #[inline(always)]
    pub fn zero(self) -> Pack<L, P> {
        Pack::zero(self.lanes)
    }

    /// Adds `constant` times each of `terms` to that one of `sums`, as far as both go.
    pub fn add_multiple(self, constant: S, terms: &[Pack<L, P>], sums: &mut [Pack<L, P>]) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let factor = self.factors.get(self.lanes, constant.into());
                for (sum, &term) in sums.iter_mut().zip(terms) {
                    *sum ^= factor.times(term);
                }
            },
        );
    }

    /// Evaluates a polynomial in each lane, by Horner's rule. The coefficients are highest first,
    /// and `values[j]` is at the power `first + step * j`.
    pub fn horner<'c>(
        self,
        coefficients: impl Iterator<Item = &'c Pack<L, P>> + Clone,
        first: Exponent,
        step: Exponent,
        values: &mut [Pack<L, P>],
    ) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let mut point = first;
                for values in values.chunks_mut(HORNER_CHAINS) {
                    let mut factors = [Factor::ZERO; HORNER_CHAINS];
                    for factor in &mut factors {
                        *factor = *self.factor(self.logs.power(point), &mut None);
                        point = self.logs.sum(point, step);
                    }
                    let mut sums = [self.zero(); HORNER_CHAINS];
                    for &coefficient in coefficients.clone() {
                        for chain in 0..HORNER_CHAINS {
                            sums[chain] = factors[chain].times(sums[chain]) ^ coefficient;
                        }
                    }
                    // A loop of constant length lets the sums stay in registers.
                    for (chain, &sum) in sums.iter().enumerate() {
                        if let Some(value) = values.get_mut(chain) {
                            *value = sum;
                        }
                    }
                }
            },
        );
    }
}
