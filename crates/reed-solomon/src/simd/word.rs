//! Finds the errors of one word, with its roots and its positions across the lanes.

use super::Context;
use super::matrix::Matrix;
use super::tile::{first_bits, lanes_in};
use crate::algebra::Algebra;
use crate::symbol::Storage;
use crate::workspace::{Corrections, Problem};
use cyclotome_field::Backend;
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

/// The most symbols in a matrix of powers, unless a single strip has more.
const MOST_POWERS: usize = 1 << 18;
/// The packs of positions that are searched at once.
const STRIP: usize = 4;

#[derive(Clone)]
pub struct Tables {
    /// Row i is the power that place i of a remainder stands for, of each of the first roots.
    roots: Matrix<1>,
    /// The powers of `b^-d` for the first degrees d: the even powers, and then the odd ones.
    points: Matrix<STRIP>,
}

impl Tables {
    pub fn new<S: Storage>(algebra: &Algebra<S>, backend: Backend) -> Self {
        let (n, parity) = (algebra.params.n, algebra.params.parity());
        let series = |mut log: usize, ratio: usize, symbols: &mut [S]| {
            for symbol in symbols {
                (*symbol, log) = (algebra.power(log), algebra.plus(log, ratio));
            }
        };
        let (evens, most) = (parity / 2 + 1, MOST_POWERS / (parity + 1));
        Self {
            roots: Matrix::new(backend, parity, parity.min(most), |row, symbols| {
                let degree = algebra.place(parity, row);
                series(algebra.times(degree, algebra.first_root), degree, symbols);
            }),
            points: Matrix::new(backend, parity + 1, n.min(most), |row, symbols| {
                series(
                    0,
                    algebra.order - if row < evens { 2 * row } else { 2 * (row - evens) + 1 },
                    symbols,
                );
            }),
        }
    }
}

/// A polynomial's even coefficients and its odd ones.
type Halves<'a, S> = [&'a mut [S]; 2];

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn solve(self, problem: Problem<'_, S>) -> Option<()> {
        let Problem { remainder, erased, reach, found, scratch } = problem;
        let (len, [locator, evaluator, ..]) = (self.state_len(reach), &mut scratch.rows);
        scratch.lines.lend(2 * len * Pack::<L, P>::BYTES, move |room| {
            self.lanes.enter(
                #[inline(always)]
                move || {
                    let (state, spare) = Pack::view_mut(self.lanes, room).split_at_mut(len);
                    self.first_state(remainder, state);
                    let count = self.berlekamp_massey(state, spare, erased, reach)?;
                    let locator = halves(state, reach, S::fit(locator, count + 1));
                    let evaluator = halves(state, 0, S::fit(evaluator, count));
                    (self.search(locator, evaluator, found) == count).then_some(())
                },
            )
        })
    }

    /// Puts the syndromes at the start of `state`.
    #[inline(always)]
    fn first_state(self, remainder: &mut [S], state: &mut [Pack<L, P>]) {
        let (parity, matrix, mut strip) = (remainder.len(), &self.simd.word.roots, 0);
        for (at, pack) in state[..parity.div_ceil(L::WIDTH)].iter_mut().enumerate() {
            if strip == matrix.strips {
                self.turn(remainder, strip * L::WIDTH, |place| self.algebra.place(parity, place));
                strip = 0;
            }
            let [syndromes] = self.combine(matrix, strip, 0, remainder);
            let live = self.lanes.load(&LIVE[64 - (parity - at * L::WIDTH).min(64)..][..64]);
            (*pack, strip) = (syndromes.if_bit(live, 7), strip + 1);
        }
    }

    /// Notes the error at each root of the locator, and counts the roots.
    #[inline(always)]
    fn search<'a>(
        self,
        mut locator: Halves<'a, S>,
        mut evaluator: Halves<'a, S>,
        found: &mut Corrections<S>,
    ) -> usize {
        let (algebra, matrix, span) = (self.algebra, &self.simd.word.points, STRIP * L::WIDTH);
        let (n, odd_rows, mut roots) = (algebra.params.n, algebra.params.parity() / 2 + 1, 0);
        let mut strips = 0..matrix.strips;
        for first in (0..n.div_ceil(span)).map(|strip| strip * span) {
            let strip = strips.next().unwrap_or_else(|| {
                for (odd, terms) in
                    locator.iter_mut().enumerate().chain(evaluator.iter_mut().enumerate())
                {
                    self.turn(terms, matrix.strips * span, |at| algebra.order - (2 * at + odd));
                }
                strips = 1..matrix.strips;
                0
            });
            let odds = self.combine(matrix, strip, odd_rows, locator[1]);
            let evens = self.combine_from_constant(strip, locator[0]);
            let mut zeros = [0; STRIP];
            for at in 0..STRIP {
                zeros[at * L::WIDTH / 64] |= (evens[at] ^ odds[at]).zeros() << (at * L::WIDTH % 64);
            }
            if zeros.iter().fold(0, |all, zeros| all | zeros) == 0 {
                continue;
            }
            let mut values = self.combine_from_constant(strip, evaluator[0]);
            for (value, odd) in
                values.iter_mut().zip(self.combine(matrix, strip, odd_rows, evaluator[1]))
            {
                *value = *value ^ odd;
            }
            for (offset, zeros) in (0..span.min(n - first)).step_by(64).zip(zeros) {
                for bit in lanes_in(zeros & first_bits(n - first - offset)) {
                    let lane = (offset + bit) % span;
                    let [value, odd] =
                        [&values, &odds].map(|packs| S::truncate(packs[lane / L::WIDTH].get(lane)));
                    found.push(first + lane, algebra.error_value(first + lane, value, odd));
                    roots += 1;
                }
            }
        }
        roots
    }

    /// The values of even terms, of which the first needs no product.
    #[inline(always)]
    fn combine_from_constant(self, strip: usize, terms: &[S]) -> [Pack<L, P>; STRIP] {
        let mut sums = self.combine(&self.simd.word.points, strip, 1, &terms[1..]);
        for sum in &mut sums {
            *sum = *sum ^ Pack::splat(self.lanes, terms[0].into());
        }
        sums
    }

    /// Multiplies each term by a power of its `ratio`, so that a matrix of `steps` points serves
    /// for as many more.
    #[inline(never)]
    fn turn(self, terms: &mut [S], steps: usize, ratio: impl Fn(usize) -> usize) {
        for (at, term) in terms.iter_mut().enumerate() {
            *term = self.algebra.scale(*term, self.algebra.times(steps, ratio(at)));
        }
    }
}

/// Sorts as many coefficients as fill `room`, from `start` on.
#[inline(always)]
fn halves<'a, L: Lanes, S: Storage, const P: usize>(
    state: &[Pack<L, P>],
    start: usize,
    room: &'a mut [S],
) -> Halves<'a, S> {
    let (evens, odds) = room.split_at_mut(room.len().div_ceil(2));
    let coefficient = |at: usize| S::truncate(state[(start + at) / L::WIDTH].get(start + at));
    evens.iter_mut().enumerate().for_each(|(at, term)| *term = coefficient(2 * at));
    odds.iter_mut().enumerate().for_each(|(at, term)| *term = coefficient(2 * at + 1));
    [evens, odds]
}

/// A window on this has as many bytes of ones as are wanted, and then zeros.
static LIVE: [u8; 128] = {
    let mut bytes = [0; 128];
    let mut at = 0;
    while at < 64 {
        bytes[at] = 0xff;
        at += 1;
    }
    bytes
};
