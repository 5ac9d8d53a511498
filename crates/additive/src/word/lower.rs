//! The levels within a block, on a tile that has a block in each lane.
//!
//! Every block is divided by the same polynomials. But each has its own points, and so its own twiddles.

use super::{Way, WordPlan};
use alloc::vec::Vec;
use cyclotome_kernel::tile;
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, Scratch};

/// The values of one `s_l`. It is linear, so that at a point is the sum of two.
pub struct Twiddles {
    /// At the start of each block, as the bytes of symbols. The last is repeated, as a tile's is.
    of_blocks: Vec<u8>,
    /// At the offset of each of a block's butterflies that has a twiddle of its own.
    of_offsets: Vec<u16>,
}

impl Twiddles {
    /// From its value at each multiple of 2^l, of which a block has `per_block`.
    pub fn new<const P: usize>(values: &[u16], per_block: usize) -> Self {
        let blocks = values.len() / per_block;
        let mut of_blocks = Vec::new();
        for block in 0..blocks.max(MAX_WIDTH) {
            let value = values[block.min(blocks - 1) * per_block];
            match P {
                1 => of_blocks.push(value as u8),
                _ => of_blocks.extend(value.to_ne_bytes()),
            }
        }
        Self { of_blocks, of_offsets: values[..per_block].iter().copied().step_by(2).collect() }
    }
}

impl<const P: usize> WordPlan<P> {
    pub(super) fn run_lower<L: Lanes>(&self, lanes: L, way: Way, word: &mut [u8]) {
        let block = 1 << self.lower.len();
        // The bytes of a symbol go to consecutive vectors of the tile, which are its pack's planes.
        let stride = P * block;
        Scratch::new().lend_packs(lanes, block, |packs: &mut [Pack<L, P>]| {
            for (index, blocks) in word.chunks_mut(L::WIDTH * stride).enumerate() {
                let (first, count) = (index * L::WIDTH, blocks.len() / stride);
                tile::to_lanes(lanes, blocks, stride, count, Pack::bytes_mut(packs));
                match way {
                    Way::Evaluate { .. } => self.evaluate_lower(lanes, first, packs),
                    Way::Interpolate => self.interpolate_lower(lanes, first, packs),
                }
                tile::from_lanes(lanes, Pack::bytes(packs), blocks, stride, count);
            }
        });
    }

    /// `first` is the block in lane 0.
    fn evaluate_lower<L: Lanes>(&self, lanes: L, first: usize, packs: &mut [Pack<L, P>]) {
        lanes.enter(
            #[inline(always)]
            move || {
                self.clear_spare_bits(lanes, packs);
                for (l, divisor) in self.divisors[..self.lower.len()].iter().enumerate().rev() {
                    for top in (0..packs.len()).rev().filter(|top| top >> l & 1 == 1) {
                        let quotient = divisor.inverse_of_lead.times(packs[top]);
                        packs[top] = quotient;
                        for (i, term) in divisor.lower_terms.iter().enumerate() {
                            packs[top - (1 << l) + (1 << i)] ^= term.times(quotient);
                        }
                    }
                }
                for l in (0..self.lower.len()).rev() {
                    self.each_butterfly(
                        lanes,
                        l,
                        first,
                        packs,
                        #[inline(always)]
                        |twiddle, low, high| {
                            *low ^= self.pointwise.product(twiddle, *high);
                            *high ^= *low;
                        },
                    );
                }
            },
        );
    }

    /// The steps of [`WordPlan::evaluate_lower`], undone from the last to the first.
    fn interpolate_lower<L: Lanes>(&self, lanes: L, first: usize, packs: &mut [Pack<L, P>]) {
        lanes.enter(
            #[inline(always)]
            move || {
                self.clear_spare_bits(lanes, packs);
                for l in 0..self.lower.len() {
                    self.each_butterfly(
                        lanes,
                        l,
                        first,
                        packs,
                        #[inline(always)]
                        |twiddle, low, high| {
                            *high ^= *low;
                            *low ^= self.pointwise.product(twiddle, *high);
                        },
                    );
                }
                for (l, divisor) in self.divisors[..self.lower.len()].iter().enumerate() {
                    for top in (0..packs.len()).filter(|top| top >> l & 1 == 1) {
                        let quotient = packs[top];
                        packs[top] = divisor.lead.times(quotient);
                        for (i, term) in divisor.lower_terms.iter().enumerate() {
                            packs[top - (1 << l) + (1 << i)] ^= term.times(quotient);
                        }
                    }
                }
            },
        );
    }

    /// Calls `butterfly` on each pair of level `l`, with its twiddle.
    #[inline(always)]
    fn each_butterfly<L: Lanes>(
        &self,
        lanes: L,
        l: usize,
        first: usize,
        packs: &mut [Pack<L, P>],
        butterfly: impl Fn(Pack<L, P>, &mut Pack<L, P>, &mut Pack<L, P>),
    ) {
        let Twiddles { of_blocks, of_offsets } = &self.lower[l];
        let of_blocks = Pack::load(lanes, &of_blocks[P * first..][..P * L::WIDTH]);
        for (part, &of_offset) in packs.chunks_exact_mut(2 << l).zip(of_offsets) {
            let twiddle = of_blocks ^ Pack::splat(lanes, of_offset);
            let (lows, highs) = part.split_at_mut(1 << l);
            for (low, high) in lows.iter_mut().zip(highs) {
                butterfly(twiddle, low, high);
            }
        }
    }

    /// Factors ignore the bits above the field's degree, but pointwise products do not.
    #[inline(always)]
    fn clear_spare_bits<L: Lanes>(&self, lanes: L, packs: &mut [Pack<L, P>]) {
        let kept = Pack::splat(lanes, self.field.group_order() as u16);
        for pack in packs {
            *pack = pack.and(kept);
        }
    }
}
