//! Evaluates a polynomial in each lane at fixed points: by a generated kernel where there is one
//! and the polynomial is long enough, and otherwise by Horner's rule.

use super::Context;
use crate::algebra::Algebra;
use crate::link::Link;
use crate::symbol::Storage;
use alloc::vec::Vec;
use cyclotome_field::LinearMap;
use cyclotome_field::kernel::{Factor, Kernel, Pack};
use cyclotome_field::lanes::Lanes;

/// Horner's rule runs on this many points at once, to hide the latency of a product.
const CHAINS: usize = 8;

/// For the points `b^(first + step * j)`, where `step` is prime to the order.
#[derive(Clone)]
pub struct Evaluator<S: Storage, const P: usize> {
    first: usize,
    step: usize,
    route: Option<Route<S, P>>,
}

/// The way through a kernel, whose output j is the value at point j.
#[derive(Clone)]
struct Route<S: Storage, const P: usize> {
    kernel: &'static Kernel<S>,
    /// For each degree, its input of the kernel, and the map that takes its coefficient there.
    inputs: Vec<(usize, Factor<P>)>,
    from_kernel: Factor<P>,
}

impl<S: Storage, const P: usize> Evaluator<S, P> {
    /// For polynomials of up to `len` coefficients, at `count` points.
    pub fn new(
        algebra: &Algebra<S>,
        (first, step): (usize, usize),
        len: usize,
        count: usize,
    ) -> Self {
        let link = is_worth_a_kernel(algebra, len * count, false)
            .then(|| Link::find(algebra, count))
            .flatten();
        let route = link.map(|link| {
            let input = |degree: usize| {
                let turn = |symbol: u16| {
                    algebra.scale(S::truncate(symbol), algebra.times(first, degree)).into()
                };
                let map = LinearMap::tabulate(algebra.field.degree(), turn).then(&link.to_kernel);
                (algebra.times(algebra.times(step, link.step), degree), Factor::of(&map))
            };
            Route {
                kernel: link.kernel,
                inputs: (0..len).map(input).collect(),
                from_kernel: Factor::of(&link.from_kernel),
            }
        });
        Self { first, step, route }
    }

    /// The packs of room that it needs.
    pub fn room(&self) -> usize {
        self.route.as_ref().map_or(0, |route| route.kernel.spec().len)
    }
}

/// A kernel costs about as much as this many steps of Horner's rule for each of its points.
fn is_worth_a_kernel<S: Storage>(algebra: &Algebra<S>, steps: usize, has_gfni: bool) -> bool {
    steps >= algebra.order * if has_gfni { 12 } else { 5 }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    /// The coefficients are lowest first, or highest first if `is_reversed`.
    pub fn evaluate(
        self,
        evaluator: &Evaluator<S, P>,
        (coefficients, is_reversed): (&[Pack<L, P>], bool),
        values: &mut [Pack<L, P>],
        room: &mut [Pack<L, P>],
    ) {
        let (len, zero) = (coefficients.len(), Pack::splat(self.lanes, 0));
        let place = move |degree: usize| if is_reversed { len - 1 - degree } else { degree };
        let route = evaluator
            .route
            .as_ref()
            .filter(|_| is_worth_a_kernel(self.algebra, len * values.len(), L::HAS_GFNI));
        let Some(route) = route else {
            return self.lanes.enter(
                #[inline(always)]
                move || {
                    let mut point = evaluator.first;
                    for values in values.chunks_mut(CHAINS) {
                        let mut factors = [self.factor(S::default()); CHAINS];
                        for factor in &mut factors {
                            (*factor, point) = (
                                self.factor(self.algebra.power(point)),
                                self.algebra.plus(point, evaluator.step),
                            );
                        }
                        let mut sums = [zero; CHAINS];
                        for degree in (0..len).rev() {
                            let coefficient = coefficients[place(degree)];
                            for chain in 0..CHAINS {
                                sums[chain] = factors[chain].times(sums[chain]) ^ coefficient;
                            }
                        }
                        match values.as_chunks_mut().0 {
                            [whole] => *whole = sums,
                            _ => values.copy_from_slice(&{ sums }[..values.len()]),
                        }
                    }
                },
            );
        };

        let tile = &mut room[..evaluator.room()];
        self.lanes.enter(
            #[inline(always)]
            || {
                if len < tile.len() {
                    Pack::bytes_mut(tile).fill(0);
                }
                for (degree, (input, factor)) in route.inputs[..len].iter().enumerate() {
                    tile[*input] = factor.times(coefficients[place(degree)]);
                }
                route.kernel.forward().on(self.simd.backend).tile(Pack::bytes_mut(tile));
                let from_kernel = route.from_kernel;
                for (value, &output) in values.iter_mut().zip(&*tile) {
                    *value = from_kernel.times(output);
                }
            },
        );
    }
}
