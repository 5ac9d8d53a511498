//! Encodes many words, one in each lane.
//!
//! A message with zeros for its parity is a codeword whose parity is erased. So encoding is finding
//! its syndromes, and filling those erasures.

use super::batch_syndromes::BatchSyndromes;
use crate::definition::Definition;
use crate::engine::Words;
use core::ops::Range;
use cyclotome_codes::Order;
use cyclotome_field::packed::PackedField;
use cyclotome_kernel::tile::Group;
use cyclotome_locator::lanes::SharedErasures;
use cyclotome_simd::{Lanes, Pack, Scratch, Symbol, carve};

pub struct BatchEncoder<S> {
    /// The positions of the parity.
    places: Range<usize>,
    erasures: SharedErasures<S>,
}

impl<S: Symbol> BatchEncoder<S> {
    pub fn new(code: &Definition<S>) -> Self {
        let params = &code.params;
        let places = match params.order {
            Order::HighFirst => params.k..params.n,
            _ => 0..params.parity(),
        };
        let degrees = places.clone().map(|position| params.degree_at(position)).collect();
        Self { places, erasures: SharedErasures::new(&code.check, degrees) }
    }

    pub fn run<L: Lanes, const P: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        code: &Definition<S>,
        syndromes_of: &BatchSyndromes<S, P>,
        words: &mut Words<'_, S>,
        groups: impl Iterator<Item = Group> + Clone,
    ) {
        let (lanes, message, count) = (field.lanes, code.params.message(), self.places.len());
        let tiles = groups.clone().map(|group| group.tile_count()).max().unwrap_or(0);
        let packs = tiles * code.params.n + 2 * count + syndromes_of.scratch_len::<L>(0);
        Scratch::new().lend_packs(lanes, packs, |mut scratch| {
            let messages = Pack::bytes_mut(carve(&mut scratch, tiles * message.len()));
            let parities = Pack::bytes_mut(carve(&mut scratch, tiles * count));
            let syndromes = carve(&mut scratch, count);
            let parity = carve(&mut scratch, count);
            let mut finder = syndromes_of.start(field, scratch);
            for group in groups {
                group.load(lanes, words.symbols, &message, messages);
                for tile in group.tiles() {
                    let rows = group.rows(tile, words.symbols, &message, messages);
                    finder.run(rows, message.clone(), syndromes);
                    self.erasures.interpolate(field, &code.check, syndromes, parity);
                    group.rows_mut(tile, words.symbols, &self.places, parities).fill(lanes, parity);
                }
                group.store(lanes, parities, words.symbols, &self.places);
            }
        });
    }
}
