//! Finds the errors of one word, with its roots and its positions across the lanes.

use super::Context;
use super::lines::carve;
use super::matrix::Matrix;
use crate::algebra::Algebra;
use crate::symbol::Storage;
use crate::workspace::Problem;
use cyclotome_field::Backend;
use cyclotome_field::kernel::Pack;
use cyclotome_field::lanes::Lanes;

/// The most symbols in a matrix of powers, unless a single column of packs has more.
const MOST_POWERS: usize = 1 << 17;

#[derive(Clone)]
pub struct Tables {
    /// Row i is the power that place i of a remainder stands for, of each of the first roots.
    roots: Matrix,
    /// The powers of `b^-d` for the first degrees d: the even powers, and then the odd ones.
    points: Matrix,
}

impl Tables {
    pub fn new<S: Storage>(algebra: &Algebra<S>, backend: Backend) -> Self {
        let (n, parity) = (algebra.params.n, algebra.params.parity());
        // Each row is a geometric series, which `series` gives the logarithms of.
        let powers = |rows: usize, columns: usize, series: &dyn Fn(usize) -> (usize, usize)| {
            Matrix::new(
                backend,
                rows,
                columns.min(MOST_POWERS / rows).next_multiple_of(backend.width()),
                |row, symbols: &mut [S]| {
                    let (mut log, ratio) = series(row);
                    for symbol in symbols {
                        (*symbol, log) = (algebra.power(log), algebra.plus(log, ratio));
                    }
                },
            )
        };
        let evens = parity / 2 + 1;
        Self {
            roots: powers(parity, parity, &|row| {
                let degree = algebra.place(parity, row);
                (algebra.times(degree, algebra.first_root), degree)
            }),
            points: powers(parity + 1, n, &|row| {
                (0, algebra.order - if row < evens { 2 * row } else { 2 * (row - evens) + 1 })
            }),
        }
    }
}

/// A polynomial whose planes are each in one piece, so that it can be read at any offset.
struct Planar<'a, const P: usize> {
    bytes: &'a mut [u8],
    len: usize,
}

impl<'a, const P: usize> Planar<'a, P> {
    #[inline(always)]
    fn new(room: &mut &'a mut [u8], len: usize) -> Self {
        Self { bytes: carve(room, P * len), len }
    }

    #[inline(always)]
    fn get<S: Storage>(&self, at: usize) -> S {
        S::truncate((0..P).fold(0, |symbol, plane| {
            symbol | u16::from(self.bytes[plane * self.len + at]) << (8 * plane)
        }))
    }

    #[inline(always)]
    fn set(&mut self, at: usize, symbol: u16) {
        (0..P).for_each(|plane| self.bytes[plane * self.len + at] = (symbol >> (8 * plane)) as u8);
    }

    #[inline(always)]
    fn load<L: Lanes>(&self, lanes: L, at: usize) -> Pack<L, P> {
        let high = (P - 1) * self.len + at;
        Pack::new(
            lanes,
            lanes.load(&self.bytes[at..at + L::WIDTH]),
            lanes.load(&self.bytes[high..high + L::WIDTH]),
        )
    }

    #[inline(always)]
    fn store<L: Lanes>(&mut self, lanes: L, at: usize, pack: Pack<L, P>) {
        for plane in 0..P {
            lanes.store(pack.plane(plane), &mut self.bytes[plane * self.len + at..][..L::WIDTH]);
        }
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn solve(self, problem: Problem<'_, S>) -> Option<()> {
        let Problem { remainder, erased, reach, found, scratch } = problem;
        let (parity, tables) = (remainder.len(), &self.simd.word);
        let [terms, turned, ..] = &mut scratch.rows;
        // The locator lies above its product with the syndromes.
        let (locator_at, width) = (parity + reach, tables.points.width.max(tables.roots.width));
        let (len, margin) = (
            (locator_at + reach + 1).next_multiple_of(L::WIDTH),
            parity.next_multiple_of(L::WIDTH),
        );

        scratch.lines.lend(P * (2 * len + margin + 4 * width * L::WIDTH), |mut room| {
            let (mut current, previous) =
                (Planar::new(&mut room, len), Planar::new(&mut room, margin + len));
            let packs = Pack::view_mut(self.lanes, room);
            self.syndromes(remainder, &mut current, packs, turned);
            current.set(locator_at, self.algebra.power(0).into());
            let count = self.berlekamp_massey(&mut current, previous, erased, reach)?;

            // The even and odd terms of the locator, and those of the evaluator.
            let parts = [
                (locator_at, 0, count + 1),
                (locator_at, 1, count + 1),
                (parity, 0, count),
                (parity, 1, count),
            ];
            let mut roots = 0;
            for first in (0..self.algebra.params.n).step_by(tables.points.width * L::WIDTH) {
                let degrees = (self.algebra.params.n - first).min(tables.points.width * L::WIDTH);
                let width = degrees.div_ceil(L::WIDTH);
                for ((start, odd, len), values) in
                    parts.into_iter().zip(packs.chunks_exact_mut(width))
                {
                    let terms = S::fit(terms, (len + 1 - odd) / 2);
                    terms
                        .iter_mut()
                        .enumerate()
                        .for_each(|(at, term)| *term = current.get(start + 2 * at + odd));
                    self.turn(terms, first, |at| self.algebra.order - (2 * at + odd));
                    self.combine_into(&tables.points, odd * (parity / 2 + 1), terms, values);
                }
                self.lanes.enter(
                    #[inline(always)]
                    || {
                        for at in 0..width {
                            let (odd, evaluator) = (
                                &packs[width + at],
                                &(packs[2 * width + at] ^ packs[3 * width + at]),
                            );
                            let mut zeros =
                                (packs[at] ^ *odd).zeros() & first_bits(degrees - at * L::WIDTH);
                            while zeros != 0 {
                                let lane = zeros.trailing_zeros() as usize;
                                let degree = first + at * L::WIDTH + lane;
                                let (evaluator, odd) =
                                    (S::truncate(evaluator.get(lane)), S::truncate(odd.get(lane)));
                                // The odd terms are the derivative times the point.
                                let slope = self.algebra.scale(odd, degree);
                                found.push(
                                    degree,
                                    self.algebra.error_value(degree, evaluator, slope),
                                );
                                (roots, zeros) = (roots + 1, zeros & (zeros - 1));
                            }
                        }
                    },
                );
            }
            (roots == count).then_some(())
        })
    }

    /// Multiplies each term by the `first`-th power of its `ratio`, so that a matrix of the first
    /// points serves for the points from `first` on.
    #[inline(always)]
    fn turn(self, terms: &mut [S], first: usize, ratio: impl Fn(usize) -> usize) {
        for (at, term) in terms.iter_mut().enumerate().filter(|_| first > 0) {
            *term = self.algebra.scale(*term, self.algebra.times(first, ratio(at)));
        }
    }

    fn syndromes(
        self,
        remainder: &[S],
        syndromes: &mut Planar<'_, P>,
        packs: &mut [Pack<L, P>],
        turned: &mut S::Row,
    ) {
        let (parity, matrix) = (remainder.len(), &self.simd.word.roots);
        for first in (0..parity).step_by(matrix.width * L::WIDTH) {
            let (terms, packs) = (
                S::fit(turned, parity),
                &mut packs[..(parity - first).div_ceil(L::WIDTH).min(matrix.width)],
            );
            terms.copy_from_slice(remainder);
            self.turn(terms, first, |place| self.algebra.place(parity, place));
            self.combine_into(matrix, 0, terms, packs);
            self.lanes.enter(
                #[inline(always)]
                || {
                    for (at, &pack) in (first..).step_by(L::WIDTH).zip(&*packs) {
                        let live = self.lanes.load(&LIVE[64 - (parity - at).min(64)..]);
                        syndromes.store(self.lanes, at, pack.if_bit(live, 7));
                    }
                },
            );
        }
    }

    /// Sarwate and Shanbhag's reformulation. `current` is the locator times a polynomial that has
    /// the syndromes at its bottom and a one far above them. So each discrepancy is there to be read,
    /// and at the end it holds the evaluator and the locator, whose length is returned.
    fn berlekamp_massey(
        self,
        current: &mut Planar<'_, P>,
        mut previous: Planar<'_, P>,
        erased: &[S],
        reach: usize,
    ) -> Option<usize> {
        let Self { lanes, algebra, .. } = self;
        let (parity, margin) = (algebra.params.parity(), previous.len - current.len);
        let mut current = Planar::<P> { bytes: current.bytes, len: current.len };
        lanes.enter(
            #[inline(always)]
            move || {
                for erasure in 0..=erased.len() {
                    for at in (0..current.len).step_by(L::WIDTH) {
                        previous.store(lanes, margin + at, current.load(lanes, at));
                    }
                    let Some(degree) = erased.get(erasure) else { break };
                    let locator = self.factor(algebra.power(degree.index()));
                    for at in (0..current.len).step_by(L::WIDTH) {
                        current.store(
                            lanes,
                            at,
                            current.load(lanes, at)
                                ^ locator.times(previous.load(lanes, margin + at - 1)),
                        );
                    }
                }

                // `previous` is `current` as it was `shift` steps ago, when its discrepancy was `scale`.
                let (mut len, mut shift, mut scale) =
                    (erased.len(), 0, self.factor(algebra.power(0)));
                for step in erased.len()..parity {
                    shift += 1;
                    let discrepancy: S = current.get(step);
                    if discrepancy.is_zero() {
                        continue;
                    }
                    let (factor, longer) =
                        (self.factor(discrepancy), len.max(step + 1 + erased.len() - len));
                    if longer > reach {
                        return None;
                    }
                    // From the top down, as each pack of `previous` is read by the one above it too.
                    for at in
                        ((step + 1) / L::WIDTH..(parity + reach + longer) / L::WIDTH + 1).rev()
                    {
                        let at = at * L::WIDTH;
                        let old = current.load(lanes, at);
                        current.store(
                            lanes,
                            at,
                            scale.times(old)
                                ^ factor.times(previous.load(lanes, margin + at - shift)),
                        );
                        if longer > len {
                            previous.store(lanes, margin + at, old);
                        }
                    }
                    if longer > len {
                        (len, shift, scale) = (longer, 0, factor);
                    }
                }
                Some(len)
            },
        )
    }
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

/// A mask of the first `count` bits, or of all.
#[inline(always)]
pub fn first_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}
