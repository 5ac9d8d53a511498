//! The fused product of a matrix that is given at run time.
//!
//! The sums of a few outputs stay in registers while every input passes by. A group's constants are
//! its entries, an input at a time. [`Fused`](crate::v1::Fused) does the same where the sizes and entries
//! are known to the compiler, and is frozen with `v1`.

use super::layout::{self, Planes};
use super::sweep::{Run, Sweep};
use crate::addresses::{self, Address};
use crate::tuning::schedule::{MOST_INPUTS, most_sums};
use crate::unrolled::unrolled;
use core::mem::MaybeUninit;
use cyclotome_field::packed::compact;
use cyclotome_simd::{Lanes, Pack, dispatch};

/// The most outputs on any back end.
const LARGEST: usize = 8;

/// The code for that many outputs.
///
/// Its inputs are the terms, and then a row to add to each output. So a long product can be cut up.
pub fn code(planes: Planes, outputs: usize, accumulates: bool) -> Run {
    const fn all<const P: usize, const PACKS: usize>() -> [[Run; 2]; LARGEST] {
        [
            both::<P, PACKS, 1>(),
            both::<P, PACKS, 2>(),
            both::<P, PACKS, 3>(),
            both::<P, PACKS, 4>(),
            both::<P, PACKS, 5>(),
            both::<P, PACKS, 6>(),
            both::<P, PACKS, 7>(),
            both::<P, PACKS, 8>(),
        ]
    }
    const fn both<const P: usize, const PACKS: usize, const N: usize>() -> [Run; 2] {
        [
            |backend, sweep| {
                dispatch!(backend, |lanes: impl Lanes| run::<_, P, PACKS, N>(lanes, sweep, false));
            },
            |backend, sweep| {
                dispatch!(backend, |lanes: impl Lanes| run::<_, P, PACKS, N>(lanes, sweep, true));
            },
        ]
    }
    // Bytes go two packs at a time, so that each table is fetched once for both.
    let by_outputs = match planes {
        Planes::One => &const { all::<1, 2>() },
        Planes::Two => &const { all::<2, 1>() },
    };
    by_outputs[outputs - 1][usize::from(accumulates)]
}

#[inline(never)]
fn run<L: Lanes, const P: usize, const PACKS: usize, const N: usize>(
    lanes: L,
    sweep: &Sweep<'_>,
    accumulates: bool,
) {
    // This also spares the compiler the sizes that a back end is never given.
    if const { N > most_sums::<L>(P) } {
        unreachable!("the builder cuts a product to fit the registers");
    }
    lanes.enter(
        #[inline(always)]
        move || {
            let (bytes, mut ahead) = (sweep.bytes.clone(), sweep.ahead);
            let term_count = sweep.inputs - if accumulates { N } else { 0 };
            let room = &mut [MaybeUninit::uninit(); MOST_INPUTS];
            let mut groups = sweep.groups;
            while let Some(group) = groups.split_off(..1 + sweep.inputs + N) {
                let tables = &sweep.tables[group[0] as usize..];
                let tables = &tables[..term_count * N * compact::size::<L, P>()];
                let (reads, writes) = group[1..].split_at(sweep.inputs);
                // SAFETY: they are rows of a group.
                let sources = reads.iter().map(|&row| unsafe { sweep.address(row) });
                let sources = addresses::list(sources, room);
                let (terms, addends) = sources.split_at(term_count);
                // SAFETY: they are rows of a group.
                let targets = unsafe { sweep.addresses(&writes[..N]) };
                let rows = Terms { terms, addends, targets: &targets[..N], tables };

                let ahead = ahead.take(1);
                let mut offset = bytes.start;
                while offset < bytes.end {
                    ahead.fetch(offset, PACKS * P * L::WIDTH);
                    // An odd pack at the end is its own partner.
                    let mut offsets = [offset; PACKS];
                    if PACKS == 2 {
                        offsets[1] = (offset + L::WIDTH).min(bytes.end - L::WIDTH);
                    }
                    // SAFETY: by the rule of `Sweep`, those packs lie within the rows.
                    unsafe { rows.multiply::<L, P, PACKS, N>(lanes, offsets) };
                    offset = layout::next::<L, P>(offsets[PACKS - 1]);
                }
            }
        },
    );
}

struct Terms<'a> {
    terms: &'a [Address],
    /// One for each target, or none.
    addends: &'a [Address],
    targets: &'a [Address],
    tables: &'a [u8],
}

impl Terms<'_> {
    /// # Safety
    /// Each row has a pack at each of the offsets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn multiply<L: Lanes, const P: usize, const PACKS: usize, const N: usize>(
        &self,
        lanes: L,
        offsets: [usize; PACKS],
    ) {
        let mut sums = [[Pack::<L, P>::zero(lanes); PACKS]; N];
        if let Some(addends) = self.addends.first_chunk::<N>() {
            // SAFETY: the caller vouches for the packs.
            unrolled!(N, |output| sums[output] = unsafe { read(lanes, addends[output], offsets) });
        }

        let column_size = N * compact::size::<L, P>();
        let (mut terms, mut tables) = (self.terms, self.tables);
        // Two terms in a turn let one instruction add both, where the CPU has such a one.
        while L::HAS_AFFINE_MAP
            && let Some((&[first, second], rest)) = terms.split_first_chunk()
        {
            // SAFETY: the caller vouches for the packs, and there is a column for each term.
            unsafe {
                let (columns, others) = tables.split_at_unchecked(2 * column_size);
                add(&mut sums, columns, read(lanes, first, offsets));
                add(&mut sums, &columns[column_size..], read(lanes, second, offsets));
                (terms, tables) = (rest, others);
            }
        }
        for &term in terms {
            // SAFETY: the same.
            unsafe {
                let (column, others) = tables.split_at_unchecked(column_size);
                add(&mut sums, column, read(lanes, term, offsets));
                tables = others;
            }
        }

        unrolled!(N, |output| for at in 0..PACKS {
            // SAFETY: the caller vouches for the packs.
            unsafe { layout::write(sums[output][at], self.targets[output].add(offsets[at])) };
        });
    }
}

/// Adds a term's multiples to the sums.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add<L: Lanes, const P: usize, const PACKS: usize, const N: usize>(
    sums: &mut [[Pack<L, P>; PACKS]; N],
    column: &[u8],
    term: [Pack<L, P>; PACKS],
) {
    unrolled!(N, |output| for at in 0..PACKS {
        sums[output][at] ^= compact::times(column, output, term[at]);
    });
}

/// # Safety
/// The row has a pack at each of the offsets.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn read<L: Lanes, const P: usize, const PACKS: usize>(
    lanes: L,
    row: Address,
    offsets: [usize; PACKS],
) -> [Pack<L, P>; PACKS] {
    let mut packs = [Pack::zero(lanes); PACKS];
    for at in 0..PACKS {
        // SAFETY: the caller vouches for it.
        packs[at] = unsafe { layout::read(lanes, row.add(offsets[at])) };
    }
    packs
}
