//! The rows of one tile, wherever they lie.

use core::ops::{Deref, DerefMut};
use cyclotome_simd::{Lanes, Pack};

/// A whole pack in each row, in some bytes `T` that are shared or mutable. Spare lanes hold anything.
#[derive(Clone, Copy)]
pub struct Rows<T> {
    pub(super) bytes: T,
    pub(super) pitch: usize,
    /// Whether a row is a pack already, and not its symbols in order.
    pub(super) is_planar: bool,
}

impl<T: Deref<Target = [u8]>> Rows<T> {
    /// One of them.
    #[inline(always)]
    pub fn get<L: Lanes, const P: usize>(&self, lanes: L, row: usize) -> Pack<L, P> {
        let bytes = &self.bytes[row * self.pitch..][..Pack::<L, P>::BYTES];
        if P == 1 || !self.is_planar {
            return Pack::load(lanes, bytes);
        }
        let mut planes = [lanes.load(bytes); P];
        planes[P - 1] = lanes.load(&bytes[L::WIDTH..]);
        Pack { planes, lanes }
    }
}

impl<T: DerefMut<Target = [u8]>> Rows<T> {
    /// Sets the first rows.
    pub fn fill<L: Lanes, const P: usize>(mut self, lanes: L, packs: &[Pack<L, P>]) {
        lanes.enter(
            #[inline(always)]
            move || {
                for (row, &pack) in packs.iter().enumerate() {
                    self.set(row, pack);
                }
            },
        );
    }

    /// Adds a pack to each of these rows.
    pub fn add<L: Lanes, const P: usize>(mut self, lanes: L, rows: &[usize], packs: &[Pack<L, P>]) {
        lanes.enter(
            #[inline(always)]
            move || {
                for (&row, &pack) in rows.iter().zip(packs) {
                    self.set(row, self.get(lanes, row) ^ pack);
                }
            },
        );
    }

    #[inline(always)]
    fn set<L: Lanes, const P: usize>(&mut self, row: usize, pack: Pack<L, P>) {
        let bytes = &mut self.bytes[row * self.pitch..][..Pack::<L, P>::BYTES];
        if P == 1 || !self.is_planar {
            return pack.store(bytes);
        }
        pack.lanes.store(pack.planes[0], bytes);
        pack.lanes.store(pack.planes[P - 1], &mut bytes[L::WIDTH..]);
    }
}
