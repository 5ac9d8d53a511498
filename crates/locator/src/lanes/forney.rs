//! The search for the locator's roots, and Forney's formula on a root from every lane at once.
//!
//! The locator's odd terms are z times its derivative, which is a polynomial in `z^2`. So at the root
//! `z = 1 / X_d`, the error is `X_d^(1 - first - r) * W(z) / L'(z)`.

use super::berlekamp_massey::Solution;
use super::points::Points;
use super::powers::Powers;
use super::{Errors, bitmap, carve_bitmap, counts::lanes_where};
use crate::parity_check::ParityCheck;
use cyclotome_field::packed::PackedField;
use cyclotome_field::packed::products::{POINTS, Products, WorkingBasis};
use cyclotome_simd::{Lanes, Pack, Symbol, carve};

pub struct Forney<S: Symbol, const P: usize> {
    points: Points<S, P>,
    /// z, by degree.
    roots: Powers<S>,
    /// The power of `X_d`.
    weights: Powers<S>,
}

impl<S: Symbol, const P: usize> Forney<S, P> {
    pub fn new(check: &ParityCheck<S>) -> Self {
        let (logs, len, count) = (check.logs(), check.word_len(), check.syndrome_count());
        Self {
            points: Points::new(check, count / 2 + 1, count + 1),
            roots: Powers::new(logs, logs.negative(check.step()), len),
            weights: Powers::new(logs, logs.sum(check.forney_weight(1), check.step()), len),
        }
    }

    /// The packs of scratch that [`Forney::run`] needs.
    pub fn scratch_len(&self, radius: usize) -> usize {
        3 * (radius + POINTS) + self.points.count + self.points.of_degrees.len().div_ceil(8)
    }

    pub fn run<'a, L: Lanes, const N: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        products: impl Products<L, P, N>,
        basis: &WorkingBasis<L, P>,
        solution: &Solution<'_, L, P, N>,
        mut scratch: &'a mut [Pack<L, P>],
    ) -> Errors<'a, L, P> {
        let (lanes, most) = (field.lanes, solution.evaluator.len());
        let locator = carve(&mut scratch, most + 1);
        let of_locator = carve(&mut scratch, self.points.count);
        basis.to_symbols.map_into(solution.locator, locator);
        self.points.evaluate(field, locator, of_locator);

        let points = &self.points.of_degrees[..];
        let roots = carve_bitmap(lanes, &mut scratch, points.len());
        bitmap::fill(
            lanes,
            roots,
            points.len(),
            #[inline(always)]
            |degree| of_locator[usize::from(points[degree])].is_zero(),
        );
        let degrees = carve(&mut scratch, most.next_multiple_of(POINTS));
        let counts = bitmap::list(lanes, roots, degrees);

        let values = carve(&mut scratch, degrees.len());
        self.formula(products, basis, solution, degrees, values);
        let has_all_roots = lanes_where(lanes, |lane| counts[lane] == solution.degrees[lane]);
        Errors { solved: solution.within_reach & has_all_roots, counts, degrees, values }
    }

    /// Sets `values[k]` to each lane's error at `degrees[k]`, if it has a root there.
    fn formula<L: Lanes, const N: usize>(
        &self,
        products: impl Products<L, P, N>,
        basis: &WorkingBasis<L, P>,
        solution: &Solution<'_, L, P, N>,
        degrees: &[Pack<L, P>],
        values: &mut [Pack<L, P>],
    ) {
        let Solution { locator, evaluator, .. } = *solution;
        locator[0].lanes.enter(
            #[inline(always)]
            move || {
                let groups = degrees.as_chunks::<POINTS>().0;
                for (degrees, values) in groups.iter().zip(values.as_chunks_mut::<POINTS>().0) {
                    let (mut roots, mut squares) = (*degrees, *degrees);
                    for at in 0..POINTS {
                        roots[at] = self.roots.at(products, basis, degrees[at]);
                        squares[at] = products.product(roots[at], roots[at]);
                    }
                    let derivatives = products.values(locator[1..].iter().step_by(2), squares);
                    let evaluated = products.values(evaluator.iter(), roots);
                    for at in 0..POINTS {
                        let weight = self.weights.at(products, basis, degrees[at]);
                        let ratio =
                            products.product(weight, products.inverse(basis, derivatives[at]));
                        values[at] = basis.to_symbols.times(products.product(ratio, evaluated[at]));
                    }
                }
            },
        );
    }
}
