//! From each lane's syndromes to its corrections: its locator, the roots, and Forney's formula.

use super::batch::{Batch, Dirty};
use super::lines::carve;
use super::massey::{self, Solutions};
use super::products::{Basis, ByBits, ByInstruction, ByLogs, Products, Way};
use super::roots::Points;
use super::{Context, tile::lanes_in};
use crate::Outcome;
use crate::algebra::Algebra;
use crate::many::Words;
use crate::symbol::Storage;
use alloc::vec::Vec;
use cyclotome_field::Backend;
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

#[derive(Clone)]
pub struct Tables<S, const P: usize> {
    basis: Basis<P>,
    points: Points<S>,
    /// For each position, and for 256 at least: its root, and its factor in Forney's formula.
    places: Vec<[S; 2]>,
}

impl<S: Storage, const P: usize> Tables<S, P> {
    pub fn new(algebra: &Algebra<S>, backend: Backend) -> Option<Self> {
        let n = algebra.params.n;
        let place = |position: usize| {
            let degree = algebra.params.degree_at(position % n);
            [
                algebra.locator_root(degree),
                algebra.power(algebra.plus(algebra.weight(degree), degree)),
            ]
        };
        Some(Self {
            basis: Basis::new(algebra, backend)?,
            points: Points::new(algebra),
            places: (0..n.max(256)).map(place).collect(),
        })
    }

    /// The packs that [`Context::correct`] needs.
    pub fn room(&self, parity: usize, reach: usize) -> usize {
        massey::room(&self.basis, parity, reach) + 4 * (reach + 1) + self.points.room()
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn correct(
        self,
        tables: &Tables<S, P>,
        dirty: &Dirty<'_, L, P>,
        batch: &mut Batch<'_, '_, S>,
        room: &mut [Pack<L, P>],
    ) {
        let lanes = self.lanes;
        // The constants keep a back end from compiling the ways that it is never given.
        match tables.basis.way {
            Way::Instruction if const { L::HAS_AFFINE_MAP && P == 1 } => {
                self.correct_by(ByInstruction(lanes), tables, dirty, batch, room)
            }
            Way::Logs(halves) if const { !L::HAS_AFFINE_MAP && P == 1 } => {
                self.correct_by(ByLogs(lanes, halves), tables, dirty, batch, room)
            }
            Way::Bits { degree, ref times_x } => {
                self.correct_by(ByBits { lanes, degree, times_x }, tables, dirty, batch, room)
            }
            _ => unreachable!("the basis was made for this back end"),
        }
    }

    fn correct_by<const N: usize>(
        self,
        products: impl Products<L, P, N>,
        tables: &Tables<S, P>,
        dirty: &Dirty<'_, L, P>,
        batch: &mut Batch<'_, '_, S>,
        mut room: &mut [Pack<L, P>],
    ) {
        let (basis, reach) = (&tables.basis, batch.reach);
        let solving = carve(&mut room, massey::room(basis, dirty.syndromes.len(), reach));
        let solutions = massey::solve(self.lanes, products, basis, dirty.syndromes, reach, solving);
        let most = solutions.evaluator.len();
        let padded = most.next_multiple_of(2);
        let [locator, positions, errors, spare] =
            [most + 1, most, padded, padded].map(|len| carve(&mut room, len));
        self.lanes.enter(
            #[inline(always)]
            || {
                for (symbol, &coefficient) in locator.iter_mut().zip(solutions.locator) {
                    *symbol = basis.to_symbols.times(coefficient);
                }
            },
        );
        let counts = self.roots(&tables.points, locator, positions, room);
        self.forney(products, tables, &solutions, positions, [errors, spare]);

        let Words { ref mut symbols, n, count, is_interleaved } = batch.words;
        let (word_step, symbol_step) = if is_interleaved { (1, count) } else { (n, 1) };
        for lane in lanes_in(dirty.lanes) {
            let (word, len) = (dirty.words[lane], counts[lane]);
            if len != solutions.lens[lane] {
                batch.outcomes[word] = Outcome::Failed;
                continue;
            }
            // No error's value is zero, as the locator is the shortest.
            batch.outcomes[word] = Outcome::Corrected(len.into());
            let symbols = &mut symbols[word * word_step..];
            for (position, error) in positions[..len.into()].iter().zip(&*errors) {
                symbols[usize::from(position.get(lane)) * symbol_step] ^=
                    S::truncate(error.get(lane));
            }
        }
    }

    /// Sets `errors[k]` to each lane's error at `positions[k]`, if it has a root there. The errors
    /// and the room are padded to pairs.
    fn forney<const N: usize>(
        self,
        products: impl Products<L, P, N>,
        Tables { basis, places, .. }: &Tables<S, P>,
        Solutions { locator, evaluator, .. }: &Solutions<'_, L, P>,
        positions: &[Pack<L, P>],
        [errors, room]: [&mut [Pack<L, P>]; 2],
    ) {
        // The steps are separate loops, since reading a vector stalls on bytes that were just set.
        self.lanes.enter(
            #[inline(always)]
            move || {
                let places = if P == 1 { &places[..256] } else { places };
                for ((position, root), error) in positions.iter().zip(&mut *room).zip(&mut *errors)
                {
                    for lane in 0..L::WIDTH {
                        let [point, weight] = places[usize::from(position.get(lane))];
                        root.set(lane, point.into());
                        error.set(lane, weight.into());
                    }
                }
                // Each root gives way to the locator's derivative there.
                let pairs = room.as_chunks_mut::<2>().0.iter_mut();
                for (pair, errors) in pairs.zip(errors.as_chunks_mut::<2>().0) {
                    let [x, y] =
                        [basis.from_symbols.times(pair[0]), basis.from_symbols.times(pair[1])];
                    let squares = [products.product(x, x), products.product(y, y)];
                    *pair = products.values(locator[1..].iter().step_by(2), squares);
                    for (error, value) in
                        errors.iter_mut().zip(products.values(evaluator.iter(), [x, y]))
                    {
                        *error = products.product(basis.from_symbols.times(*error), value);
                    }
                }
                for slope in &mut room[..positions.len()] {
                    *slope = products.inverse(basis, *slope);
                }
                for (error, &inverse) in errors.iter_mut().zip(&room[..positions.len()]) {
                    *error = basis.to_symbols.times(products.product(inverse, *error));
                }
            },
        );
    }
}
