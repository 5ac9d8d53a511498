//! The Berlekamp-Massey algorithm for one word, with its coefficients across the lanes.
//!
//! In Sarwate and Shanbhag's reformulation, the state is the locator times a polynomial that has
//! the syndromes at its bottom and a one far above them. It moves down a place at each step, so the
//! discrepancy is always in the first lane. At the end it holds the evaluator and then the locator.

use super::Context;
use crate::symbol::Storage;
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    /// The packs in a state.
    #[inline(always)]
    pub fn state_len(self, reach: usize) -> usize {
        (self.algebra.params.parity() + reach) / L::WIDTH + 1
    }

    /// `state` starts as the syndromes and then zeros, and ends with the locator at `reach`. Returns
    /// the locator's degree, unless that is past the reach. `spare` is as long as `state`.
    #[inline(always)]
    pub fn berlekamp_massey(
        self,
        state: &mut [Pack<L, P>],
        spare: &mut [Pack<L, P>],
        erased: &[S],
        reach: usize,
    ) -> Option<usize> {
        let top = self.algebra.params.parity() + reach;
        state[top / L::WIDTH].set(top, self.algebra.power(0).into());
        for degree in erased {
            let locator = self.factor(self.algebra.power(degree.index()));
            for at in 0..state.len() {
                state[at] = self.shifted(state, at) ^ locator.times(state[at]);
            }
        }
        match state.len() {
            1 => self.in_registers::<1>(state, erased.len(), reach),
            2 => self.in_registers::<2>(state, erased.len(), reach),
            _ => {
                spare.copy_from_slice(state);
                self.iterate(state, &mut spare[..state.len()], erased.len(), reach)
            }
        }
    }

    #[inline(always)]
    fn in_registers<const N: usize>(
        self,
        state: &mut [Pack<L, P>],
        erasures: usize,
        reach: usize,
    ) -> Option<usize> {
        let state: &mut [_; N] = state.first_chunk_mut()?;
        let (mut current, mut previous) = (*state, *state);
        let degree = self.iterate(&mut current, &mut previous, erasures, reach);
        *state = current;
        degree
    }

    /// `previous` is an earlier state, whose discrepancy was `scale`.
    #[inline(always)]
    fn iterate(
        self,
        state: &mut [Pack<L, P>],
        previous: &mut [Pack<L, P>],
        erasures: usize,
        reach: usize,
    ) -> Option<usize> {
        let (mut degree, mut scale) = (erasures, self.factor(self.algebra.power(0)));
        for step in erasures..self.algebra.params.parity() {
            let discrepancy = S::truncate(state[0].get(0));
            let factor = self.factor(discrepancy);
            if discrepancy.is_zero() {
                for at in 0..state.len() {
                    state[at] = self.shifted(state, at);
                }
            } else if 2 * degree > step + erasures {
                for at in 0..state.len() {
                    state[at] = scale.times(self.shifted(state, at)) ^ factor.times(previous[at]);
                }
            } else {
                for at in 0..state.len() {
                    let shifted = self.shifted(state, at);
                    state[at] = scale.times(shifted) ^ factor.times(previous[at]);
                    previous[at] = shifted;
                }
                (degree, scale) = (step + 1 + erasures - degree, factor);
            }
        }
        (degree <= reach).then_some(degree)
    }

    /// One pack of the state, moved down a place.
    #[inline(always)]
    fn shifted(self, state: &[Pack<L, P>], at: usize) -> Pack<L, P> {
        let (lanes, low) = (self.lanes, state[at]);
        let high = if at + 1 < state.len() { state[at + 1] } else { Pack::splat(lanes, 0) };
        Pack::new(
            lanes,
            lanes.slide(low.plane(0), high.plane(0)),
            lanes.slide(low.plane(P - 1), high.plane(P - 1)),
        )
    }
}
