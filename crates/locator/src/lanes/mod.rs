//! The three steps on many words, one in each lane. There are no erasures here.

mod berlekamp_massey;
mod forney;
mod roots;

use crate::parity_check::ParityCheck;
use crate::problem::Uncorrectable;
use cyclotome_field::Shared;
use cyclotome_field::packed::PackedField;
use cyclotome_field::packed::products::{Products, Strategy, WorkingBasis};
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, Symbol, carve};
use forney::Forney;
use roots::RootSearch;

/// The most syndromes, as a locator's degree is kept in a byte.
pub const MAX_SYNDROMES: usize = 254;

/// The tables of one [`ParityCheck`], on one back end.
pub struct Decoder<L, S, const P: usize> {
    syndromes: usize,
    basis: Shared<WorkingBasis<L, P>>,
    search: RootSearch<S>,
    forney: Forney<S>,
}

/// What was found in each lane. Pack k has every lane's k-th error.
pub struct Errors<'a, L: Lanes, const P: usize> {
    locator_degrees: [u8; MAX_WIDTH],
    root_counts: [u8; MAX_WIDTH],
    degrees: &'a [Pack<L, P>],
    values: &'a [Pack<L, P>],
}

impl<L: Lanes, const P: usize> Errors<'_, L, P> {
    /// The degree and the value of each of a lane's errors. No value is zero, as the locator is the
    /// shortest that there is.
    #[inline(always)]
    pub fn of_lane(
        &self,
        lane: usize,
    ) -> Result<impl ExactSizeIterator<Item = (usize, u16)>, Uncorrectable> {
        let count = self.root_counts[lane];
        if count != self.locator_degrees[lane] {
            return Err(Uncorrectable);
        }
        let packs = self.degrees[..count.into()].iter().zip(self.values);
        Ok(packs.map(move |(degree, value)| (degree.get(lane).into(), value.get(lane))))
    }
}

impl<L: Lanes, S: Symbol, const P: usize> Decoder<L, S, P> {
    /// Builds the tables, for up to [`MAX_SYNDROMES`].
    pub fn new(lanes: L, check: &ParityCheck<S>) -> Self {
        assert!(check.syndrome_count() <= MAX_SYNDROMES);
        Self {
            syndromes: check.syndrome_count(),
            basis: WorkingBasis::of(lanes, check.logs()),
            search: RootSearch::new(check),
            forney: Forney::new(check),
        }
    }

    /// The packs of scratch that [`Decoder::solve`] needs.
    pub fn scratch_len(&self, radius: usize) -> usize {
        self.key_equation_scratch(radius) + 4 * (radius + 1) + self.search.scratch_len()
    }

    /// Finds up to `radius` errors in each lane, which is at most half of the syndromes.
    pub fn solve<'a>(
        &self,
        field: PackedField<'_, L, S, P>,
        syndromes: &[Pack<L, P>],
        radius: usize,
        scratch: &'a mut [Pack<L, P>],
    ) -> Errors<'a, L, P> {
        // The constants keep a back end from compiling the strategies that it is never given.
        match &self.basis.strategy {
            Strategy::Aes(aes) if const { P == 1 && L::HAS_AES_FIELD } => {
                self.solve_by(*aes, field, syndromes, radius, scratch)
            }
            Strategy::Subfield(subfield) if const { P == 1 && !L::HAS_AES_FIELD } => {
                self.solve_by(*subfield, field, syndromes, radius, scratch)
            }
            Strategy::Bitwise(bitwise) => self.solve_by(bitwise, field, syndromes, radius, scratch),
            _ => unreachable!("the basis was made for this back end"),
        }
    }

    fn key_equation_scratch(&self, radius: usize) -> usize {
        berlekamp_massey::scratch_len(self.basis.packs_per_operand(), self.syndromes, radius)
    }

    fn solve_by<'a, const N: usize>(
        &self,
        products: impl Products<L, P, N>,
        field: PackedField<'_, L, S, P>,
        syndromes: &[Pack<L, P>],
        radius: usize,
        mut scratch: &'a mut [Pack<L, P>],
    ) -> Errors<'a, L, P> {
        let (lanes, basis) = (field.lanes, &*self.basis);
        let for_key_equation = carve(&mut scratch, self.key_equation_scratch(radius));
        let solution =
            berlekamp_massey::run(lanes, products, basis, syndromes, radius, for_key_equation);

        let most = solution.evaluator.len();
        let locator = carve(&mut scratch, most + 1);
        lanes.enter(
            #[inline(always)]
            || {
                for (symbol, &coefficient) in locator.iter_mut().zip(solution.locator) {
                    *symbol = basis.to_symbols.times(coefficient);
                }
            },
        );

        let degrees = carve(&mut scratch, most);
        let values = carve(&mut scratch, most.next_multiple_of(2));
        let spare = carve(&mut scratch, values.len());
        let root_counts = self.search.run(field, locator, degrees, scratch);
        self.forney.run(products, basis, &solution, degrees, values, spare);
        Errors { locator_degrees: solution.degrees, root_counts, degrees, values }
    }
}
