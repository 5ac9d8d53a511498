//! Moves symbols between the caller's words and packs, in which each word has a lane.

use crate::many::Words;
use crate::symbol::Storage;
use core::ops::Range;
use cyclotome_field::kernel::{self, Pack};
use cyclotome_field::lanes::{Lanes, MAX_WIDTH};

/// Sets `rows[j]` to symbol j of some `words`. Spare lanes are left with any symbols of the field.
pub fn load<L: Lanes, S: Storage, const P: usize>(
    lanes: L,
    from: &Words<'_, S>,
    words: Range<usize>,
    rows: &mut [Pack<L, P>],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            if !from.is_interleaved {
                let symbols = &from.symbols[words.start * from.n..words.end * from.n];
                return kernel::to_lanes(lanes, kernel::bytes(symbols), Pack::bytes_mut(rows));
            }
            for (symbols, row) in from.symbols.chunks_exact(from.count).zip(rows) {
                pack(&symbols[words.clone()], row);
            }
        },
    );
}

/// Sets the symbols of some `words` from position `first` on. `room` is as long as `rows`.
pub fn store<L: Lanes, S: Storage, const P: usize>(
    lanes: L,
    (rows, room): (&[Pack<L, P>], &mut [Pack<L, P>]),
    to: &mut Words<'_, S>,
    words: Range<usize>,
    first: usize,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            if to.is_interleaved {
                for (symbols, row) in to.symbols.chunks_exact_mut(to.count).skip(first).zip(rows) {
                    symbols[words.clone()].copy_from_slice(&unpack::<L, S, P>(row)[..words.len()]);
                }
                return;
            }
            let (pieces, len) = (Pack::bytes_mut(room), rows.len() * P);
            kernel::from_lanes(lanes, Pack::bytes(rows), pieces);
            for (word, piece) in words.zip(pieces.chunks_exact(len)) {
                kernel::bytes_mut(&mut to.symbols[word * to.n + first..])[..len]
                    .copy_from_slice(piece);
            }
        },
    );
}

/// The lanes whose bits are set in `mask`.
#[inline(always)]
pub fn lanes_in(mask: u64) -> impl Iterator<Item = usize> {
    let masks = core::iter::successors(Some(mask), |mask| Some(mask & mask.wrapping_sub(1)));
    masks.take_while(|&mask| mask != 0).map(|mask| mask.trailing_zeros() as usize)
}

/// A mask of the first `count` bits, or of all.
#[inline(always)]
pub fn first_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// Puts up to a vector's worth of symbols into the first lanes of `pack`.
#[inline(always)]
fn pack<L: Lanes, S: Storage, const P: usize>(symbols: &[S], pack: &mut Pack<L, P>) {
    match symbols.get(..L::WIDTH) {
        Some(whole) => (0..L::WIDTH).for_each(|lane| pack.set(lane, whole[lane].into())),
        None => {
            symbols.iter().enumerate().for_each(|(lane, &symbol)| pack.set(lane, symbol.into()))
        }
    }
}

/// The symbols of a pack, and then zeros.
#[inline(always)]
pub fn unpack<L: Lanes, S: Storage, const P: usize>(pack: &Pack<L, P>) -> [S; MAX_WIDTH] {
    let mut symbols = [S::default(); MAX_WIDTH];
    for (lane, symbol) in symbols[..L::WIDTH].iter_mut().enumerate() {
        *symbol = S::truncate(pack.get(lane));
    }
    symbols
}
