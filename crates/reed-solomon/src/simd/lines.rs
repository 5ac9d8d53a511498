//! Memory that is aligned for vectors.

use alloc::vec::Vec;
pub use cyclotome_simd::carve;
use cyclotome_simd::{Lanes, Line, Pack};

/// Aligned bytes on the heap.
#[derive(Clone)]
pub struct Lines(Vec<Line>);

impl Lines {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline(always)]
    pub fn packs<L: Lanes, const P: usize>(&self, lanes: L) -> &[Pack<L, P>] {
        Line::packs(lanes, &self.0)
    }

    /// Makes it `bytes` zeros.
    pub fn zeroed(&mut self, bytes: usize) -> &mut [u8] {
        self.0.clear();
        self.0.resize(bytes.div_ceil(size_of::<Line>()), Line::ZERO);
        &mut Line::bytes_mut(&mut self.0)[..bytes]
    }
}
