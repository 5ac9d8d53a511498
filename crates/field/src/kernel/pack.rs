//! A vector of symbols, with the two operations of a linear circuit.

use crate::lanes::{ByteMap, Lanes};
use crate::{Gf2m, LinearMap};
use core::ops::BitXor;

/// One symbol for each lane, as `PLANES` vectors of bytes, low bytes first.
#[derive(Clone, Copy)]
pub struct Pack<L: Lanes, const PLANES: usize> {
    pub(super) lanes: L,
    pub(super) planes: [L::Vector; PLANES],
}

impl<L: Lanes, const PLANES: usize> BitXor for Pack<L, PLANES> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitxor(mut self, other: Self) -> Self {
        self.planes[0] = self.lanes.xor(self.planes[0], other.planes[0]);
        if PLANES == 2 {
            self.planes[1] = self.lanes.xor(self.planes[1], other.planes[1]);
        }
        self
    }
}

/// A constant that multiplies packs: a byte map from each plane to each plane.
#[derive(Clone, Copy)]
pub struct Factor<const PLANES: usize>([[ByteMap; PLANES]; PLANES]);

impl<const PLANES: usize> Factor<PLANES> {
    /// Multiplication by `constant`.
    pub const fn new(field: Gf2m, constant: u16) -> Self {
        Self::of(&field.multiplier(constant))
    }

    /// Any linear map of symbols.
    pub const fn of(map: &LinearMap) -> Self {
        let mut parts = [[ByteMap::part_of(map, 0, 0); PLANES]; PLANES];
        let mut part = 1;
        while part < PLANES * PLANES {
            let (from, to) = (part / PLANES, part % PLANES);
            parts[from][to] = ByteMap::part_of(map, from, to);
            part += 1;
        }
        Self(parts)
    }

    /// The product with each symbol of `pack`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times<L: Lanes>(&self, pack: Pack<L, PLANES>) -> Pack<L, PLANES> {
        let low = self.image_of_plane(pack, 0);
        if PLANES == 2 { low ^ self.image_of_plane(pack, 1) } else { low }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn image_of_plane<L: Lanes>(&self, mut pack: Pack<L, PLANES>, from: usize) -> Pack<L, PLANES> {
        let plane = pack.planes[from];
        pack.planes[0] = pack.lanes.map(plane, &self.0[from][0]);
        if PLANES == 2 {
            pack.planes[1] = pack.lanes.map(plane, &self.0[from][1]);
        }
        pack
    }
}
