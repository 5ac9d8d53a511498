//! The Berlekamp-Massey algorithm without inversions, with a word in each lane.

use super::lines::carve;
use super::products::{Basis, ByBits, ByInstruction, Products};
use super::word::first_bits;
use cyclotome_field::kernel::Pack;
use cyclotome_field::lanes::{Lanes, MAX_WIDTH};

/// Each lane's key equation, solved. Coefficients are lowest first.
pub struct Solutions<'a, L: Lanes, const P: usize> {
    /// The number of errors, which is past the reach in a lane that has failed.
    pub lens: [u8; MAX_WIDTH],
    pub locator: &'a [Pack<L, P>],
    /// The locator's odd coefficients.
    pub odd: &'a [Pack<L, P>],
    /// The part of syndromes times locator that is above the syndromes.
    pub evaluator: &'a [Pack<L, P>],
}

/// The packs of room that [`solve`] needs.
pub fn room(parity: usize, reach: usize) -> usize {
    2 * parity + 2 * reach + 2
}

/// There must be at most 254 syndromes, so that a length fits in a byte.
pub fn solve<'a, L: Lanes, const P: usize>(
    lanes: L,
    basis: &Basis<P>,
    syndromes: &[Pack<L, P>],
    reach: usize,
    room: &'a mut [Pack<L, P>],
) -> Solutions<'a, L, P> {
    if const { L::HAS_GFNI && P == 1 } && basis.has_instruction::<L>() {
        return solve_by(lanes, ByInstruction(lanes), basis, syndromes, reach, room);
    }
    solve_by(lanes, ByBits(lanes, basis), basis, syndromes, reach, room)
}

fn solve_by<'a, L: Lanes, const P: usize>(
    lanes: L,
    products: impl Products<L, P>,
    basis: &Basis<P>,
    given: &[Pack<L, P>],
    reach: usize,
    mut room: &'a mut [Pack<L, P>],
) -> Solutions<'a, L, P> {
    let parity = given.len();
    Pack::bytes_mut(room).fill(0);
    let (syndromes, locator, previous) =
        (carve(&mut room, parity), carve(&mut room, reach + 1), room);
    lanes.enter(
        #[inline(always)]
        move || {
            for (syndrome, &given) in syndromes.iter_mut().zip(given) {
                *syndrome = basis.from_symbols.times(given);
            }
            let mut scale = Pack::splat(lanes, 1);
            (locator[0], previous[parity]) = (scale, scale);
            // No locator that is within reach has a degree above `top`.
            let (mut lens, mut top) = ([0u8; MAX_WIDTH], 0);
            for step in 0..parity {
                let discrepancy = products.convolve(&locator[..=top], &syndromes[..=step]);
                if discrepancy.zeros() == first_bits(L::WIDTH) {
                    continue;
                }
                let (mut grows, mut longest) = ([0u8; MAX_WIDTH], 0);
                for lane in 0..L::WIDTH {
                    let is_longer = (discrepancy.get(lane) != 0) & (lens[lane] <= (step / 2) as u8);
                    grows[lane] = if is_longer { 0xff } else { 0 };
                    lens[lane] = if is_longer {
                        (step as u8 + 1).wrapping_sub(lens[lane])
                    } else {
                        lens[lane]
                    };
                    longest = longest.max(lens[lane]);
                }
                top = reach.min(longest.into());

                // The earlier locator is shifted by sliding a window down it.
                let (grows, ready) =
                    (lanes.load(&grows), [products.ready(scale), products.ready(discrepancy)]);
                for (current, earlier) in
                    locator[..=top].iter_mut().zip(&mut previous[parity - 1 - step..])
                {
                    let (old, shifted) = (*current, *earlier);
                    *current = products.times(&ready[0], old) ^ products.times(&ready[1], shifted);
                    *earlier = shifted ^ (shifted ^ old).if_bit(grows, 7);
                }
                scale = scale ^ (scale ^ discrepancy).if_bit(grows, 7);
            }

            let (locator, (evaluator, odd)) = (&mut locator[..=top], previous.split_at_mut(top));
            for (k, coefficient) in evaluator.iter_mut().enumerate() {
                *coefficient =
                    basis.to_symbols.times(products.convolve(&locator[k + 1..], syndromes));
            }
            for coefficient in locator.iter_mut() {
                *coefficient = basis.to_symbols.times(*coefficient);
            }
            let odd = &mut odd[..top.div_ceil(2)];
            for (j, coefficient) in odd.iter_mut().enumerate() {
                *coefficient = locator[2 * j + 1];
            }
            Solutions { lens, locator, odd, evaluator }
        },
    )
}
