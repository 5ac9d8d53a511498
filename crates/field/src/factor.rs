//! Constants that multiply packs.
//!
//! A product with a constant is linear over GF(2). So each byte of it is a sum of byte maps, one
//! of each byte of the symbol.

use crate::linear_map::plane_of;
use crate::{Gf2m, LinearMap};
use cyclotome_simd::{ByteMap, Lanes, Pack, byte_of_plane};

/// A constant that multiplies packs. Entry `[from][to]` maps one byte of a symbol to one of the
/// product, in the order of memory.
#[derive(Clone, Copy)]
pub struct Factor<const PLANES: usize>([[ByteMap; PLANES]; PLANES]);

impl<const PLANES: usize> Factor<PLANES> {
    /// Multiplication by zero.
    pub const ZERO: Self = Self([[ByteMap::new([0; 8]); PLANES]; PLANES]);

    /// Multiplication by `constant`.
    pub const fn new(field: Gf2m, constant: u16) -> Self {
        Self::of(&field.multiplier(constant))
    }

    /// The same, but bits above the field's degree are reduced, and not ignored.
    #[inline(always)]
    pub const fn reducing(field: Gf2m, constant: u16) -> Self {
        Self::of(&LinearMap::new(field.times_powers_of_x(constant)))
    }

    /// Any linear map of symbols.
    #[inline]
    pub const fn of(map: &LinearMap) -> Self {
        let mut factor = Self::ZERO;
        let mut part = 0;
        while part < PLANES * PLANES {
            let (from, to) = (part / PLANES, part % PLANES);
            let images = map.images_of_bits(byte_of_plane(from, PLANES));
            factor.0[from][to] = ByteMap::new(plane_of(images, byte_of_plane(to, PLANES)));
            part += 1;
        }
        factor
    }

    /// The product with each symbol of `pack`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times<L: Lanes>(&self, pack: Pack<L, PLANES>) -> Pack<L, PLANES> {
        let first = self.image_of_plane(pack, 0);
        if PLANES == 2 { first ^ self.image_of_plane(pack, 1) } else { first }
    }

    /// Sets each of `images` to its product with that one of `packs`, as far as both go.
    pub fn map_into<L: Lanes>(&self, packs: &[Pack<L, PLANES>], images: &mut [Pack<L, PLANES>]) {
        let Some(first) = packs.first() else { return };
        first.lanes.enter(
            #[inline(always)]
            move || {
                let factor = *self;
                for (image, &pack) in images.iter_mut().zip(packs) {
                    *image = factor.times(pack);
                }
            },
        );
    }

    /// Replaces each of `packs` with its product.
    pub fn map_in_place<L: Lanes>(&self, packs: &mut [Pack<L, PLANES>]) {
        let Some(first) = packs.first() else { return };
        first.lanes.enter(
            #[inline(always)]
            move || {
                let factor = *self;
                for pack in packs {
                    *pack = factor.times(*pack);
                }
            },
        );
    }

    /// [`Factor::times`] for symbols whose bytes have been split into their low and high nibbles.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times_nibbles<L: Lanes>(
        &self,
        low: Pack<L, PLANES>,
        high: Pack<L, PLANES>,
    ) -> Pack<L, PLANES> {
        let lanes = low.lanes;
        let mut product = low;
        for to in 0..PLANES {
            product.planes[to] = self.0[0][to].of_nibbles(lanes, [low.planes[0], high.planes[0]]);
            if PLANES == 2 {
                let image = self.0[1][to].of_nibbles(lanes, [low.planes[1], high.planes[1]]);
                product.planes[to] = lanes.xor(product.planes[to], image);
            }
        }
        product
    }

    /// The sum of two constants.
    #[inline(always)]
    pub fn plus<L: Lanes>(mut self, lanes: L, other: &Self) -> Self {
        for from in 0..PLANES {
            for to in 0..PLANES {
                self.0[from][to] = self.0[from][to].plus(lanes, &other.0[from][to]);
            }
        }
        self
    }

    /// The whole map, if symbols are bytes.
    #[inline(always)]
    pub fn byte_map(&self) -> &ByteMap {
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
