//! A number in each lane, and tests on such numbers.
//!
//! With no branch in them, the compiler makes these loops a few vector instructions.

use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, mask};

/// A number for each lane.
pub type Counts = [u16; MAX_WIDTH];

/// All ones in the lanes that pass a test, and zero in the others.
#[inline(always)]
pub fn mask_where<L: Lanes>(lanes: L, passes: impl Fn(usize) -> bool) -> L::Vector {
    let mut mask = [0; MAX_WIDTH];
    for (lane, byte) in mask[..L::WIDTH].iter_mut().enumerate() {
        *byte = if passes(lane) { 0xff } else { 0 };
    }
    lanes.load(&mask)
}

/// The set of lanes that pass a test.
pub fn lanes_where<L: Lanes>(lanes: L, passes: impl Fn(usize) -> bool) -> u64 {
    lanes.enter(
        #[inline(always)]
        move || !lanes.zeros(mask_where(lanes, passes)) & mask::first(L::WIDTH),
    )
}

/// The greatest of `counts`, brought within `least..=most`.
#[inline(always)]
pub fn greatest<L: Lanes>(lanes: L, counts: &Counts, mut least: usize, most: usize) -> usize {
    while least < most {
        let are_greater = mask_where(lanes, |lane| counts[lane] > least as u16);
        if lanes.zeros(are_greater) == mask::first(L::WIDTH) {
            break;
        }
        least += 1;
    }
    least
}

/// How many of `packs` are not zero, in each lane.
#[inline(always)]
pub fn nonzeros<L: Lanes, const P: usize>(lanes: L, packs: &[Pack<L, P>]) -> Counts {
    let mut counts = [0; MAX_WIDTH];
    for packs in packs.chunks(255) {
        // A mask is minus one where a symbol is zero.
        let mut sum = lanes.splat(packs.len() as u8);
        for pack in packs {
            sum = lanes.add(sum, pack.is_zero());
        }
        add_bytes(lanes, &mut counts, sum);
    }
    counts
}

/// Adds a byte to each.
#[inline(always)]
pub fn add_bytes<L: Lanes>(lanes: L, counts: &mut Counts, bytes: L::Vector) {
    let bytes = Pack::<L, 1>::new(lanes, bytes, bytes);
    for (lane, count) in counts[..L::WIDTH].iter_mut().enumerate() {
        *count += bytes.get(lane);
    }
}
