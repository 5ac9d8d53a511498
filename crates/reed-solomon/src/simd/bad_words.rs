//! Words that are not clean, one in each lane.

use cyclotome_locator::lanes::{bitmap::Bitmap, carve_bitmap};
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, carve};

pub struct BadWords<'a, L: Lanes, const P: usize> {
    pub syndromes: &'a mut [Pack<L, P>],
    /// It is empty if the batch has no erasures.
    pub erased: &'a mut Bitmap<L>,
    /// The lanes that are in use.
    pub lanes: u64,
    /// The word in each of those.
    pub words: [usize; MAX_WIDTH],
}

impl<'a, L: Lanes, const P: usize> BadWords<'a, L, P> {
    /// The packs of scratch that [`BadWords::new`] takes.
    pub fn scratch_len(syndromes: usize, erasable: usize) -> usize {
        syndromes + erasable.div_ceil(8)
    }

    /// None yet. `erasable` is the length of a word, or zero if there are no erasures.
    pub fn new(
        lanes: L,
        scratch: &mut &'a mut [Pack<L, P>],
        syndromes: usize,
        erasable: usize,
    ) -> Self {
        Self {
            syndromes: carve(scratch, syndromes),
            erased: carve_bitmap(lanes, scratch, erasable),
            lanes: 0,
            words: [0; MAX_WIDTH],
        }
    }

    /// Copies a lane of `others` into the first free one.
    pub fn push(&mut self, others: &Self, lane: usize) {
        let free = self.lanes.trailing_ones() as usize;
        for (to, from) in self.syndromes.iter_mut().zip(&*others.syndromes) {
            to.set(free, from.get(lane));
        }
        for (to, from) in self.erased.iter_mut().zip(&*others.erased) {
            to.set(free, from.get(lane));
        }
        self.words[free] = others.words[lane];
        self.lanes |= 1 << free;
    }
}
