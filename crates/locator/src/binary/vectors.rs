//! The two costly steps, with one word across the lanes.
//!
//! Berlekamp showed that every other discrepancy of a binary word is zero. So the state of
//! [`crate::word`]'s algorithm moves down two places at a time, and its even places never meet its odd
//! ones. Only the even places give discrepancies, and the odd ones matter only where the locator is.
//! What is left takes t steps of one place each. With `e = t / 2 + 1` and `o = t + 2`:
//!
//! ```text
//! first state      S_1 + S_3 z + S_5 z^2 + ...  +  z^(e + t)
//! first previous   S_2 + S_4 z + S_6 z^2 + ...  +  z^(o + t - 1)
//! last state       what is below z^e  +  z^e (L_0 + L_2 z + ...)  +  z^o (L_1 + L_3 z + ...)
//! ```
//!
//! Given the discrepancies, a step is linear, so the three parts may overlap on the way. The locator's
//! never come down to the first place, and for a degree up to t all three end apart.

use super::low_degree;
use crate::problem::Uncorrectable;
use crate::word::berlekamp_massey::take_steps;
use alloc::boxed::Box;
use core::panic::{RefUnwindSafe, UnwindSafe};
use cyclotome_additive::RootSearch;
use cyclotome_field::Logarithms;
use cyclotome_field::packed::compact::CompactFactors;
use cyclotome_simd::{Backend, Lanes, Pack, Scratch, dispatch};

/// What a back end does.
pub trait Steps: Send + Sync + RefUnwindSafe + UnwindSafe {
    /// Writes the locator, highest coefficient first, and returns its degree.
    fn locator(
        &self,
        syndromes: &[u16],
        reversed: &mut [u16],
        scratch: &mut Scratch,
    ) -> Result<usize, Uncorrectable>;

    /// Finds distinct roots of a polynomial whose degree is too great for a formula, and counts them.
    /// It may stop at `enough`.
    fn search(
        &self,
        polynomial: &[u16],
        enough: usize,
        roots: &mut [u16],
        scratch: &mut Scratch,
    ) -> usize;
}

struct Vectors<L: Lanes> {
    lanes: L,
    factors: CompactFactors,
    /// A small t needs none.
    search: Option<RootSearch<L>>,
}

/// Those of `backend`, unless the plain ones are as fast.
pub fn steps(backend: Backend, logs: &Logarithms<u16>, t: usize) -> Option<Box<dyn Steps>> {
    dispatch!(backend, |lanes: impl Lanes| build(lanes, logs, t))
}

fn build<L: Lanes>(lanes: L, logs: &Logarithms<u16>, t: usize) -> Option<Box<dyn Steps>> {
    // The constant keeps a back end with no shuffle from being compiled.
    if const { !L::HAS_SHUFFLE } {
        return None;
    }
    let factors = CompactFactors::new(lanes, logs.representation(), 2);
    let search = (t > low_degree::MOST).then(|| RootSearch::new(lanes, logs, &factors, t));
    Some(Box::new(Vectors { lanes, factors, search }))
}

impl<L: Lanes> Steps for Vectors<L> {
    fn locator(
        &self,
        syndromes: &[u16],
        reversed: &mut [u16],
        scratch: &mut Scratch,
    ) -> Result<usize, Uncorrectable> {
        let (lanes, t) = (self.lanes, syndromes.len() / 2);
        let (e, o) = (t / 2 + 1, t + 2);
        let state_len = (o + t).div_ceil(L::WIDTH);
        scratch.lend_packs(lanes, 2 * state_len, move |packs: &mut [Pack<L, 2>]| {
            lanes.enter(
                #[inline(always)]
                move || {
                    let (state, previous) = packs.split_at_mut(state_len);
                    for (place, &[odd, even]) in syndromes.as_chunks().0.iter().enumerate() {
                        set(state, place, odd);
                        set(previous, place, even);
                    }
                    set(state, e + t, 1);
                    set(previous, o + t - 1, 1);
                    let steps = (0..t).map(|step| 2 * step);
                    let degree = take_steps((lanes, &self.factors), state, previous, 0, steps);
                    if degree > t {
                        return Err(Uncorrectable);
                    }
                    for (j, coefficient) in reversed[..=degree].iter_mut().rev().enumerate() {
                        let place = if j % 2 == 0 { e + j / 2 } else { o + j / 2 };
                        *coefficient = state[place / L::WIDTH].get(place);
                    }
                    Ok(degree)
                },
            )
        })
    }

    fn search(
        &self,
        polynomial: &[u16],
        enough: usize,
        roots: &mut [u16],
        scratch: &mut Scratch,
    ) -> usize {
        let search = self.search.as_ref().expect("the degree is at most t");
        search.run(self.lanes, &self.factors, polynomial, enough, roots, scratch)
    }
}

#[inline(always)]
fn set<L: Lanes>(packs: &mut [Pack<L, 2>], place: usize, symbol: u16) {
    packs[place / L::WIDTH].set(place, symbol);
}
