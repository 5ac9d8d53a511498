//! What a code asks of a SIMD back end.

use crate::definition::Definition;
use crate::outcome::Outcome;
use core::panic::RefUnwindSafe;
use cyclotome_locator::{Problem, Uncorrectable};
use cyclotome_simd::{Rows, Symbol};

/// Checked words, one to a column.
pub type Words<'a, S> = Rows<&'a mut [S]>;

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

    /// Whether that many words can go side by side, and are faster for it. The next two need that.
    fn suits(&self, code: &Definition<S>, words: usize) -> bool;

    fn encode_many(&self, code: &Definition<S>, words: Words<'_, S>);

    fn decode_many(&self, code: &Definition<S>, batch: Batch<'_, '_, S>);
}

/// Words to decode, with no erasures.
pub struct Batch<'a, 'w, S> {
    pub words: Words<'w, S>,
    /// The most errors in a word.
    pub radius: usize,
    pub outcomes: &'a mut [Outcome],
    /// Decodes one word by itself.
    pub decode_alone: &'a mut dyn FnMut(&mut Words<'w, S>, usize) -> Outcome,
}
