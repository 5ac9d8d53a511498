//! Chen and Yan's last two steps: the recursive extension of the spectrum, and its inverse
//! transform. [`crate::spectrum`] has the mathematics.

use super::berlekamp_massey::Solution;
use super::points::Points;
use super::{Errors, bitmap, carve_bitmap, counts::lanes_where};
use crate::parity_check::ParityCheck;
use crate::{spectrum, tuning};
use alloc::{vec, vec::Vec};
use cyclotome_field::packed::PackedField;
use cyclotome_field::packed::products::{Products, WorkingBasis};
use cyclotome_kernel::Adapter;
use cyclotome_simd::{Backend, Lanes, Pack, Symbol, carve};

pub struct Transform<S: Symbol, const P: usize> {
    points: Points<S, P>,
    /// The terms of G that are not zero, with their degrees.
    locator_of_all: Vec<(usize, S)>,
    weights: Vec<S>,
}

impl<S: Symbol, const P: usize> Transform<S, P> {
    pub fn new(check: &ParityCheck<S>, kernel: Option<&Adapter<S>>, backend: Backend) -> Self {
        let (logs, n) = (check.logs(), check.word_len());
        let points = match kernel.filter(|_| tuning::prefers_fft(n, n, logs.order())) {
            Some(adapter) => Points::by_kernel(check, adapter, backend),
            None => Points::new(check, n, n),
        };
        let mut coefficients = vec![S::ZERO; n + 1];
        spectrum::locator_of_all(check, &mut coefficients);
        let terms = coefficients.into_iter().enumerate().filter(|(_, term)| !term.is_zero());
        let weights = spectrum::weights(check).map(|weight| logs.power(weight)).collect();
        Self { points, locator_of_all: terms.collect(), weights }
    }

    /// The packs of scratch that [`Transform::run`] needs.
    pub fn scratch_len(&self, packs_per_operand: usize, radius: usize) -> usize {
        let n = self.weights.len();
        let shared = self.points.count.max(packs_per_operand * (n + 2 * radius));
        n + 4 * radius + shared + n.div_ceil(8)
    }

    pub fn run<'a, L: Lanes, const N: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        products: impl Products<L, P, N>,
        basis: &WorkingBasis<L, P>,
        solution: &Solution<'_, L, P, N>,
        mut scratch: &'a mut [Pack<L, P>],
    ) -> Errors<'a, L, P> {
        let (lanes, n, most) = (field.lanes, self.weights.len(), solution.evaluator.len());
        let evaluator = carve(&mut scratch, most);
        let series = carve(&mut scratch, n + most);
        let degrees = carve(&mut scratch, most);
        let values = carve(&mut scratch, most);
        let wrong = carve_bitmap(lanes, &mut scratch, n);

        basis.to_symbols.map_into(solution.evaluator, evaluator);
        self.multiply(field, evaluator, series);
        divide(products, basis, &solution.operands[1..], series, scratch.as_chunks_mut().0);
        // If the series stops, it is Q. Its errors also have the syndromes before entry r, if the
        // recurrence can be run backwards.
        let (quotient, tail) = series.split_at_mut(n);
        let is_reversible = lanes_where(lanes, |lane| {
            let last = solution.locator.get(usize::from(solution.degrees[lane]));
            last.is_some_and(|coefficient| coefficient.get(lane) != 0)
        });
        let solved = solution.within_reach & Pack::all_zeros(lanes, tail) & is_reversible;

        let errors = carve(&mut scratch, self.points.count);
        self.points.evaluate(field, quotient, errors);
        let errors = self.weigh(field, errors, quotient);
        bitmap::fill(
            lanes,
            wrong,
            n,
            #[inline(always)]
            |degree| lanes.xor(errors[degree].is_zero(), lanes.splat(0xff)),
        );
        let counts = bitmap::list(lanes, wrong, degrees);
        for (value, degree) in values.iter_mut().zip(&*degrees) {
            for lane in 0..L::WIDTH {
                value.set(lane, errors[usize::from(degree.get(lane))].get(lane));
            }
        }
        Errors { solved, counts, degrees, values }
    }

    /// Sets `product` to `W G`.
    fn multiply<L: Lanes>(
        &self,
        field: PackedField<'_, L, S, P>,
        evaluator: &[Pack<L, P>],
        product: &mut [Pack<L, P>],
    ) {
        Pack::bytes_mut(product).fill(0);
        for &(degree, coefficient) in &self.locator_of_all {
            field.add_multiple(coefficient, evaluator, &mut product[degree..]);
        }
    }

    /// The errors by degree, from Q's values.
    fn weigh<'a, L: Lanes>(
        &self,
        field: PackedField<'_, L, S, P>,
        values: &[Pack<L, P>],
        errors: &'a mut [Pack<L, P>],
    ) -> &'a [Pack<L, P>] {
        field.lanes.enter(
            #[inline(always)]
            move || {
                let terms = self.points.of_degrees.iter().zip(&self.weights);
                for (error, (&point, &weight)) in errors.iter_mut().zip(terms) {
                    *error = field.factor(weight, &mut None).times(values[usize::from(point)]);
                }
                &*errors
            },
        )
    }
}

/// Divides a series of symbols by the locator, whose coefficients after the first are `taps`.
fn divide<L: Lanes, const P: usize, const N: usize>(
    products: impl Products<L, P, N>,
    basis: &WorkingBasis<L, P>,
    taps: &[[Pack<L, P>; N]],
    series: &mut [Pack<L, P>],
    history: &mut [[Pack<L, P>; N]],
) {
    let lanes = series[0].lanes;
    lanes.enter(
        #[inline(always)]
        move || {
            history[..taps.len()].fill(products.operand(Pack::zero(lanes)));
            for (j, term) in series.iter_mut().enumerate() {
                // The oldest terms come first, so that the newest is waited for last.
                let feedback = products.convolve(&history[j..j + taps.len()], taps);
                let quotient = basis.from_symbols.times(*term) ^ feedback;
                history[j + taps.len()] = products.operand(quotient);
                *term = basis.to_symbols.times(quotient);
            }
        },
    );
}
