//! The levels whose halves are a block long at least. Each step is on a run of symbols.
//!
//! They take a polynomial to one of less than a block's length for each block, which agrees with it
//! there. Those are still in the powers of x.

use super::{Divisor, WordPlan};
use cyclotome_field::Factor;
use cyclotome_simd::{Lanes, Pack};

impl<const P: usize> WordPlan<P> {
    pub(super) fn evaluate_upper<L: Lanes>(&self, lanes: L, terms: usize, word: &mut [u8]) {
        let levels = self.lower.len()..self.divisors.len();
        // Above this, the high half of every polynomial is zero.
        let occupied = P * terms.next_power_of_two().max(1 << levels.start);
        for l in levels.clone().rev().filter(|l| P << l < occupied) {
            for block in word[..occupied].chunks_exact_mut(P << (l + 1)) {
                self.divisors[l].divide(lanes, block);
            }
        }
        for start in (occupied..word.len()).step_by(occupied) {
            word.copy_within(..occupied, start);
        }
        for (l, twiddles) in levels.zip(&self.upper).rev().filter(|(l, _)| P << l < occupied) {
            for (block, twiddle) in word.chunks_exact_mut(P << (l + 1)).zip(twiddles) {
                let (low, high) = block.split_at_mut(P << l);
                add_multiple(lanes, twiddle, high, low);
                add(lanes, low, high);
            }
        }
    }

    /// The steps of [`WordPlan::evaluate_upper`], undone from the last to the first.
    pub(super) fn interpolate_upper<L: Lanes>(&self, lanes: L, word: &mut [u8]) {
        let levels = self.lower.len()..self.divisors.len();
        for (l, twiddles) in levels.clone().zip(&self.upper) {
            for (block, twiddle) in word.chunks_exact_mut(P << (l + 1)).zip(twiddles) {
                let (low, high) = block.split_at_mut(P << l);
                add(lanes, low, high);
                add_multiple(lanes, twiddle, high, low);
            }
        }
        for l in levels {
            for block in word.chunks_exact_mut(P << (l + 1)) {
                self.divisors[l].multiply(lanes, block);
            }
        }
    }
}

/// `s_l` has no terms between its lead and half of that degree. So in a block of twice its degree, a
/// quarter can be divided at once: it changes only the quarters below it.
impl<const P: usize> Divisor<P> {
    /// Leaves the remainder in the low half of `block`, and the quotient in the high half.
    fn divide<L: Lanes>(&self, lanes: L, block: &mut [u8]) {
        let quarter = block.len() / 4;
        for start in [3 * quarter, 2 * quarter] {
            scale(lanes, &self.inverse_of_lead, &mut block[start..][..quarter]);
            self.add_lower_terms(lanes, block, start);
        }
    }

    /// Undoes [`Divisor::divide`].
    fn multiply<L: Lanes>(&self, lanes: L, block: &mut [u8]) {
        let quarter = block.len() / 4;
        for start in [2 * quarter, 3 * quarter] {
            self.add_lower_terms(lanes, block, start);
            scale(lanes, &self.lead, &mut block[start..][..quarter]);
        }
    }

    /// Adds the product of the lower terms and the quarter of the quotient that is at `start`.
    fn add_lower_terms<L: Lanes>(&self, lanes: L, block: &mut [u8], start: usize) {
        let (half, quarter) = (block.len() / 2, block.len() / 4);
        let (below, quotient) = block[..start + quarter].split_at_mut(start);
        for (i, term) in self.lower_terms.iter().enumerate() {
            add_multiple(lanes, term, quotient, &mut below[start - half + (P << i)..][..quarter]);
        }
    }
}

fn add_multiple<L: Lanes, const P: usize>(
    lanes: L,
    factor: &Factor<P>,
    terms: &[u8],
    sums: &mut [u8],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let factor = *factor;
            Pack::update_each(
                lanes,
                [terms],
                sums,
                #[inline(always)]
                |[term], sum| sum ^ factor.times(term),
            );
        },
    );
}

fn scale<L: Lanes, const P: usize>(lanes: L, factor: &Factor<P>, symbols: &mut [u8]) {
    lanes.enter(
        #[inline(always)]
        move || {
            let factor = *factor;
            Pack::update_each(
                lanes,
                [],
                symbols,
                #[inline(always)]
                |[], pack| factor.times(pack),
            );
        },
    );
}

/// A sum is that of each byte, whatever the symbols.
fn add<L: Lanes>(lanes: L, terms: &[u8], sums: &mut [u8]) {
    lanes.enter(
        #[inline(always)]
        move || {
            Pack::<L, 1>::update_each(
                lanes,
                [terms],
                sums,
                #[inline(always)]
                |[term], sum| sum ^ term,
            )
        },
    );
}
