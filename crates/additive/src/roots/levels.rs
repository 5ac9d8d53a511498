//! The levels of the FFT on one subspace. They go depth first, so a block of values is tested as soon
//! as it is made, and is never stored.

use crate::subspaces::Subspaces;
use alloc::vec::Vec;
use cyclotome_field::packed::compact::{self, CompactFactors};
use cyclotome_simd::{Lanes, Pack};

/// The last pass does two levels, on so many packs.
pub const QUAD: usize = 4;

/// The twiddles of the points below `2^dimension`.
pub struct Levels {
    pub dimension: usize,
    /// For each level, the table of each block's twiddle.
    tables: Vec<Vec<u8>>,
}

impl Levels {
    pub fn new(subspaces: &Subspaces<u16>, factors: &CompactFactors, dimension: usize) -> Self {
        let mut tables = Vec::new();
        for (l, level) in subspaces.levels.iter().enumerate() {
            let of_low_halves = level.twiddles[..(1 << dimension) >> l].iter().copied().step_by(2);
            let mut of_level = Vec::new();
            factors.append(2, of_low_halves, &mut of_level);
            tables.push(of_level);
        }
        Self { dimension, tables }
    }

    /// Transforms coefficients in the novel basis, a block at a time, and sets a bit of `bitmap` for each
    /// value that is zero. It stops after the block that makes them `enough`, and counts the packs it did.
    #[inline(always)]
    pub fn search<L: Lanes>(
        &self,
        coefficients: &[Pack<L, 2>],
        enough: usize,
        block: &mut [Pack<L, 2>],
        bitmap: &mut [u8],
    ) -> usize {
        // Above the subspace's own levels every twiddle is zero, so those coefficients are left out.
        let top = ((coefficients.len() - 1).ilog2() as usize).min(self.dimension - 1);
        let block = &mut block[..2 << top];
        let (lows, highs) = coefficients.split_at(1 << top);
        let mut found = 0;
        for index in 0..1 << (self.dimension - 1 - top) {
            if top < 2 {
                block.copy_from_slice(&coefficients[..QUAD]);
            } else {
                self.spread(top, index, lows, highs, block);
            }
            // So many levels are left.
            let mut levels = top;
            while levels >= 4 {
                levels -= 2;
                self.two_levels(levels, index << (top - 1 - levels), block);
            }
            if levels == 3 {
                self.one_level(2, index << (top - 2), block);
            }
            found += self.last_levels(index << (top - 1), block, bitmap);
            if found >= enough {
                return (index + 1) * block.len();
            }
        }
        1 << self.dimension
    }

    /// The top level of block `index`, where the coefficients that `highs` lacks are zero.
    #[inline(always)]
    fn spread<L: Lanes>(
        &self,
        level: usize,
        index: usize,
        lows: &[Pack<L, 2>],
        highs: &[Pack<L, 2>],
        block: &mut [Pack<L, 2>],
    ) {
        let twiddle = group::<L, 1>(&self.tables[level], index);
        let (first, second) = block.split_at_mut(lows.len());
        for (at, ((first, second), &low)) in first.iter_mut().zip(second).zip(lows).enumerate() {
            [*first, *second] = match highs.get(at) {
                Some(&high) => butterfly(twiddle, 0, [low, high]),
                None => [low, low],
            };
        }
    }

    /// `first` is the number of the first of the level's blocks that are in `values`.
    #[inline(always)]
    fn one_level<L: Lanes>(&self, level: usize, first: usize, values: &mut [Pack<L, 2>]) {
        for (index, block) in (first..).zip(values.chunks_exact_mut(2 << level)) {
            let twiddle = group::<L, 1>(&self.tables[level], index);
            let (lows, highs) = block.split_at_mut(1 << level);
            for (low, high) in lows.iter_mut().zip(highs) {
                [*low, *high] = butterfly(twiddle, 0, [*low, *high]);
            }
        }
    }

    /// The level above `level`, and then that one. `first` numbers the blocks of the one above.
    #[inline(always)]
    fn two_levels<L: Lanes>(&self, level: usize, first: usize, values: &mut [Pack<L, 2>]) {
        let quarter = 1 << level;
        for (index, block) in (first..).zip(values.chunks_exact_mut(4 * quarter)) {
            let outer = group::<L, 1>(&self.tables[level + 1], index);
            let inner = group::<L, 2>(&self.tables[level], index);
            let (front, back) = block.split_at_mut(2 * quarter);
            let (a, b) = front.split_at_mut(quarter);
            let (c, d) = back.split_at_mut(quarter);
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                [*a, *b, *c, *d] = radix_4(outer, inner, [*a, *b, *c, *d]);
            }
        }
    }

    /// The last two levels, whose values are only tested. `first` numbers the quads. Returns a lower
    /// bound on the zeros, unless the lanes repeat, and then there is only one block.
    #[inline(always)]
    fn last_levels<L: Lanes>(
        &self,
        first: usize,
        values: &[Pack<L, 2>],
        bitmap: &mut [u8],
    ) -> usize {
        let (quads, size) = (values.as_chunks::<QUAD>().0, compact::size::<L, 2>());
        let outers = self.tables[1][first * size..].chunks_exact(size);
        let inners = self.tables[0][first * 2 * size..].chunks_exact(2 * size);
        let bitmap = bitmap[first * QUAD * L::WIDTH / 8..].chunks_exact_mut(QUAD * L::WIDTH / 8);
        let mut found = 0;
        for (((&quad, outer), inner), bits) in quads.iter().zip(outers).zip(inners).zip(bitmap) {
            let values = radix_4(outer, inner, quad);
            let mut in_any = 0;
            for (value, bits) in values.into_iter().zip(bits.chunks_exact_mut(L::WIDTH / 8)) {
                let Pack { planes: [low, high], lanes } = value;
                let zeros = lanes.zeros(lanes.or(low, high));
                bits.copy_from_slice(&zeros.to_le_bytes()[..L::WIDTH / 8]);
                in_any |= zeros;
            }
            found += in_any.count_ones() as usize;
        }
        found
    }
}

/// Group `index` of a list of tables in groups of `N`.
#[inline(always)]
fn group<L: Lanes, const N: usize>(list: &[u8], index: usize) -> &[u8] {
    let size = N * compact::size::<L, 2>();
    &list[index * size..][..size]
}

/// It splits `low + s_l * high` over two halves of a block, with twiddle `index` of `twiddles`.
#[inline(always)]
fn butterfly<L: Lanes>(
    twiddles: &[u8],
    index: usize,
    [low, high]: [Pack<L, 2>; 2],
) -> [Pack<L, 2>; 2] {
    let first = low ^ compact::times(twiddles, index, high);
    [first, first ^ high]
}

/// The outer level pairs a with c and b with d, and the inner one pairs neighbours.
#[inline(always)]
fn radix_4<L: Lanes>(outer: &[u8], inner: &[u8], [a, b, c, d]: [Pack<L, 2>; 4]) -> [Pack<L, 2>; 4] {
    let [a, c] = butterfly(outer, 0, [a, c]);
    let [b, d] = butterfly(outer, 0, [b, d]);
    let [a, b] = butterfly(inner, 0, [a, b]);
    let [c, d] = butterfly(inner, 1, [c, d]);
    [a, b, c, d]
}
