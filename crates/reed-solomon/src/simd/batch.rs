//! Decodes many words, one in each lane.
//!
//! Clean words leave after their syndromes. The others wait until they fill a vector, so that a
//! batch with few bad words costs little more than a clean one.

use super::lines::carve;
use super::syndromes::Route;
use super::tile::{self, first_bits, lanes_in};
use super::{Context, encoder, errors};
use crate::Outcome;
use crate::algebra::Algebra;
use crate::many::Words;
use crate::symbol::Storage;
use alloc::vec::Vec;
use cyclotome_field::Backend;
use cyclotome_simd::Pack;
use cyclotome_simd::{Lanes, MAX_WIDTH};

/// A locator's length is kept in a byte.
const MOST_PARITY: usize = 254;
/// A vector of bad words costs about as much as this many one by one.
const FEW: u32 = 8;

#[derive(Clone)]
pub struct Tables<S: Storage, const P: usize> {
    pub route: Option<Route<S, P>>,
    pub interpolation: Vec<S>,
    errors: errors::Tables<S, P>,
}

impl<S: Storage, const P: usize> Tables<S, P> {
    pub fn new(algebra: &Algebra<S>, backend: Backend) -> Option<Self> {
        (algebra.params.parity() <= MOST_PARITY).then_some(())?;
        Some(Self {
            route: Route::find(algebra, backend),
            interpolation: encoder::interpolation(algebra),
            errors: errors::Tables::new(algebra, backend)?,
        })
    }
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
pub struct Dirty<'a, L: Lanes, const P: usize> {
    pub syndromes: &'a mut [Pack<L, P>],
    pub lanes: u64,
    pub words: [usize; MAX_WIDTH],
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn decode_many(self, tables: &Tables<S, P>, mut batch: Batch<'_, '_, S>) {
        let (n, parity, count) =
            (self.algebra.params.n, self.algebra.params.parity(), batch.words.count);
        let shared = (n + Route::room(&tables.route)).max(tables.errors.room(parity, batch.reach));
        batch.outcomes.fill(Outcome::Clean);
        cyclotome_simd::Scratch::new().lend((2 * parity + shared) * Pack::<L, P>::BYTES, |room| {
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
                self.syndromes(&tables.route, rows, fresh.syndromes, rest);
                fresh.lanes = !self.zeros(fresh.syndromes) & first_bits(some.len());
                if 4 * fresh.lanes.count_ones() as usize >= 3 * L::WIDTH {
                    fresh.words = core::array::from_fn(|lane| first + lane);
                    self.correct(&tables.errors, &fresh, &mut batch, room);
                    continue;
                }
                for lane in lanes_in(fresh.lanes) {
                    let free = waiting.lanes.trailing_ones() as usize;
                    for (to, from) in waiting.syndromes.iter_mut().zip(&*fresh.syndromes) {
                        to.set(free, from.get(lane));
                    }
                    (waiting.words[free], waiting.lanes) = (first + lane, first_bits(free + 1));
                    if free + 1 == L::WIDTH {
                        self.correct(&tables.errors, &waiting, &mut batch, room);
                        waiting.lanes = 0;
                    }
                }
            }
            if waiting.lanes.count_ones() >= FEW {
                return self.correct(&tables.errors, &waiting, &mut batch, room);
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
}
