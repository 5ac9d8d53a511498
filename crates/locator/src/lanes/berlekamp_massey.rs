//! The Berlekamp-Massey algorithm, with a word in each lane.
//!
//! All lanes take every step, so what is a branch in the plain version is a mask here:
//!
//! ```text
//! discrepancy = sum of locator[j] * syndromes[step - j]
//! previous *= z
//! locator += discrepancy / previous discrepancy * previous
//! where the degree grows: previous = the old locator, previous discrepancy = discrepancy
//! ```
//!
//! A lane with e erasures starts from their locator, at step e. Until then its previous locator is
//! zero, so the steps change nothing.

use super::Problem;
use super::bitmap::{self, Drain};
use super::counts::{Counts, greatest, lanes_where, mask_where};
use super::powers::Powers;
use cyclotome_field::packed::products::{Products, WorkingBasis};
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, Symbol, carve, mask};

/// Each lane's key equation, solved. Coefficients are in the working basis, lowest first.
pub struct Solution<'a, L: Lanes, const P: usize, const N: usize> {
    /// Each locator's degree.
    pub degrees: Counts,
    /// The lanes in which that is small enough. The others' polynomials mean nothing.
    pub within_reach: u64,
    pub locator: &'a [Pack<L, P>],
    /// The locator again.
    pub operands: &'a [[Pack<L, P>; N]],
    pub evaluator: &'a [Pack<L, P>],
}

/// The packs of scratch that [`run`] needs.
pub fn scratch_len(packs_per_operand: usize, syndromes: usize, radius: usize) -> usize {
    let operands = 2 * (syndromes + radius + 1);
    packs_per_operand * operands + radius + 1
}

/// `locators` are the `X_d`.
pub fn run<'a, L: Lanes, S: Symbol, const P: usize, const N: usize, M: Products<L, P, N>>(
    lanes: L,
    products: M,
    basis: &WorkingBasis<L, P>,
    locators: &Powers<S>,
    problem: Problem<'_, L, P>,
    mut scratch: &'a mut [Pack<L, P>],
) -> Solution<'a, L, P, N> {
    let (count, radius) = (problem.syndromes.len(), problem.radius());
    let mut operands = |len: usize| carve(&mut scratch, N * len).as_chunks_mut::<N>().0;
    let syndromes = operands(count);
    let locator_operands = operands(radius + 1);
    // To multiply the previous locator by z, a window slides down this.
    let previous = operands(count + radius + 1);
    let locator = carve(&mut scratch, radius + 1);

    lanes.enter(
        #[inline(always)]
        move || {
            for (syndrome, &given) in syndromes.iter_mut().zip(problem.syndromes) {
                *syndrome = products.operand(basis.from_symbols.times(given));
            }
            let zero = Pack::zero(lanes);
            let one = Pack::splat(lanes, 1);
            locator.fill(zero);
            locator[0] = one;
            locator_operands.fill(products.operand(zero));
            locator_operands[0] = products.operand(one);
            previous.fill(products.operand(zero));

            let erasures = bitmap::counts(lanes, problem.erased);
            let last_start = greatest(lanes, &erasures, 0, radius);
            // No locator that is within the radius has a greater degree.
            let mut top = last_start;

            // Each erasure multiplies the locator by `1 + X_d z`.
            let mut erased = Drain::new(lanes, problem.erased);
            let mut pair = [(zero, lanes.splat(0)); 2];
            for degree in 0..top {
                if degree % 2 == 0 {
                    pair = erased.take_two(lanes);
                }
                let (position, is_missing) = pair[degree % 2];
                let x = zero.or_else(is_missing, locators.at(products, basis, position));
                let x = products.prepare(x);
                for j in (0..=degree).rev() {
                    locator[j + 1] ^= products.times(&x, &locator_operands[j]);
                    locator_operands[j + 1] = products.operand(locator[j + 1]);
                }
            }

            let all_lanes = mask::first(L::WIDTH);
            let mut degrees = erasures;
            let mut inverse_of_previous_discrepancy = one;
            let mut has_started = false;
            for step in 0..count {
                if step <= last_start {
                    let starts = mask_where(lanes, |lane| erasures[lane] == step as u16);
                    if lanes.zeros(starts) != all_lanes {
                        let window = &mut previous[count - step..];
                        for (term, operand) in window.iter_mut().zip(&locator_operands[..=top]) {
                            replace(term, starts, operand);
                        }
                        has_started = true;
                    }
                }
                if !has_started {
                    continue;
                }
                let discrepancy = products.convolve(&locator_operands[..=top], &syndromes[..=step]);
                if discrepancy.zeros() == all_lanes {
                    continue;
                }
                let grows =
                    lanes.load(&update_degrees(&mut degrees, &erasures, step, &discrepancy));
                // Where a product is one instruction, a branch that may be mispredicted costs more.
                let any_grows = M::IS_NATIVE || lanes.zeros(grows) != all_lanes;
                top = greatest(lanes, &degrees, top, radius);

                let ratio = products.product(discrepancy, inverse_of_previous_discrepancy);
                let ratio = products.prepare(ratio);
                let window = &mut previous[count - 1 - step..];
                let terms = locator[..top + 1].iter_mut().zip(&mut *locator_operands);
                for ((term, operand), previous_term) in terms.zip(window) {
                    *term ^= products.times(&ratio, previous_term);
                    if any_grows {
                        replace(previous_term, grows, operand);
                    }
                    *operand = products.operand(*term);
                }
                if any_grows {
                    let inverse = products.inverse(basis, discrepancy);
                    inverse_of_previous_discrepancy =
                        inverse.or_else(grows, inverse_of_previous_discrepancy);
                }
            }

            let evaluator = &mut previous.as_flattened_mut()[..top];
            for (k, coefficient) in evaluator.iter_mut().enumerate() {
                *coefficient = products.convolve(&locator_operands[k + 1..=top], syndromes);
            }
            let within_reach = lanes_where(lanes, |lane| {
                let errors = usize::from(degrees[lane] - erasures[lane]);
                (errors <= problem.max_errors) & (errors + usize::from(degrees[lane]) <= count)
            });
            let (locator, operands) = (&locator[..=top], &locator_operands[..=top]);
            Solution { degrees, within_reach, locator, operands, evaluator }
        },
    )
}

/// Replaces the lanes of `operand` in which `mask` is all ones.
#[inline(always)]
fn replace<L: Lanes, const P: usize, const N: usize>(
    operand: &mut [Pack<L, P>; N],
    mask: L::Vector,
    new: &[Pack<L, P>; N],
) {
    for part in 0..N {
        operand[part] = new[part].or_else(mask, operand[part]);
    }
}

/// Returns a mask of the lanes whose degree grew.
#[inline(always)]
fn update_degrees<L: Lanes, const P: usize>(
    degrees: &mut Counts,
    erasures: &Counts,
    step: usize,
    discrepancy: &Pack<L, P>,
) -> [u8; MAX_WIDTH] {
    let mut mask = [0; MAX_WIDTH];
    // With no branch in it, the compiler makes this loop a few vector instructions.
    for lane in 0..L::WIDTH {
        let degree = degrees[lane];
        // A degree is never below the count of erasures, so a lane that has not started cannot grow.
        let grown = (step as u16 + 1).saturating_sub(degree - erasures[lane]);
        let grows = (discrepancy.get(lane) != 0) & (grown > degree);
        mask[lane] = if grows { 0xff } else { 0 };
        degrees[lane] = if grows { grown } else { degree };
    }
    mask
}
