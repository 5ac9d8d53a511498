//! The Berlekamp-Massey algorithm for one word, with its coefficients across the lanes.
//!
//! In Sarwate and Shanbhag's reformulation, the state is the locator times a polynomial that has
//! the syndromes at its bottom and a one far above them. It moves down a place at each step, so the
//! discrepancy is always in the first lane, and no sum runs across lanes. A step has no division:
//!
//! ```text
//! state = previous discrepancy * state / z  +  discrepancy * previous state
//! ```
//!
//! At the end the state holds the evaluator, and from place `radius` on the locator.

use super::scaling::{InAesField, Scaling};
use crate::parity_check::ParityCheck;
use crate::problem::Uncorrectable;
use cyclotome_field::packed::{PackedField, products::WorkingBasis};
use cyclotome_simd::{Lanes, Pack, Symbol};

/// Returns the locator's degree. `state` starts as the syndromes and then zeros, and `spare` is as
/// long as it. `aes` is the basis of the field of AES, if the back end multiplies in that.
#[inline(always)]
pub fn run<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    aes: Option<&WorkingBasis<L, P>>,
    check: &ParityCheck<S>,
    state: &mut [Pack<L, P>],
    spare: &mut [Pack<L, P>],
    erased: &[S],
    radius: usize,
) -> Result<usize, Uncorrectable> {
    let top = check.syndrome_count() + radius;
    state[top / L::WIDTH].set(top, field.logs.one().into());

    // Each erasure takes a step, which multiplies the locator by `1 + X_d z`.
    for degree in erased {
        let unlisted = &mut None;
        let locator = field.factor(field.logs.power(check.locator(degree.index())), unlisted);
        for at in 0..state.len() {
            state[at] = moved_down(state, at) ^ locator.times(state[at]);
        }
    }

    let steps = erased.len()..check.syndrome_count();
    let degree = match aes {
        Some(basis) if const { P == 1 && L::HAS_AES_FIELD } => {
            for pack in &mut *state {
                *pack = basis.from_symbols.times(*pack);
            }
            spare.copy_from_slice(state);
            let degree = take_steps(InAesField(field.lanes), state, spare, erased.len(), steps);
            for pack in state {
                *pack = basis.to_symbols.times(*pack);
            }
            degree
        }
        _ => {
            spare.copy_from_slice(state);
            take_steps(field, state, spare, erased.len(), steps)
        }
    };
    if degree <= radius { Ok(degree) } else { Err(Uncorrectable) }
}

/// Returns the locator's degree. A step's number is that of the syndrome whose discrepancy it has.
#[inline(always)]
pub fn take_steps<L: Lanes, const P: usize>(
    scaling: impl Scaling<L, P>,
    state: &mut [Pack<L, P>],
    previous: &mut [Pack<L, P>],
    erasures: usize,
    steps: impl Iterator<Item = usize>,
) -> usize {
    match state.len() {
        1 => in_registers::<L, P, 1>(scaling, state, previous, erasures, steps),
        2 => in_registers::<L, P, 2>(scaling, state, previous, erasures, steps),
        len => iterate(scaling, state, &mut previous[..len], erasures, steps),
    }
}

/// Local copies of a constant length need not be in memory.
#[inline(always)]
fn in_registers<L: Lanes, const P: usize, const N: usize>(
    scaling: impl Scaling<L, P>,
    state: &mut [Pack<L, P>],
    previous: &[Pack<L, P>],
    erasures: usize,
    steps: impl Iterator<Item = usize>,
) -> usize {
    let state = &mut state.as_chunks_mut::<N>().0[0];
    let mut current = *state;
    let mut previous = previous.as_chunks::<N>().0[0];
    let degree = iterate(scaling, &mut current, &mut previous, erasures, steps);
    *state = current;
    degree
}

#[inline(always)]
fn iterate<L: Lanes, const P: usize, M: Scaling<L, P>>(
    scaling: M,
    state: &mut [Pack<L, P>],
    previous: &mut [Pack<L, P>],
    erasures: usize,
    steps: impl Iterator<Item = usize>,
) -> usize {
    let mut degree = erasures;
    let mut previous_discrepancy = scaling.one();
    for step in steps {
        let discrepancy = scaling.first(&state[0]);
        let [first_spare, second_spare] = &mut [None; 2];
        let of_state = scaling.factor(previous_discrepancy, first_spare);
        let of_previous = scaling.factor(discrepancy, second_spare);
        let may_grow = 2 * degree <= step + erasures;
        if state[0].get(0) == 0 {
            for at in 0..state.len() {
                state[at] = moved_down(state, at);
            }
        } else if may_grow {
            for at in 0..state.len() {
                let moved = moved_down(state, at);
                state[at] = M::times(of_state, moved) ^ M::times(of_previous, previous[at]);
                previous[at] = moved;
            }
            degree = step + 1 + erasures - degree;
            previous_discrepancy = discrepancy;
        } else {
            for at in 0..state.len() {
                let moved = moved_down(state, at);
                state[at] = M::times(of_state, moved) ^ M::times(of_previous, previous[at]);
            }
        }
    }
    degree
}

/// One pack of `state / z`.
#[inline(always)]
fn moved_down<L: Lanes, const P: usize>(state: &[Pack<L, P>], at: usize) -> Pack<L, P> {
    let next = if at + 1 < state.len() { state[at + 1] } else { Pack::zero(state[at].lanes) };
    state[at].slide(next)
}
