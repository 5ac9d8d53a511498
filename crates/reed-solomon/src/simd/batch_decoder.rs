//! Decodes many words, one in each lane.
//!
//! Clean words leave after their syndromes, and so do words that the shared erasures explain. The
//! others wait until they fill a vector, so that a batch with few bad words costs little more than a
//! clean one.

use super::bad_words::BadWords;
use super::batch_erasures::BatchErasures;
use super::batch_syndromes::{BatchSyndromes, SyndromeFinder};
use crate::definition::Definition;
use crate::engine::{Batch, Words};
use crate::outcome::Outcome;
use crate::tuning;
use alloc::vec::Vec;
use cyclotome_codes::Order;
use cyclotome_field::packed::PackedField;
use cyclotome_kernel::tile::Group;
use cyclotome_locator::lanes::{self, Problem, bitmap};
use cyclotome_simd::{Lanes, Pack, Scratch, Symbol, carve, mask};

/// One call.
pub struct BatchDecoder<'a, 'b, L, S: Symbol, const P: usize> {
    pub field: PackedField<'a, L, S, P>,
    pub code: &'a Definition<S>,
    pub syndromes_of: &'a BatchSyndromes<S, P>,
    pub locator: &'a lanes::Decoder<L, S, P>,
    pub erasures: &'a BatchErasures<'b, S>,
    pub batch: &'a mut Batch<'b, S>,
}

impl<L: Lanes, S: Symbol, const P: usize> BatchDecoder<'_, '_, L, S, P> {
    pub fn run(mut self, groups: impl Iterator<Item = Group> + Clone) {
        let (lanes, params) = (self.field.lanes, &self.code.params);
        let (n, parity) = (params.n, params.parity());
        if self.erasures.shared.len() > parity {
            return self.batch.outcomes.fill(Outcome::Failed);
        }

        let tiles = groups.clone().map(|group| group.tile_count()).max().unwrap_or(0);
        let flags = if self.erasures.mask.is_some() { (tiles * n).div_ceil(P) } else { 0 };
        let erasable = if self.erasures.is_empty() { 0 } else { n };
        let for_bad_words = (tiles + 1) * BadWords::<L, P>::scratch_len(parity, erasable);
        // Finding syndromes and correcting take turns with the rest.
        let rest = self.syndromes_of.scratch_len::<L>(self.locator.scratch_len(erasable > 0));

        let packs = tiles * n + flags + for_bad_words + rest;
        Scratch::new().lend_packs(lanes, packs, |mut scratch| {
            let stage = Pack::bytes_mut(carve(&mut scratch, tiles * n));
            let stage_of_flags = Pack::bytes_mut(carve(&mut scratch, flags));
            let mut bad_words = || BadWords::new(lanes, &mut scratch, parity, erasable);
            let mut waiting = bad_words();
            let mut fresh: Vec<_> = (0..tiles).map(|_| bad_words()).collect();
            let mut finder = self.syndromes_of.start(self.field, scratch);

            for group in groups {
                self.sift(&group, stage, &mut finder, &mut fresh);
                self.find_erasures(&group, stage_of_flags, &mut fresh);
                for fresh in &mut fresh {
                    self.correct_or_queue(fresh, &mut waiting, finder.scratch());
                }
            }
            if waiting.lanes.count_ones() >= tuning::words_per_vector(params, P, L::WIDTH) {
                return self.correct(&mut waiting, finder.scratch());
            }
            self.batch
                .decode_one_by_one(mask::lanes(waiting.lanes).map(|lane| waiting.words[lane]));
        });
    }

    /// Finds the bad words of each tile, after it mends those that have only the shared erasures.
    fn sift(
        &mut self,
        group: &Group,
        stage: &mut [u8],
        finder: &mut SyndromeFinder<'_, L, S, P>,
        fresh: &mut [BadWords<'_, L, P>],
    ) {
        let (lanes, all, shared) = (self.field.lanes, 0..self.code.params.n, &self.erasures.shared);
        let Batch { words: Words { symbols, .. }, outcomes, .. } = self.batch;
        outcomes[group.columns.clone()].fill(Outcome::Clean);
        group.load(lanes, symbols, &all, stage);

        let mut has_filled = false;
        for (tile, bad) in group.tiles().zip(fresh) {
            finder.run(group.rows(tile, symbols, &all, stage), all.clone(), bad.syndromes);
            bad.lanes = !Pack::all_zeros(lanes, bad.syndromes) & mask::first(tile.count);

            let values = finder.scratch();
            if let Some(filler) = self.erasures.filler.as_ref().filter(|_| bad.lanes != 0)
                && let Some((solved, changes)) =
                    filler.solve(self.field, &self.code.check, bad.syndromes, bad.lanes, values)
            {
                group.rows_mut(tile, symbols, &all, stage).add(lanes, shared, values);
                for lane in mask::lanes(solved) {
                    outcomes[tile.column(lane)] = Outcome::Corrected(changes[lane].into());
                }
                bad.lanes &= !solved;
                has_filled = true;
            }
            if bad.lanes != 0 {
                bad.words = core::array::from_fn(|lane| tile.column(lane));
            }
        }
        if has_filled {
            let changed = shared[0]..shared[shared.len() - 1] + 1;
            group.store(lanes, &stage[group.stage_offset::<S>(changed.start)..], symbols, &changed);
        }
    }

    /// Gives the bad words their erasures. A word with more than parity fails, even if it is clean.
    fn find_erasures(&mut self, group: &Group, stage: &mut [u8], fresh: &mut [BadWords<'_, L, P>]) {
        let (lanes, erasures) = (self.field.lanes, self.erasures);
        erasures.load(lanes, group, self.code.params.n, stage);
        for (tile, bad) in group.tiles().zip(fresh) {
            if erasures.mask.is_none() && (bad.lanes == 0 || erasures.is_empty()) {
                continue;
            }
            erasures.fill(lanes, self.code, (group, tile), stage, bad.erased);
            let too_many = bitmap::fuller_than(lanes, bad.erased, bad.syndromes.len());
            for lane in mask::lanes(too_many & mask::first(tile.count)) {
                self.batch.outcomes[tile.column(lane)] = Outcome::Failed;
            }
            bad.lanes &= !too_many;
        }
    }

    /// Leaves `fresh` empty.
    fn correct_or_queue<'s>(
        &mut self,
        fresh: &mut BadWords<'s, L, P>,
        waiting: &mut BadWords<'s, L, P>,
        scratch: &mut [Pack<L, P>],
    ) {
        if tuning::corrects_in_place(fresh.lanes.count_ones() as usize, L::WIDTH) {
            return self.correct(fresh, scratch);
        }
        for lane in mask::lanes(core::mem::take(&mut fresh.lanes)) {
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
