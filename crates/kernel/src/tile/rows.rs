//! The rows of one tile, wherever they lie.

use cyclotome_simd::{Lanes, Pack};

/// Rows to read. Spare lanes hold anything.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) pitch: usize,
    /// Whether a row is a pack already, and not its symbols in order.
    pub(super) is_planar: bool,
}

impl Rows<'_> {
    /// One of them.
    #[inline(always)]
    pub fn get<L: Lanes, const P: usize>(self, lanes: L, row: usize) -> Pack<L, P> {
        let bytes = &self.bytes[row * self.pitch..];
        if P == 1 || !self.is_planar {
            return Pack::load(lanes, bytes);
        }
        let mut planes = [lanes.load(bytes); P];
        planes[P - 1] = lanes.load(&bytes[L::WIDTH..]);
        Pack { planes, lanes }
    }
}
