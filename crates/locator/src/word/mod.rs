//! The three steps on one word, with its coefficients and then its positions across the lanes.

pub(crate) mod berlekamp_massey;
mod chien;
mod scaling;

use crate::parity_check::ParityCheck;
use crate::problem::{Problem, Uncorrectable};
use crate::tuning::MOST_POWERS;
use chien::{Powers, Split};
use cyclotome_field::Shared;
use cyclotome_field::packed::{PackedField, products::WorkingBasis};
use cyclotome_simd::{Lanes, Pack, Symbol};

/// The tables of one [`ParityCheck`], on one back end.
pub struct Decoder<L: Lanes, const P: usize> {
    powers: Powers<L, P>,
    /// That of the field of AES, if this is GF(2^8) and the back end multiplies there.
    aes: Option<Shared<WorkingBasis<L, P>>>,
}

/// How many of `columns` columns to keep, in a matrix of powers with that many rows. The others
/// are reached by twisting the weights.
pub fn kept_columns(rows: usize, columns: usize) -> usize {
    columns.min(MOST_POWERS / rows)
}

impl<L: Lanes, const P: usize> Decoder<L, P> {
    /// Builds the tables.
    pub fn new<S: Symbol>(lanes: L, check: &ParityCheck<S>) -> Self {
        let columns = kept_columns(check.syndrome_count() + 1, check.word_len());
        let aes = WorkingBasis::of_aes(lanes, check.logs());
        Self { powers: Powers::new(lanes, check, columns), aes }
    }

    /// Finds the errors of a word.
    ///
    /// `write_syndromes` puts syndrome j in lane `j % WIDTH` of pack `j / WIDTH`, and leaves the other
    /// lanes zero. It is called inside [`Lanes::enter`], so it should be `#[inline(always)]`.
    pub fn solve<S: Symbol>(
        &self,
        field: PackedField<'_, L, S, P>,
        check: &ParityCheck<S>,
        problem: Problem<'_, S>,
        write_syndromes: impl FnOnce(&mut [Pack<L, P>]),
    ) -> Result<(), Uncorrectable> {
        let Problem { erased, radius, errata, buffers } = problem;
        let [locator, evaluator, ..] = &mut buffers.symbols;
        let state_len = (check.syndrome_count() + radius) / L::WIDTH + 1;

        buffers.vectors.lend_packs(field.lanes, 2 * state_len, move |scratch| {
            field.lanes.enter(
                #[inline(always)]
                move || {
                    let (state, spare) = scratch.split_at_mut(state_len);
                    write_syndromes(&mut state[..check.syndrome_count().div_ceil(L::WIDTH)]);
                    let aes = self.aes.as_deref();
                    let count =
                        berlekamp_massey::run(field, aes, check, state, spare, erased, radius)?;

                    let locator = Split::of(state, radius, locator.fit(count + 1));
                    let evaluator = Split::of(state, 0, evaluator.fit(count));
                    let found = self.powers.search(field, check, locator, evaluator, errata);
                    if found == count { Ok(()) } else { Err(Uncorrectable) }
                },
            )
        })
    }
}
