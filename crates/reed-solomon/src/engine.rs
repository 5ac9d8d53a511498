//! What a code asks of a SIMD back end.

use crate::definition::Definition;
use crate::options::Options;
use crate::outcome::Outcome;
use core::panic::RefUnwindSafe;
use cyclotome_locator::{Problem, Uncorrectable};
use cyclotome_simd::{Layout, Symbol};

/// Checked words, one to a column.
pub struct Words<'a, S> {
    pub symbols: &'a mut [S],
    pub layout: Layout,
}

/// A code's tables for one back end. Each call is given the definition that they were made from.
pub trait Engine<S: Symbol>: Send + Sync + RefUnwindSafe {
    /// As [`crate::plain::parity`].
    fn parity(&self, code: &Definition<S>, message: &[S], parity: &mut [S]);

    /// As [`crate::plain::solve`], but it destroys the remainder.
    fn solve(
        &self,
        code: &Definition<S>,
        remainder: &mut [S],
        problem: Problem<'_, S>,
    ) -> Result<(), Uncorrectable>;

    /// `encode_alone` takes the words that are too few for the lanes.
    fn encode_many(
        &self,
        code: &Definition<S>,
        words: Words<'_, S>,
        encode_alone: &mut dyn FnMut(&mut [S], usize),
    );

    fn decode_many(&self, code: &Definition<S>, batch: Batch<'_, S>);
}

/// Words to decode, with checked options.
pub struct Batch<'a, S> {
    pub words: Words<'a, S>,
    pub options: Options<'a>,
    pub outcomes: &'a mut [Outcome],
    /// Decodes one word of the symbols by itself.
    pub decode_alone: &'a mut dyn FnMut(&mut [S], usize) -> Outcome,
}

impl<S> Batch<'_, S> {
    pub fn decode_one_by_one(&mut self, words: impl Iterator<Item = usize>) {
        for word in words {
            self.outcomes[word] = (self.decode_alone)(self.words.symbols, word);
        }
    }
}
