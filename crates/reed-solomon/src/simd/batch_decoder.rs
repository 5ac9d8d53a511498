//! Decodes many words, one in each lane.
//!
//! Clean words leave after their syndromes, and so do words that the shared erasures explain. The
//! others wait until they fill a vector, so that a batch with few bad words costs little more than a
//! clean one.

use super::bad_words::BadWords;
use super::batch_erasures::BatchErasures;
use super::batch_syndromes::BatchSyndromes;
use crate::definition::Definition;
use crate::engine::Batch;
use crate::outcome::Outcome;
use crate::tuning;
use cyclotome_codes::Order;
use cyclotome_field::packed::PackedField;
use cyclotome_kernel::tile::Group;
use cyclotome_locator::lanes::{self, Problem, SharedErasures, bitmap};
use cyclotome_simd::{Lanes, Pack, Scratch, Symbol, carve, mask};

/// One call.
pub struct BatchDecoder<'a, 'b, L, S: Symbol, const P: usize> {
    pub field: PackedField<'a, L, S, P>,
    pub code: &'a Definition<S>,
    pub syndromes_of: &'a BatchSyndromes<S, P>,
    pub locator: &'a lanes::Decoder<L, S, P>,
    pub batch: &'a mut Batch<'b, S>,
}

impl<L: Lanes, S: Symbol, const P: usize> BatchDecoder<'_, '_, L, S, P> {
    pub fn run(mut self, groups: impl Iterator<Item = Group> + Clone) {
        let (field, lanes, code) = (self.field, self.field.lanes, self.code);
        let (n, parity) = (code.params.n, code.params.parity());
        let erasures = BatchErasures::new(code, self.batch.words.layout, &self.batch.options);
        let has_mask = erasures.as_ref().is_some_and(|erasures| erasures.mask.is_some());
        let shared = erasures.as_ref().map_or(&[][..], |erasures| &erasures.shared);
        if shared.len() > parity {
            return self.batch.outcomes.fill(Outcome::Failed);
        }
        let filler = (!has_mask && !shared.is_empty())
            .then(|| SharedErasures::new(&code.check, shared.to_vec()));

        let staged = n * groups.clone().map(|group| group.tile_count()).max().unwrap_or(0);
        let staged_flags = if has_mask { staged.div_ceil(P) } else { 0 };
        let erasable = if erasures.is_some() { n } else { 0 };
        let for_bad_words = 2 * BadWords::<L, P>::scratch_len(parity, erasable);
        // Finding syndromes and correcting take turns with the rest.
        let rest = self.syndromes_of.scratch_len().max(self.locator.scratch_len(erasable > 0));

        let packs = staged + staged_flags + for_bad_words + rest;
        Scratch::new().lend_packs(lanes, packs, |mut scratch| {
            let stage = Pack::bytes_mut(carve(&mut scratch, staged));
            let stage_of_flags = Pack::bytes_mut(carve(&mut scratch, staged_flags));
            let mut fresh = BadWords::new(lanes, &mut scratch, parity, erasable);
            let mut waiting = BadWords::new(lanes, &mut scratch, parity, erasable);
            for group in groups {
                self.batch.outcomes[group.columns.clone()].fill(Outcome::Clean);
                group.load(lanes, self.batch.words.symbols, &(0..n), stage);
                if let Some(erasures) = &erasures {
                    erasures.load(lanes, &group, n, stage_of_flags);
                }
                for tile in group.tiles() {
                    let rows = group.rows(tile, self.batch.words.symbols, &(0..n), stage);
                    self.syndromes_of.run(field, rows, 0..n, fresh.syndromes, scratch);
                    fresh.lanes =
                        !Pack::all_zeros(lanes, fresh.syndromes) & mask::first(tile.count);
                    if fresh.lanes == 0 && !has_mask {
                        continue;
                    }
                    fresh.words = core::array::from_fn(|lane| tile.column(lane));
                    if let Some(filler) = &filler {
                        self.fill(filler, &mut fresh, scratch);
                    }
                    if let Some(erasures) = &erasures {
                        erasures.fill(lanes, code, (&group, tile), stage_of_flags, fresh.erased);
                    }
                    if has_mask {
                        self.fail_the_overerased(&mut fresh, tile.count);
                    }
                    self.correct_or_queue(&mut fresh, &mut waiting, scratch);
                }
            }

            if waiting.lanes.count_ones() >= tuning::words_per_vector(&code.params, L::WIDTH) {
                return self.correct(&mut waiting, scratch);
            }
            self.batch
                .decode_one_by_one(mask::lanes(waiting.lanes).map(|lane| waiting.words[lane]));
        });
    }

    /// Mends the words that have no errors beside the shared erasures.
    fn fill(
        &mut self,
        erasures: &SharedErasures<S>,
        bad: &mut BadWords<'_, L, P>,
        scratch: &mut [Pack<L, P>],
    ) {
        let explained = bad.lanes & erasures.explain(self.field, bad.syndromes, scratch);
        if explained == 0 {
            return;
        }
        erasures.values(self.field, &self.code.check, bad.syndromes, scratch);
        for lane in mask::lanes(explained) {
            let values = scratch.iter().map(|value| value.get(lane));
            self.apply(bad.words[lane], erasures.degrees().iter().copied().zip(values));
        }
        bad.lanes &= !explained;
    }

    /// A word with more erasures than parity fails, even if it is clean.
    fn fail_the_overerased(&mut self, bad: &mut BadWords<'_, L, P>, words: usize) {
        let lanes = self.field.lanes;
        let counts = lanes.enter(
            #[inline(always)]
            || bitmap::counts(lanes, bad.erased),
        );
        for lane in (0..words).filter(|&lane| usize::from(counts[lane]) > bad.syndromes.len()) {
            self.batch.outcomes[bad.words[lane]] = Outcome::Failed;
            bad.lanes &= !(1 << lane);
        }
    }

    fn correct_or_queue<'s>(
        &mut self,
        fresh: &mut BadWords<'s, L, P>,
        waiting: &mut BadWords<'s, L, P>,
        scratch: &mut [Pack<L, P>],
    ) {
        if tuning::corrects_in_place(fresh.lanes.count_ones() as usize, L::WIDTH) {
            return self.correct(fresh, scratch);
        }
        for lane in mask::lanes(fresh.lanes) {
            waiting.push(fresh, lane);
            if waiting.lanes == mask::first(L::WIDTH) {
                self.correct(waiting, scratch);
            }
        }
    }

    /// Leaves `bad` empty.
    fn correct(&mut self, bad: &mut BadWords<'_, L, P>, scratch: &mut [Pack<L, P>]) {
        let max_errors = self.batch.options.max_errors.unwrap_or(usize::MAX);
        let problem = Problem { syndromes: bad.syndromes, erased: bad.erased, max_errors };
        let found = self.locator.solve(self.field, problem, scratch);
        for lane in mask::lanes(core::mem::take(&mut bad.lanes)) {
            match found.of_lane(lane) {
                Ok(errata) => self.apply(bad.words[lane], errata),
                Err(_) => self.batch.outcomes[bad.words[lane]] = Outcome::Failed,
            }
        }
    }

    /// Adds some values, each given with its degree, to a word that is not clean.
    #[inline(always)]
    fn apply(&mut self, word: usize, errata: impl Iterator<Item = (usize, u16)>) {
        let (params, layout) = (&self.code.params, self.batch.words.layout);
        // In memory a degree is a fixed step on from the one below it, forwards or backwards.
        let depth = layout.depth() as isize;
        let step = if params.order == Order::HighFirst { -depth } else { depth };
        let constant_term = layout.start(word) + params.degree_at(0) * layout.depth();

        let symbols = &mut *self.batch.words.symbols;
        let mut changed = 0;
        for (degree, value) in errata {
            symbols[constant_term.wrapping_add_signed(degree as isize * step)] ^=
                S::truncate(value);
            changed += usize::from(value != 0);
        }
        self.batch.outcomes[word] = Outcome::Corrected(changed);
    }
}
