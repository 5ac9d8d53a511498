//! A fixed matrix of symbols, and sums of multiples of its rows: the inner loop on one word.

use super::PackedField;
use crate::{Factor, tuning::PACKS_PER_TURN};
use alloc::{vec, vec::Vec};
use cyclotome_simd::{Lanes, Pack, Symbol};

/// Its columns are in *strips* of `N` packs, and each strip lies in one piece.
///
/// Where a product starts by splitting bytes into nibbles, a pack is kept as two that are already
/// split, which halves the work.
pub struct Matrix<L: Lanes, const P: usize, const N: usize> {
    packs: Vec<Pack<L, P>>,
    rows: usize,
    strips: usize,
}

impl<L: Lanes, const P: usize, const N: usize> Matrix<L, P, N> {
    /// The columns in a strip.
    pub const STRIP_WIDTH: usize = N * L::WIDTH;
    /// The packs that hold one row of one strip.
    const CELL: usize = if L::HAS_AFFINE_MAP { N } else { 2 * N };

    /// `fill` is given each row's number, and its symbols to set, which fill whole strips.
    pub fn new<S: Symbol>(
        lanes: L,
        rows: usize,
        columns: usize,
        mut fill: impl FnMut(usize, &mut [S]),
    ) -> Self {
        let strips = columns.div_ceil(Self::STRIP_WIDTH);
        let mut packs = vec![Pack::zero(lanes); strips * rows * Self::CELL];
        let mut symbols = vec![S::ZERO; strips * Self::STRIP_WIDTH];
        for row in 0..rows {
            fill(row, &mut symbols);
            for (strip, symbols) in symbols.chunks_exact(Self::STRIP_WIDTH).enumerate() {
                let cell = &mut packs[(strip * rows + row) * Self::CELL..][..Self::CELL];
                for (at, symbols) in symbols.chunks_exact(L::WIDTH).enumerate() {
                    Self::store(symbols, cell, at);
                }
            }
        }
        Self { packs, rows, strips }
    }

    /// How many strips it has.
    #[inline(always)]
    pub fn strips(&self) -> usize {
        self.strips
    }

    /// In one strip, the sum of `weights[i]` times row `first + i`.
    #[inline(always)]
    pub fn combine<S: Symbol>(
        &self,
        field: PackedField<'_, L, S, P>,
        strip: usize,
        first: usize,
        weights: &[S],
    ) -> [Pack<L, P>; N] {
        let start = (strip * self.rows + first) * Self::CELL;
        let cells = &self.packs[start..][..weights.len() * Self::CELL];

        let mut sums =
            Self::sum_rows(field.lanes, weights, cells, |weight| field.low_factor(weight));
        if field.is_split() {
            let rest = field.lanes.enter(
                #[inline(always)]
                move || {
                    Self::sum_rows(field.lanes, weights, cells, |weight| field.high_factor(weight))
                },
            );
            for at in 0..N {
                sums[at] ^= rest[at];
            }
        }
        sums
    }

    #[inline(always)]
    fn sum_rows<'a, S: Symbol>(
        lanes: L,
        weights: &[S],
        cells: &[Pack<L, P>],
        factor: impl Fn(S) -> &'a Factor<P>,
    ) -> [Pack<L, P>; N] {
        let rows_per_turn = PACKS_PER_TURN / N;
        let weights = weights.chunks_exact(rows_per_turn);
        let cells = cells.chunks_exact(rows_per_turn * Self::CELL);
        let last_rows = weights.remainder().iter().zip(cells.remainder().chunks_exact(Self::CELL));

        let mut sums = [Pack::zero(lanes); N];
        for (weights, cells) in weights.zip(cells) {
            let mut of_turn = [Pack::zero(lanes); N];
            for row in 0..rows_per_turn {
                Self::add_multiple(&mut of_turn, factor(weights[row]), &cells[row * Self::CELL..]);
            }
            for at in 0..N {
                sums[at] ^= of_turn[at];
            }
        }
        for (&weight, cell) in last_rows {
            Self::add_multiple(&mut sums, factor(weight), cell);
        }
        sums
    }

    /// Makes `symbols` pack number `at` of a cell.
    fn store<S: Symbol>(symbols: &[S], cell: &mut [Pack<L, P>], at: usize) {
        for (lane, &symbol) in symbols[..L::WIDTH].iter().enumerate() {
            let symbol: u16 = symbol.into();
            if L::HAS_AFFINE_MAP {
                cell[at].set(lane, symbol);
            } else {
                cell[2 * at].set(lane, symbol & 0x0f0f);
                cell[2 * at + 1].set(lane, symbol >> 4 & 0x0f0f);
            }
        }
    }

    #[inline(always)]
    fn add_multiple(sums: &mut [Pack<L, P>; N], factor: &Factor<P>, cell: &[Pack<L, P>]) {
        for at in 0..N {
            sums[at] ^= if L::HAS_AFFINE_MAP {
                factor.times(cell[at])
            } else {
                factor.times_nibbles(cell[2 * at], cell[2 * at + 1])
            };
        }
    }
}
