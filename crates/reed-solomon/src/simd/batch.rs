//! Encodes and decodes many words, one in each lane.
//!
//! Both start from the syndromes. Clean words leave there, and the others wait until they fill a
//! vector, so that a batch with few bad words costs little more than a clean one.

use super::evaluator::Evaluator;
use super::lines::carve;
use super::products::Basis;
use super::tile::{self, lanes_in};
use super::word::first_bits;
use super::{Context, Lines, massey};
use crate::algebra::Algebra;
use crate::many::Words;
use crate::symbol::Storage;
use crate::{Order, Outcome};
use alloc::vec::Vec;
use cyclotome_field::kernel::Pack;
use cyclotome_field::lanes::{Lanes, MAX_WIDTH};

/// A locator's length is kept in a byte.
const MOST_PARITY: usize = 254;

#[derive(Clone)]
pub struct Tables<S: Storage, const P: usize> {
    /// At the generator's roots.
    syndromes: Evaluator<S, P>,
    /// At `b^-d` for each degree d of a word, and at the squares of those points.
    points: Evaluator<S, P>,
    squares: Evaluator<S, P>,
    /// For each place of the parity, the weight of each syndrome in it.
    interpolation: Vec<S>,
    basis: Basis<P>,
}

impl<S: Storage, const P: usize> Tables<S, P> {
    pub fn new(algebra: &Algebra<S>) -> Option<Self> {
        let (n, parity, order) = (
            algebra.params.n,
            Some(algebra.params.parity()).filter(|&r| r <= MOST_PARITY)?,
            algebra.order,
        );
        Some(Self {
            syndromes: Evaluator::new(algebra, (algebra.first_root, 1), n, parity),
            points: Evaluator::new(algebra, (0, order - 1), parity / 2 + 1, n),
            squares: Evaluator::new(algebra, (0, order - 2), (parity / 2).div_ceil(2), n),
            interpolation: interpolation(algebra),
            basis: Basis::new(algebra)?,
        })
    }
}

/// Lagrange's polynomials for the roots: the generator over each of its factors, scaled.
fn interpolation<S: Storage>(algebra: &Algebra<S>) -> Vec<S> {
    let parity = algebra.params.parity();
    let (mut weights, mut quotient) =
        (alloc::vec![S::default(); parity * parity], alloc::vec![algebra.power(0); parity]);
    for j in 0..parity {
        for degree in (1..parity).rev() {
            quotient[degree - 1] = algebra.scale(quotient[degree], algebra.root(j))
                ^ algebra.power(algebra.generator()[degree].index());
        }
        let divisor = algebra.log(algebra.value(quotient.iter().copied().rev(), algebra.root(j)));
        for (degree, &coefficient) in quotient.iter().enumerate() {
            weights[algebra.place(parity, degree) * parity + j] =
                algebra.scale(coefficient, algebra.order - divisor);
        }
    }
    weights
}

/// Checked words to decode.
pub struct Batch<'a, 'w, S> {
    pub words: Words<'w, S>,
    /// The most errors in a word.
    pub reach: usize,
    pub outcomes: &'a mut [Outcome],
    /// Decodes one word by itself.
    pub alone: &'a mut dyn FnMut(&mut Words<'w, S>, usize) -> Outcome,
}

/// Words that are not clean: their syndromes, the lanes in use, and the word in each of those.
struct Dirty<'a, L: Lanes, const P: usize> {
    syndromes: &'a mut [Pack<L, P>],
    lanes: u64,
    words: [usize; MAX_WIDTH],
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn encode_many(self, tables: &Tables<S, P>, mut words: Words<'_, S>) {
        let params = &self.algebra.params;
        let (parity, is_high_first) = (params.parity(), params.order == Order::HighFirst);
        let first_parity = if is_high_first { params.k } else { 0 };
        Lines::new().lend(
            (params.n + 2 * parity + tables.syndromes.room()) * Pack::<L, P>::BYTES,
            |room| {
                let mut room = Pack::view_mut(self.lanes, room);
                let [rows, syndromes, sums] =
                    [params.n, parity, parity].map(|len| carve(&mut room, len));
                for first in (0..words.count).step_by(L::WIDTH) {
                    let some = first..words.count.min(first + L::WIDTH);
                    tile::load(self.lanes, &words, some.clone(), rows);
                    Pack::bytes_mut(&mut rows[first_parity..][..parity]).fill(0);
                    self.evaluate(&tables.syndromes, (rows, is_high_first), syndromes, room);
                    self.interpolate(&tables.interpolation, syndromes, sums);
                    tile::store(self.lanes, (sums, syndromes), &mut words, some, first_parity);
                }
            },
        );
    }

    /// The parity that cancels `syndromes`.
    fn interpolate(self, weights: &[S], syndromes: &[Pack<L, P>], parity: &mut [Pack<L, P>]) {
        let len = syndromes.len();
        self.lanes.enter(
            #[inline(always)]
            move || {
                // Four sums share each load. The last four may overlap those before them.
                for first in (0..len).step_by(4) {
                    let places = [0, 1, 2, 3].map(|at| (first + at).min(len - 1));
                    let (rows, mut sums) = (
                        places.map(|place| &weights[place * len..][..len]),
                        [Pack::splat(self.lanes, 0); 4],
                    );
                    for (j, &syndrome) in syndromes.iter().enumerate() {
                        for at in 0..4 {
                            sums[at] = sums[at] ^ self.factor(rows[at][j]).times(syndrome);
                        }
                    }
                    for at in 0..4 {
                        parity[places[at]] = sums[at];
                    }
                }
            },
        );
    }

    pub fn decode_many(self, tables: &Tables<S, P>, mut batch: Batch<'_, '_, S>) {
        let (n, parity, count) =
            (self.algebra.params.n, self.algebra.params.parity(), batch.words.count);
        let transforms = tables.syndromes.room().max(tables.points.room());
        let packs = 2 * parity
            + 2 * n
            + massey::room(parity, batch.reach)
            + root_room::<P>(batch.reach)
            + transforms;
        batch.outcomes.fill(Outcome::Clean);
        Lines::new().lend(packs * Pack::<L, P>::BYTES, |room| {
            let mut room = Pack::view_mut(self.lanes, room);
            let [mut fresh, mut waiting] = [(); 2].map(|()| Dirty {
                syndromes: carve(&mut room, parity),
                lanes: 0,
                words: [0; MAX_WIDTH],
            });
            for first in (0..count).step_by(L::WIDTH) {
                let ((rows, rest), some) =
                    (room.split_at_mut(n), first..count.min(first + L::WIDTH));
                tile::load(self.lanes, &batch.words, some.clone(), rows);
                self.evaluate(
                    &tables.syndromes,
                    (rows, self.algebra.params.order == Order::HighFirst),
                    fresh.syndromes,
                    rest,
                );
                fresh.lanes = !self.zeros(fresh.syndromes) & first_bits(some.len());
                if 4 * fresh.lanes.count_ones() as usize >= 3 * L::WIDTH {
                    fresh.words = core::array::from_fn(|lane| first + lane);
                    self.correct(tables, &fresh, &mut batch, room);
                    continue;
                }
                for lane in lanes_in(fresh.lanes) {
                    let free = waiting.lanes.trailing_ones() as usize;
                    waiting
                        .syndromes
                        .iter_mut()
                        .zip(&*fresh.syndromes)
                        .for_each(|(to, from)| to.set(free, from.get(lane)));
                    (waiting.words[free], waiting.lanes) = (first + lane, first_bits(free + 1));
                    if free + 1 == L::WIDTH {
                        self.correct(tables, &waiting, &mut batch, room);
                        waiting.lanes = 0;
                    }
                }
            }
            // A vector costs about as much as this many words one by one.
            if waiting.lanes.count_ones() >= 6 {
                return self.correct(tables, &waiting, &mut batch, room);
            }
            for word in lanes_in(waiting.lanes).map(|lane| waiting.words[lane]) {
                batch.outcomes[word] = (batch.alone)(&mut batch.words, word);
            }
        });
    }

    /// The lanes in which all of `packs` are zero.
    fn zeros(self, packs: &[Pack<L, P>]) -> u64 {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let mut zeros = u64::MAX;
                for pack in packs {
                    zeros &= pack.zeros();
                }
                zeros
            },
        )
    }

    fn correct(
        self,
        tables: &Tables<S, P>,
        dirty: &Dirty<'_, L, P>,
        batch: &mut Batch<'_, '_, S>,
        mut room: &mut [Pack<L, P>],
    ) {
        let (algebra, n, reach) = (self.algebra, self.algebra.params.n, batch.reach);
        let lens = [n, n, massey::room(dirty.syndromes.len(), reach), root_room::<P>(reach)];
        let [values, slopes, solving, roots] = lens.map(|len| carve(&mut room, len));
        let solved = massey::solve(self.lanes, &tables.basis, dirty.syndromes, reach, solving);
        self.evaluate(&tables.points, (solved.locator, false), values, room);
        let (roots, counts) =
            self.roots(values, dirty.lanes, Pack::bytes_mut(roots).as_chunks_mut().0);

        let (mut good, mut starts) = (0u64, [0; MAX_WIDTH]);
        let Words { ref mut symbols, count, is_interleaved, .. } = batch.words;
        let (word_step, symbol_step) = if is_interleaved { (1, count) } else { (n, 1) };
        for lane in lanes_in(dirty.lanes) {
            let is_good = counts[lane] == solved.lens[lane];
            good |= u64::from(is_good) << lane;
            starts[lane] = dirty.words[lane] * word_step;
            batch.outcomes[dirty.words[lane]] =
                if is_good { Outcome::Corrected(counts[lane].into()) } else { Outcome::Failed };
        }
        self.evaluate(&tables.points, (solved.evaluator, false), values, room);
        self.evaluate(&tables.squares, (solved.odd, false), slopes, room);
        for root in roots.iter().map(|&root| u32::from_ne_bytes(root) as usize) {
            let (degree, lane) = (root / MAX_WIDTH, root % MAX_WIDTH);
            if good >> lane & 1 == 1 {
                let (evaluator, slope) =
                    (S::truncate(values[degree].get(lane)), S::truncate(slopes[degree].get(lane)));
                symbols[starts[lane] + algebra.place(n, degree) * symbol_step] ^=
                    algebra.error_value(degree, evaluator, slope);
            }
        }
    }

    /// Lists the zeros of `values` in some lanes, as `degree * MAX_WIDTH + lane`, and counts each lane's.
    fn roots<'a>(
        self,
        values: &[Pack<L, P>],
        lanes: u64,
        list: &'a mut [[u8; 4]],
    ) -> (&'a [[u8; 4]], [u8; MAX_WIDTH]) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let (mut len, mut counts) = (0, [0u8; MAX_WIDTH]);
                for (degree, value) in values.iter().enumerate() {
                    for (lane, count) in counts[..L::WIDTH].iter_mut().enumerate() {
                        *count = count.wrapping_add((value.get(lane) == 0).into());
                    }
                    // Writing a few entries whether or not they exist saves a mispredicted branch.
                    let mut zeros = value.zeros() & lanes;
                    let end = len + zeros.count_ones() as usize;
                    while {
                        for entry in &mut list[len..len + L::WIDTH / 8] {
                            *entry = ((degree * MAX_WIDTH) as u32 + zeros.trailing_zeros())
                                .to_ne_bytes();
                            zeros &= zeros.wrapping_sub(1);
                        }
                        len += L::WIDTH / 8;
                        zeros != 0
                    } {}
                    len = end;
                }
                (&list[..len], counts)
            },
        )
    }
}

/// The packs that hold a list of every lane's roots, and what is written past its end.
fn root_room<const P: usize>(reach: usize) -> usize {
    (4 * reach + 1).div_ceil(P)
}
