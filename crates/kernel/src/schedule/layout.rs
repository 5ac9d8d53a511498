//! Where a symbol's bytes lie in a row.

use crate::addresses::Address;
use core::ops::Range;
use cyclotome_simd::{Lanes, Pack};

/// The bytes of a block, which has the low bytes of some wide symbols and then their high ones.
const BLOCK: usize = 64;
const HALF: usize = BLOCK / 2;

/// The bytes of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Planes {
    One,
    /// They lie in blocks.
    Two,
}

impl Planes {
    /// The bytes in a symbol.
    pub fn count(self) -> usize {
        match self {
            Self::One => 1,
            Self::Two => 2,
        }
    }

    /// The fewest bytes that are whole packs and whole blocks, on vectors of that width.
    pub fn unit(self, width: usize) -> usize {
        match self {
            Self::One => width,
            Self::Two => BLOCK.max(2 * width),
        }
    }

    /// The column that a byte belongs to, in a row of whole units.
    pub fn column_of(self, byte: usize) -> usize {
        match self {
            Self::One => byte,
            Self::Two => byte / BLOCK * HALF + byte % HALF,
        }
    }

    /// The symbol in a column of such a row.
    pub fn symbol(self, row: &[u8], column: usize) -> u16 {
        let low = column / HALF * BLOCK + column % HALF;
        match self {
            Self::One => row[column].into(),
            Self::Two => u16::from_le_bytes([row[low], row[low + HALF]]),
        }
    }

    /// The parts of a row's last `len` bytes, each with its place once they are padded to a unit.
    pub fn parts(self, len: usize) -> [(Range<usize>, usize); 2] {
        let high_bytes = if self == Self::Two { len % BLOCK / 2 } else { 0 };
        let first_high = len - high_bytes;
        let place = if high_bytes > 0 { len - len % BLOCK + HALF } else { 0 };
        [(0..first_high, 0), (first_high..len, place)]
    }
}

/// The offset of the pack after the one at `offset`.
#[inline(always)]
pub fn next<L: Lanes, const P: usize>(offset: usize) -> usize {
    if P == 1 || L::WIDTH >= HALF {
        offset + P * L::WIDTH
    } else {
        // At the end of a block's low bytes, this steps over its high ones.
        (offset + L::WIDTH + HALF) & !HALF
    }
}

/// The pack that starts at `place`. Its first plane has the low bytes, on any CPU.
///
/// # Safety
/// It is one of a whole unit that is valid for reading.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn read<L: Lanes, const P: usize>(lanes: L, place: Address) -> Pack<L, P> {
    // SAFETY: the caller vouches for the unit.
    let mut planes = [unsafe { lanes.read(place) }; P];
    if P == 2 {
        // SAFETY: the same.
        planes[1] = unsafe { lanes.read(place.add(HALF.max(L::WIDTH))) };
        if L::WIDTH == BLOCK {
            [planes[0], planes[1]] = lanes.exchange_halves(planes[0], planes[1]);
        }
    }
    Pack { planes, lanes }
}

/// Undoes [`read`].
///
/// # Safety
/// The place is a pack's, in a whole unit that is valid for writing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn write<L: Lanes, const P: usize>(pack: Pack<L, P>, place: Address) {
    let Pack { mut planes, lanes } = pack;
    if P == 2 && L::WIDTH == BLOCK {
        [planes[0], planes[1]] = lanes.exchange_halves(planes[0], planes[1]);
    }
    // SAFETY: the caller vouches for the unit.
    unsafe {
        lanes.write(planes[0], place);
        if P == 2 {
            lanes.write(planes[1], place.add(HALF.max(L::WIDTH)));
        }
    }
}
