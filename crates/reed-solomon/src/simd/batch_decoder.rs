//! Decodes many words, one in each lane.
//!
//! Clean words leave after their syndromes. The others wait until they fill a vector, so that a
//! batch with few bad words costs little more than a clean one.

use super::batch_syndromes::BatchSyndromes;
use crate::definition::Definition;
use crate::engine::Batch;
use crate::outcome::Outcome;
use crate::tuning;
use cyclotome_codes::{Order, Params};
use cyclotome_field::packed::PackedField;
use cyclotome_kernel::tile;
use cyclotome_locator::lanes;
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, Scratch, Symbol, carve, mask};

pub struct BatchDecoder<L, S, const P: usize> {
    params: Params,
    locator: lanes::Decoder<L, S, P>,
}

/// Words that are not clean.
struct BadWords<'a, L: Lanes, const P: usize> {
    syndromes: &'a mut [Pack<L, P>],
    /// The lanes that are in use.
    lanes: u64,
    /// The word in each of those.
    words: [usize; MAX_WIDTH],
}

impl<'a, L: Lanes, const P: usize> BadWords<'a, L, P> {
    fn new(syndromes: &'a mut [Pack<L, P>]) -> Self {
        Self { syndromes, lanes: 0, words: [0; MAX_WIDTH] }
    }

    /// Copies a lane of `syndromes` into the first free one.
    fn push(&mut self, word: usize, syndromes: &[Pack<L, P>], lane: usize) {
        let free = self.lanes.trailing_ones() as usize;
        for (to, from) in self.syndromes.iter_mut().zip(syndromes) {
            to.set(free, from.get(lane));
        }
        self.words[free] = word;
        self.lanes |= 1 << free;
    }
}

impl<L: Lanes, S: Symbol, const P: usize> BatchDecoder<L, S, P> {
    pub fn new(lanes: L, code: &Definition<S>) -> Self {
        Self { params: code.params, locator: lanes::Decoder::new(lanes, &code.check) }
    }

    pub fn run(
        &self,
        field: PackedField<'_, L, S, P>,
        syndromes_of: &BatchSyndromes<S, P>,
        mut batch: Batch<'_, '_, S>,
    ) {
        let (n, parity) = (self.params.n, self.params.parity());
        let count = batch.words.column_count();
        batch.outcomes.fill(Outcome::Clean);

        // Finding syndromes and correcting take turns with the same scratch.
        let shared = (n + syndromes_of.scratch_len()).max(self.locator.scratch_len(batch.radius));
        Scratch::new().lend_packs(field.lanes, 2 * parity + shared, |mut scratch| {
            let mut fresh = BadWords::new(carve(&mut scratch, parity));
            let mut waiting = BadWords::new(carve(&mut scratch, parity));
            for first in (0..count).step_by(L::WIDTH) {
                let columns = first..count.min(first + L::WIDTH);
                let (rows, rest) = scratch.split_at_mut(n);
                tile::load(
                    field.lanes,
                    batch.words.shared(),
                    columns.clone(),
                    Pack::bytes_mut(rows),
                );
                syndromes_of.run(field, rows, fresh.syndromes, rest);
                fresh.lanes = !all_zero(field.lanes, fresh.syndromes) & mask::first(columns.len());

                if tuning::corrects_in_place(fresh.lanes.count_ones() as usize, L::WIDTH) {
                    fresh.words = core::array::from_fn(|lane| first + lane);
                    self.correct(field, &fresh, &mut batch, scratch);
                    continue;
                }
                for lane in mask::lanes(fresh.lanes) {
                    waiting.push(first + lane, fresh.syndromes, lane);
                    if waiting.lanes == mask::first(L::WIDTH) {
                        self.correct(field, &waiting, &mut batch, scratch);
                        waiting.lanes = 0;
                    }
                }
            }

            if waiting.lanes.count_ones() >= tuning::WORDS_PER_VECTOR {
                return self.correct(field, &waiting, &mut batch, scratch);
            }
            for word in mask::lanes(waiting.lanes).map(|lane| waiting.words[lane]) {
                batch.outcomes[word] = (batch.decode_alone)(&mut batch.words, word);
            }
        });
    }

    fn correct(
        &self,
        field: PackedField<'_, L, S, P>,
        bad: &BadWords<'_, L, P>,
        batch: &mut Batch<'_, '_, S>,
        scratch: &mut [Pack<L, P>],
    ) {
        let found = self.locator.solve(field, bad.syndromes, batch.radius, scratch);

        // In memory a degree is a fixed step on from the one below it, forwards or backwards.
        let row_step = batch.words.offset(1, 0) as isize;
        let degree_step = if self.params.order == Order::HighFirst { -row_step } else { row_step };
        for lane in mask::lanes(bad.lanes) {
            let word = bad.words[lane];
            let Ok(errors) = found.of_lane(lane) else {
                batch.outcomes[word] = Outcome::Failed;
                continue;
            };
            batch.outcomes[word] = Outcome::Corrected(errors.len());
            let constant_term = batch.words.offset(self.params.degree_at(0), word);
            let symbols = batch.words.symbols_mut();
            for (degree, value) in errors {
                let offset = constant_term.wrapping_add_signed(degree as isize * degree_step);
                symbols[offset] ^= S::truncate(value);
            }
        }
    }
}

/// The lanes in which all of `packs` are zero.
fn all_zero<L: Lanes, const P: usize>(lanes: L, packs: &[Pack<L, P>]) -> u64 {
    lanes.enter(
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
