//! Encodes many words, one in each lane. The parity is what cancels the message's syndromes.

use super::batch::Tables;
use super::lines::carve;
use super::syndromes::Route;
use super::{Context, tile};
use crate::Order;
use crate::algebra::Algebra;
use crate::many::Words;
use crate::symbol::Storage;
use alloc::{vec, vec::Vec};
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

/// For each place of the parity, the weight of each syndrome in it. These are Lagrange's
/// polynomials for the roots: the generator over each of its factors, scaled.
pub fn interpolation<S: Storage>(algebra: &Algebra<S>) -> Vec<S> {
    let parity = algebra.params.parity();
    let (mut weights, mut quotient) =
        (vec![S::default(); parity * parity], vec![algebra.power(0); parity]);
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

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn encode_many(self, tables: &Tables<S, P>, mut words: Words<'_, S>) {
        let (params, parity) = (&self.algebra.params, self.algebra.params.parity());
        let first_parity = if params.order == Order::HighFirst { params.k } else { 0 };
        let packs = params.n + 2 * parity + Route::room(&tables.route);
        cyclotome_simd::Scratch::new().lend(packs * Pack::<L, P>::BYTES, |room| {
            let mut room = Pack::view_mut(self.lanes, room);
            let [rows, syndromes, sums] =
                [params.n, parity, parity].map(|len| carve(&mut room, len));
            for first in (0..words.count).step_by(L::WIDTH) {
                let some = first..words.count.min(first + L::WIDTH);
                tile::load(self.lanes, &words, some.clone(), rows);
                Pack::bytes_mut(&mut rows[first_parity..][..parity]).fill(0);
                self.syndromes(&tables.route, rows, syndromes, room);
                self.interpolate(&tables.interpolation, syndromes, sums);
                tile::store(self.lanes, sums, &mut words, some, first_parity);
            }
        });
    }

    fn interpolate(self, weights: &[S], syndromes: &[Pack<L, P>], parity: &mut [Pack<L, P>]) {
        let len = syndromes.len();
        self.lanes.enter(
            #[inline(always)]
            move || {
                // Four sums share each load. Spare ones repeat the last place.
                for first in (0..len).step_by(4) {
                    let places = [0, 1, 2, 3].map(|at| (first + at).min(len - 1));
                    let rows = places.map(|place| &weights[place * len..][..len]);
                    let mut sums = [Pack::splat(self.lanes, 0); 4];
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
}
