//! Encodes many words, one in each lane.
//!
//! A codeword's syndromes are zero, so its parity has those of its message. That is the parity's
//! value at each of the r roots, and Lagrange's formula gives its r coefficients.

use super::batch_syndromes::BatchSyndromes;
use crate::definition::Definition;
use crate::engine::Words;
use alloc::{vec, vec::Vec};
use cyclotome_codes::Order;
use cyclotome_field::{Exponent, Factor, packed::PackedField};
use cyclotome_kernel::tile;
use cyclotome_simd::{Lanes, Pack, Scratch, Symbol, carve};

/// This many sums share each load of a syndrome.
const SUMS: usize = 4;

pub struct BatchEncoder<S> {
    /// For each place of the parity, the weight of each syndrome in it.
    weights: Vec<S>,
}

impl<S: Symbol> BatchEncoder<S> {
    /// Lagrange's polynomial for a root is the generator over that root's factor, scaled to be one there.
    pub fn new(code: &Definition<S>) -> Self {
        let (logs, len) = (code.logs(), code.params.parity());
        let mut weights = vec![S::ZERO; len * len];
        let mut quotient = vec![logs.one(); len];
        for (j, root) in code.check.roots().enumerate() {
            for degree in (1..len).rev() {
                let coefficient = logs.power(Exponent::from_stored(code.generator()[degree]));
                quotient[degree - 1] = logs.scale(quotient[degree], root) ^ coefficient;
            }
            let normaliser = logs.inverse(logs.value(quotient.iter().copied().rev(), root));
            for (degree, &coefficient) in quotient.iter().enumerate() {
                weights[code.place(len, degree) * len + j] = logs.mul(coefficient, normaliser);
            }
        }
        Self { weights }
    }

    pub fn run<L: Lanes, const P: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        syndromes_of: &BatchSyndromes<S, P>,
        mut words: Words<'_, S>,
    ) {
        let params = &syndromes_of.params;
        let places = match params.order {
            Order::HighFirst => params.k..params.n,
            _ => 0..params.parity(),
        };
        let packs = params.n + 2 * places.len() + syndromes_of.scratch_len();
        Scratch::new().lend_packs(field.lanes, packs, |mut scratch| {
            let rows = carve(&mut scratch, params.n);
            let syndromes = carve(&mut scratch, places.len());
            let parity = carve(&mut scratch, places.len());
            for first in (0..words.column_count()).step_by(L::WIDTH) {
                let columns = first..words.column_count().min(first + L::WIDTH);
                tile::load(field.lanes, words.shared(), columns.clone(), Pack::bytes_mut(rows));
                Pack::bytes_mut(&mut rows[places.clone()]).fill(0);
                syndromes_of.run(field, rows, syndromes, scratch);
                self.interpolate(field, syndromes, parity);
                tile::store(
                    field.lanes,
                    Pack::bytes(parity),
                    &mut words.select(places.clone()),
                    columns,
                );
            }
        });
    }

    fn interpolate<L: Lanes, const P: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        syndromes: &[Pack<L, P>],
        parity: &mut [Pack<L, P>],
    ) {
        Pack::bytes_mut(parity).fill(0);
        self.add_products(field.lanes, syndromes, parity, move |weight| field.low_factor(weight));
        if P == 2 && field.is_split() {
            self.add_products(field.lanes, syndromes, parity, move |weight| {
                field.high_factor(weight)
            });
        }
    }

    fn add_products<'a, L: Lanes, const P: usize>(
        &self,
        lanes: L,
        syndromes: &[Pack<L, P>],
        parity: &mut [Pack<L, P>],
        factor: impl Fn(S) -> &'a Factor<P>,
    ) {
        let len = syndromes.len();
        lanes.enter(
            #[inline(always)]
            move || {
                for first in (0..len).step_by(SUMS) {
                    // Spare sums repeat the last place.
                    let places: [usize; SUMS] =
                        core::array::from_fn(|at| (first + at).min(len - 1));
                    let weights = places.map(|place| &self.weights[place * len..][..len]);
                    let mut sums = places.map(|place| parity[place]);
                    for (j, &syndrome) in syndromes.iter().enumerate() {
                        for at in 0..SUMS {
                            sums[at] ^= factor(weights[at][j]).times(syndrome);
                        }
                    }
                    for at in 0..SUMS {
                        parity[places[at]] = sums[at];
                    }
                }
            },
        );
    }
}
