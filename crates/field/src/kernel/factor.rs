//! Constants that multiply packs.

use super::{Pack, symbol::byte_of_plane};
use crate::lanes::{ByteMap, Lanes};
use crate::{Gf2m, LinearMap};
use core::{array, ops::BitXor};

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
        let first = byte_of_plane(0, PLANES);
        let mut parts = [[ByteMap::part_of(map, first, first); PLANES]; PLANES];
        let mut part = 1;
        while part < PLANES * PLANES {
            let (from, to) = (part / PLANES, part % PLANES);
            parts[from][to] =
                ByteMap::part_of(map, byte_of_plane(from, PLANES), byte_of_plane(to, PLANES));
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

    /// [`Factor::times`] for symbols whose bytes have been split into their low and high nibbles.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times_nibbles<L: Lanes>(
        &self,
        low: Pack<L, PLANES>,
        high: Pack<L, PLANES>,
    ) -> Pack<L, PLANES> {
        let (lanes, mut product) = (low.lanes, low);
        for to in 0..PLANES {
            product.planes[to] = self.0[0][to].of_nibbles(lanes, [low.planes[0], high.planes[0]]);
            if PLANES == 2 {
                let image = self.0[1][to].of_nibbles(lanes, [low.planes[1], high.planes[1]]);
                product.planes[to] = lanes.xor(product.planes[to], image);
            }
        }
        product
    }

    /// The map from the first byte of a symbol to the first of its product.
    #[inline(always)]
    pub fn first_part(&self) -> &ByteMap {
        &self.0[0][0]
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

impl<const PLANES: usize> BitXor for Factor<PLANES> {
    type Output = Self;

    /// The sum of two constants.
    fn bitxor(self, other: Self) -> Self {
        Self(array::from_fn(|from| array::from_fn(|to| self.0[from][to] ^ other.0[from][to])))
    }
}
