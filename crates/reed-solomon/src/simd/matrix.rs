//! A fixed matrix of symbols, and sums of multiples of its rows: the inner loop of the one-word path.

use super::{Context, Lines};
use crate::symbol::Storage;
use cyclotome_field::Backend;
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

/// Its columns are in strips of `N` packs, and each strip lies in one piece. Without GFNI a pack is
/// kept as two, its low nibbles and its high ones, which halves the work of a product.
#[derive(Clone)]
pub struct Matrix<const N: usize> {
    packs: Lines,
    rows: usize,
    pub strips: usize,
}

impl<const N: usize> Matrix<N> {
    /// `fill` is given each row's number, and its symbols to set, which fill whole strips.
    pub fn new<S: Storage>(
        backend: Backend,
        rows: usize,
        columns: usize,
        mut fill: impl FnMut(usize, &mut [S]),
    ) -> Self {
        let parts: &[(u8, u8)] =
            if super::has_affine_map(backend) { &[(0, 0xff)] } else { &[(0, 0x0f), (4, 0x0f)] };
        let (width, strips) = (backend.width(), columns.div_ceil(N * backend.width()));
        let (mut packs, mut symbols) =
            (Lines::new(), alloc::vec![S::default(); strips * N * width]);
        let cell = N * parts.len() * S::PLANES * width;
        let bytes = packs.zeroed(rows * strips * cell);
        for row in 0..rows {
            fill(row, &mut symbols);
            for (strip, symbols) in symbols.chunks(N * width).enumerate() {
                let mut vectors = bytes[(strip * rows + row) * cell..].chunks_exact_mut(width);
                for (pack, &(shift, mask)) in symbols
                    .chunks(width)
                    .flat_map(|pack| parts.iter().map(move |part| (pack, part)))
                {
                    for (plane, vector) in (0..S::PLANES).zip(&mut vectors) {
                        let bytes = cyclotome_simd::bytes(pack)[plane..].iter().step_by(S::PLANES);
                        vector
                            .iter_mut()
                            .zip(bytes)
                            .for_each(|(lane, byte)| *lane = byte >> shift & mask);
                    }
                }
            }
        }
        Self { packs, rows, strips }
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    /// In one strip, the sum of `symbols[i]` times row `first + i`.
    #[inline(always)]
    pub fn combine<const N: usize>(
        self,
        matrix: &Matrix<N>,
        strip: usize,
        first: usize,
        symbols: &[S],
    ) -> [Pack<L, P>; N] {
        let cell = if L::HAS_AFFINE_MAP { N } else { 2 * N };
        let rows = &matrix.packs.packs::<L, P>(self.lanes)[(strip * matrix.rows + first) * cell..]
            [..symbols.len() * cell];
        let mut sums = [Pack::splat(self.lanes, 0); N];
        // A narrow strip takes four rows a turn, to spread the loop's own cost.
        let turn = 4 / N;
        let (symbols, rows) = (symbols.chunks_exact(turn), rows.chunks_exact(turn * cell));
        let rest = symbols.remainder().iter().zip(rows.remainder().chunks_exact(cell));
        for (symbols, rows) in symbols.zip(rows) {
            let mut part = [Pack::splat(self.lanes, 0); N];
            for at in 0..turn {
                self.add_row(&mut part, symbols[at], &rows[at * cell..]);
            }
            for at in 0..N {
                sums[at] = sums[at] ^ part[at];
            }
        }
        for (&symbol, row) in rest {
            self.add_row(&mut sums, symbol, row);
        }
        sums
    }

    #[inline(always)]
    fn add_row<const N: usize>(self, sums: &mut [Pack<L, P>; N], symbol: S, row: &[Pack<L, P>]) {
        let factor = self.factor(symbol);
        for at in 0..N {
            let product = if L::HAS_AFFINE_MAP {
                factor.times(row[at])
            } else {
                factor.times_nibbles(row[2 * at], row[2 * at + 1])
            };
            sums[at] = sums[at] ^ product;
        }
    }
}
