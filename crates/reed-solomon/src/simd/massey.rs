//! The Berlekamp-Massey algorithm, with a word in each lane.

use super::lines::carve;
use super::products::{Basis, Products, Way};
use super::tile::first_bits;
use cyclotome_simd::Pack;
use cyclotome_simd::{Lanes, MAX_WIDTH};

/// Each lane's key equation, solved. Coefficients are in the basis of products, lowest first.
pub struct Solutions<'a, L: Lanes, const P: usize> {
    /// The number of errors, which is past the reach in a lane that has failed.
    pub lens: [u8; MAX_WIDTH],
    pub locator: &'a [Pack<L, P>],
    /// The part of syndromes times locator that is above the syndromes.
    pub evaluator: &'a [Pack<L, P>],
}

/// The packs of room that [`solve`] needs.
pub fn room<const P: usize>(basis: &Basis<P>, parity: usize, reach: usize) -> usize {
    let operand = if matches!(basis.way, Way::Logs(_)) { 3 } else { 1 };
    (2 * operand) * (parity + reach + 1) + reach + 1
}

/// There must be at most 254 syndromes, so that a length fits in a byte.
pub fn solve<'a, L: Lanes, const P: usize, const N: usize>(
    lanes: L,
    products: impl Products<L, P, N>,
    basis: &Basis<P>,
    given: &[Pack<L, P>],
    reach: usize,
    mut room: &'a mut [Pack<L, P>],
) -> Solutions<'a, L, P> {
    let parity = given.len();
    // `operands` is the locator again, and `previous` an earlier locator.
    let [syndromes, operands, previous] = [parity, reach + 1, parity + reach + 1]
        .map(|len| carve(&mut room, N * len).as_chunks_mut::<N>().0);
    let locator = carve(&mut room, reach + 1);
    lanes.enter(
        #[inline(always)]
        move || {
            for (syndrome, &given) in syndromes.iter_mut().zip(given) {
                *syndrome = products.operand(basis.from_symbols.times(given));
            }
            let (zero, one) = (Pack::splat(lanes, 0), Pack::splat(lanes, 1));
            locator.fill(zero);
            operands.fill(products.operand(zero));
            previous.fill(products.operand(zero));
            (locator[0], operands[0], previous[parity]) =
                (one, products.operand(one), products.operand(one));

            // No locator that is within reach has a degree above `top`. `divisor` is the inverse of
            // the earlier locator's discrepancy.
            let (mut lens, mut top, mut divisor) = ([0u8; MAX_WIDTH], 0, one);
            for step in 0..parity {
                let discrepancy = products.convolve(&operands[..=top], &syndromes[..=step]);
                if discrepancy.zeros() == first_bits(L::WIDTH) {
                    continue;
                }
                let (grows, longest) = lengthen(&mut lens, step, &discrepancy);
                top = reach.min(longest);
                let ratio = products.product(discrepancy, divisor);
                let (ratio, grows) = (products.ready(ratio), lanes.load(&grows));
                let any_grows = lanes.zeros(grows) != first_bits(L::WIDTH);

                // The earlier locator is shifted by sliding a window down it.
                let window = &mut previous[parity - 1 - step..];
                for ((current, operand), earlier) in
                    locator[..top + 1].iter_mut().zip(&mut *operands).zip(window)
                {
                    *current = *current ^ products.times(&ratio, earlier);
                    for part in 0..if any_grows { N } else { 0 } {
                        earlier[part] = operand[part].or_else(grows, earlier[part]);
                    }
                    *operand = products.operand(*current);
                }
                if any_grows {
                    divisor = products.inverse(basis, discrepancy).or_else(grows, divisor);
                }
            }

            let evaluator = &mut previous.as_flattened_mut()[..top];
            for (k, coefficient) in evaluator.iter_mut().enumerate() {
                *coefficient = products.convolve(&operands[k + 1..=top], syndromes);
            }
            Solutions { lens, locator: &locator[..=top], evaluator }
        },
    )
}

/// Updates each lane's length. Returns a mask of those that grew, and the longest.
#[inline(always)]
fn lengthen<L: Lanes, const P: usize>(
    lens: &mut [u8; MAX_WIDTH],
    step: usize,
    discrepancy: &Pack<L, P>,
) -> ([u8; MAX_WIDTH], usize) {
    let (mut grows, mut longest) = ([0; MAX_WIDTH], 0);
    for lane in 0..L::WIDTH {
        let is_longer = (discrepancy.get(lane) != 0) & (lens[lane] <= (step / 2) as u8);
        grows[lane] = if is_longer { 0xff } else { 0 };
        lens[lane] = if is_longer { (step as u8 + 1).wrapping_sub(lens[lane]) } else { lens[lane] };
        longest = longest.max(lens[lane]);
    }
    (grows, longest.into())
}
