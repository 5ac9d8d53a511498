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

use cyclotome_field::packed::products::{Products, WorkingBasis};
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, carve, mask};

/// Each lane's key equation, solved. Coefficients are in the working basis, lowest first.
pub struct Solution<'a, L: Lanes, const P: usize> {
    /// Each locator's degree, which is past the radius in a lane that has failed.
    pub degrees: [u8; MAX_WIDTH],
    pub locator: &'a [Pack<L, P>],
    pub evaluator: &'a [Pack<L, P>],
}

/// The packs of scratch that [`run`] needs.
pub fn scratch_len(packs_per_operand: usize, syndromes: usize, radius: usize) -> usize {
    let operands = 2 * (syndromes + radius + 1);
    packs_per_operand * operands + radius + 1
}

pub fn run<'a, L: Lanes, const P: usize, const N: usize>(
    lanes: L,
    products: impl Products<L, P, N>,
    basis: &WorkingBasis<L, P>,
    given_syndromes: &[Pack<L, P>],
    radius: usize,
    mut scratch: &'a mut [Pack<L, P>],
) -> Solution<'a, L, P> {
    let count = given_syndromes.len();
    let mut operands = |len: usize| carve(&mut scratch, N * len).as_chunks_mut::<N>().0;
    let syndromes = operands(count);
    let locator_operands = operands(radius + 1);
    // To multiply the previous locator by z, a window slides down this.
    let previous = operands(count + radius + 1);
    let locator = carve(&mut scratch, radius + 1);

    lanes.enter(
        #[inline(always)]
        move || {
            for (syndrome, &given) in syndromes.iter_mut().zip(given_syndromes) {
                *syndrome = products.operand(basis.from_symbols.times(given));
            }
            let zero = Pack::zero(lanes);
            let one = Pack::splat(lanes, 1);
            locator.fill(zero);
            locator[0] = one;
            locator_operands.fill(products.operand(zero));
            locator_operands[0] = products.operand(one);
            previous.fill(products.operand(zero));
            previous[count] = products.operand(one);

            let all_lanes = mask::first(L::WIDTH);
            let mut degrees = [0u8; MAX_WIDTH];
            let mut inverse_of_previous_discrepancy = one;
            // No locator that is within the radius has a greater degree.
            let mut top = 0;
            for step in 0..count {
                let discrepancy = products.convolve(&locator_operands[..=top], &syndromes[..=step]);
                if discrepancy.zeros() == all_lanes {
                    continue;
                }
                let (grows, greatest) = update_degrees(&mut degrees, step, &discrepancy);
                let grows = lanes.load(&grows);
                let any_grows = lanes.zeros(grows) != all_lanes;
                top = radius.min(greatest);

                let ratio = products.product(discrepancy, inverse_of_previous_discrepancy);
                let ratio = products.prepare(ratio);
                let window = &mut previous[count - 1 - step..];
                let terms = locator[..top + 1].iter_mut().zip(&mut *locator_operands);
                for ((term, operand), previous_term) in terms.zip(window) {
                    *term ^= products.times(&ratio, previous_term);
                    if any_grows {
                        for part in 0..N {
                            previous_term[part] = operand[part].or_else(grows, previous_term[part]);
                        }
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
            Solution { degrees, locator: &locator[..=top], evaluator }
        },
    )
}

/// Returns a mask of the lanes whose degree grew, and the greatest degree.
#[inline(always)]
fn update_degrees<L: Lanes, const P: usize>(
    degrees: &mut [u8; MAX_WIDTH],
    step: usize,
    discrepancy: &Pack<L, P>,
) -> ([u8; MAX_WIDTH], usize) {
    let mut mask = [0; MAX_WIDTH];
    let mut greatest = 0;
    // With no branch in it, the compiler makes this loop a few vector instructions.
    for lane in 0..L::WIDTH {
        let degree = degrees[lane];
        let grows = (discrepancy.get(lane) != 0) & (degree <= (step / 2) as u8);
        mask[lane] = if grows { 0xff } else { 0 };
        degrees[lane] = if grows { (step as u8 + 1).wrapping_sub(degree) } else { degree };
        greatest = greatest.max(degrees[lane]);
    }
    (mask, greatest.into())
}
