//! A fixed matrix of symbols, and sums of multiples of its rows: the inner loop of the one-word path.

use super::{Context, Lines};
use crate::symbol::Storage;
use cyclotome_field::Backend;
use cyclotome_field::kernel::Pack;
use cyclotome_field::lanes::{Job, Lanes, MAX_WIDTH};

#[derive(Clone)]
pub struct Matrix {
    /// Each column of packs, from top to bottom.
    packs: Lines,
    pub rows: usize,
    /// The packs in a row.
    pub width: usize,
}

impl Matrix {
    /// `fill` is given each row's number and its symbols to set.
    pub fn new<S: Storage>(
        backend: Backend,
        rows: usize,
        columns: usize,
        mut fill: impl FnMut(usize, &mut [S]),
    ) -> Self {
        let mut matrix =
            Self { packs: Lines::new(), rows, width: columns.div_ceil(backend.width()) };
        let bytes = matrix.packs.zeroed(rows * matrix.width * backend.width() * S::PLANES);
        backend.run(Filling { bytes, rows, columns, fill: &mut fill });
        matrix
    }
}

struct Filling<'a, S> {
    bytes: &'a mut [u8],
    rows: usize,
    columns: usize,
    fill: &'a mut dyn FnMut(usize, &mut [S]),
}

impl<S: Storage> Job for Filling<'_, S> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let mut symbols = alloc::vec![S::default(); self.columns];
        for row in 0..self.rows {
            (self.fill)(row, &mut symbols);
            for (column, symbols) in symbols.chunks(L::WIDTH).enumerate() {
                let at = column * self.rows + row;
                match S::PLANES {
                    1 => pack(symbols, &mut Pack::<L, 1>::view_mut(lanes, self.bytes)[at]),
                    _ => pack(symbols, &mut Pack::<L, 2>::view_mut(lanes, self.bytes)[at]),
                }
            }
        }
    }
}

/// Puts up to a vector's worth of symbols into the first lanes of `pack`.
#[inline(always)]
pub fn pack<L: Lanes, S: Storage, const P: usize>(symbols: &[S], pack: &mut Pack<L, P>) {
    match symbols.get(..L::WIDTH) {
        Some(whole) => (0..L::WIDTH).for_each(|lane| pack.set(lane, whole[lane].into())),
        None => {
            symbols.iter().enumerate().for_each(|(lane, &symbol)| pack.set(lane, symbol.into()))
        }
    }
}

/// The symbols of a pack, and then zeros.
#[inline(always)]
pub fn unpack<L: Lanes, S: Storage, const P: usize>(pack: &Pack<L, P>) -> [S; MAX_WIDTH] {
    let mut symbols = [S::default(); MAX_WIDTH];
    for (lane, symbol) in symbols[..L::WIDTH].iter_mut().enumerate() {
        *symbol = S::truncate(pack.get(lane));
    }
    symbols
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    /// For `N` columns of packs from `column` on, the sum of `symbols[i]` times row `first + i`.
    #[inline(always)]
    pub fn combine<const N: usize>(
        self,
        matrix: &Matrix,
        first: usize,
        column: usize,
        symbols: &[S],
    ) -> [Pack<L, P>; N] {
        let packs = Pack::view(self.lanes, matrix.packs.bytes());
        let mut columns: [&[Pack<L, P>]; N] = [&[]; N];
        for (at, rows) in columns.iter_mut().enumerate() {
            *rows = &packs[(column + at) * matrix.rows + first..][..symbols.len()];
        }
        let mut sums = [Pack::splat(self.lanes, 0); N];
        // Rows are added in pairs, which halves the chain of dependent XORs.
        let (pairs, last) = symbols.as_chunks();
        for (pair, &[a, b]) in pairs.iter().enumerate() {
            let (a, b) = (self.factor(a), self.factor(b));
            for at in 0..N {
                let [above, below] = columns[at].as_chunks().0[pair];
                sums[at] = sums[at] ^ (a.times(above) ^ b.times(below));
            }
        }
        for &symbol in last {
            for at in 0..N {
                sums[at] = sums[at] ^ self.factor(symbol).times(columns[at][symbols.len() - 1]);
            }
        }
        sums
    }

    /// [`Context::combine`] for the first columns, as many as `sums` has room for.
    pub fn combine_into(
        self,
        matrix: &Matrix,
        first: usize,
        symbols: &[S],
        sums: &mut [Pack<L, P>],
    ) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let (fours, rest) = sums.as_chunks_mut::<4>();
                for (at, four) in fours.iter_mut().enumerate() {
                    *four = self.combine(matrix, first, 4 * at, symbols);
                }
                for (at, sum) in (4 * fours.len()..).zip(rest) {
                    [*sum] = self.combine(matrix, first, at, symbols);
                }
            },
        );
    }
}
