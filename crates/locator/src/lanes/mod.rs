//! The three steps on many words, one in each lane. Each has erasures of its own.

mod berlekamp_massey;
pub mod bitmap;
mod counts;
mod erasures;
mod forney;
mod points;
mod powers;
mod transform;

pub use counts::Counts;
pub use erasures::SharedErasures;

use crate::parity_check::ParityCheck;
use crate::problem::Uncorrectable;
use bitmap::Bitmap;
use cyclotome_field::Shared;
use cyclotome_field::packed::PackedField;
use cyclotome_field::packed::products::{Products, Strategy, WorkingBasis};
use cyclotome_kernel::Adapter;
use cyclotome_simd::{Backend, Lanes, Pack, Symbol, carve};
use forney::Forney;
use powers::Powers;
use transform::Transform;

/// The tables of one [`ParityCheck`], on one back end.
pub struct Decoder<L, S: Symbol, const P: usize> {
    syndromes: usize,
    basis: Shared<WorkingBasis<L, P>>,
    /// The `X_d`.
    locators: Powers<S>,
    method: Method<S, P>,
}

/// How errors are found from their locator.
enum Method<S: Symbol, const P: usize> {
    Forney(Forney<S, P>),
    Transform(Transform<S, P>),
}

/// A word in each lane. A lane that is not in use may hold any symbols.
pub struct Problem<'a, L: Lanes, const P: usize> {
    /// A pack for each.
    pub syndromes: &'a [Pack<L, P>],
    /// The erased degrees. It is empty if there are none, and else is destroyed.
    pub erased: &'a mut Bitmap<L>,
    /// The most errors in a word, outside its erasures.
    pub max_errors: usize,
}

impl<L: Lanes, const P: usize> Problem<'_, L, P> {
    fn radius(&self) -> usize {
        let has_erasures = !self.erased.is_empty();
        let radius = radius(self.syndromes.len(), has_erasures);
        if has_erasures { radius } else { radius.min(self.max_errors) }
    }
}

/// The greatest degree of a locator that is within reach.
fn radius(syndromes: usize, has_erasures: bool) -> usize {
    if has_erasures { syndromes } else { syndromes / 2 }
}

/// What was found in each lane. Pack k has every lane's k-th error.
pub struct Errors<'a, L: Lanes, const P: usize> {
    solved: u64,
    counts: Counts,
    degrees: &'a [Pack<L, P>],
    values: &'a [Pack<L, P>],
}

impl<L: Lanes, const P: usize> Errors<'_, L, P> {
    /// The degree and the value of each of a lane's errors. Only an erasure's can be zero.
    #[inline(always)]
    pub fn of_lane(
        &self,
        lane: usize,
    ) -> Result<impl Iterator<Item = (usize, u16)>, Uncorrectable> {
        if self.solved >> lane & 1 == 0 {
            return Err(Uncorrectable);
        }
        let packs = self.degrees[..self.counts[lane].into()].iter().zip(self.values);
        Ok(packs.map(move |(degree, value)| (degree.get(lane).into(), value.get(lane))))
    }
}

impl<L: Lanes, S: Symbol, const P: usize> Decoder<L, S, P> {
    /// One that searches for the locator's roots, and applies Forney's formula.
    pub fn by_forney(lanes: L, check: &ParityCheck<S>) -> Self {
        Self::new(lanes, check, Method::Forney(Forney::new(check)))
    }

    /// Chen and Yan's. `kernel` is a whole transform that is adapted to b, if there is one, and
    /// `backend` is that of `lanes`.
    pub fn by_transform(
        lanes: L,
        check: &ParityCheck<S>,
        kernel: Option<&Adapter<S>>,
        backend: Backend,
    ) -> Self {
        Self::new(lanes, check, Method::Transform(Transform::new(check, kernel, backend)))
    }

    fn new(lanes: L, check: &ParityCheck<S>, method: Method<S, P>) -> Self {
        Self {
            syndromes: check.syndrome_count(),
            basis: WorkingBasis::of(lanes, check.logs()),
            locators: Powers::new(check.logs(), check.step(), check.word_len()),
            method,
        }
    }

    /// The packs of scratch that [`Decoder::solve`] needs.
    pub fn scratch_len(&self, has_erasures: bool) -> usize {
        let radius = radius(self.syndromes, has_erasures);
        let for_method = match &self.method {
            Method::Forney(forney) => forney.scratch_len(radius),
            Method::Transform(transform) => {
                transform.scratch_len(self.basis.packs_per_operand(), radius)
            }
        };
        self.key_equation_scratch(radius) + for_method
    }

    /// Finds the errors of each lane that is within reach.
    pub fn solve<'a>(
        &self,
        field: PackedField<'_, L, S, P>,
        problem: Problem<'_, L, P>,
        scratch: &'a mut [Pack<L, P>],
    ) -> Errors<'a, L, P> {
        // The constants keep a back end from compiling the strategies that it is never given.
        match &self.basis.strategy {
            Strategy::Aes(aes) if const { P == 1 && L::HAS_AES_FIELD } => {
                self.solve_by(*aes, field, problem, scratch)
            }
            Strategy::Subfield(subfield) if const { P == 1 && !L::HAS_AES_FIELD } => {
                self.solve_by(*subfield, field, problem, scratch)
            }
            Strategy::Bitwise(bitwise) => self.solve_by(bitwise, field, problem, scratch),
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
        problem: Problem<'_, L, P>,
        mut scratch: &'a mut [Pack<L, P>],
    ) -> Errors<'a, L, P> {
        let (lanes, basis) = (field.lanes, &*self.basis);
        let memory = carve(&mut scratch, self.key_equation_scratch(problem.radius()));
        let solution =
            berlekamp_massey::run(lanes, products, basis, &self.locators, problem, memory);
        match &self.method {
            Method::Forney(forney) => forney.run(field, products, basis, &solution, scratch),
            Method::Transform(transform) => {
                transform.run(field, products, basis, &solution, scratch)
            }
        }
    }
}

/// Cuts a bitmap of `len` degrees off the front of some scratch. It takes a pack for each byte.
pub fn carve_bitmap<'a, L: Lanes, const P: usize>(
    lanes: L,
    scratch: &mut &'a mut [Pack<L, P>],
    len: usize,
) -> &'a mut Bitmap<L> {
    let bytes = len.div_ceil(8);
    &mut Pack::view_mut(lanes, Pack::bytes_mut(carve(scratch, bytes)))[..bytes]
}
