//! Forney's formula, on a root from every lane at once.
//!
//! The locator's odd terms are z times its derivative, which is a polynomial in `z^2`. So at the root
//! `z = 1 / X_d`, the error is `X_d^(1 - first - r) * W(z) / L'(z)`.

use super::berlekamp_massey::Solution;
use crate::parity_check::ParityCheck;
use alloc::vec::Vec;
use cyclotome_field::packed::products::{Products, WorkingBasis};
use cyclotome_simd::{Lanes, Pack, Symbol};

pub struct Forney<S> {
    /// For each degree, and for 256 at least: z, and the power of `X_d`.
    constants: Vec<[S; 2]>,
}

impl<S: Symbol> Forney<S> {
    pub fn new(check: &ParityCheck<S>) -> Self {
        let logs = check.logs();
        let mut constants = alloc::vec![[S::ZERO; 2]; check.word_len().max(256)];
        for (degree, root) in check.inverse_locators().enumerate() {
            let weight = logs.difference(check.forney_weight(degree), root);
            constants[degree] = [logs.power(root), logs.power(weight)];
        }
        Self { constants }
    }

    /// Sets `values[k]` to each lane's error at `degrees[k]`, if it has a root there. `values` and
    /// `spare` are as long as `degrees`, padded to pairs.
    pub fn run<L: Lanes, const P: usize, const N: usize>(
        &self,
        products: impl Products<L, P, N>,
        basis: &WorkingBasis<L, P>,
        solution: &Solution<'_, L, P>,
        degrees: &[Pack<L, P>],
        values: &mut [Pack<L, P>],
        spare: &mut [Pack<L, P>],
    ) {
        let Solution { locator, evaluator, .. } = *solution;
        // The steps are separate loops, since reading a vector stalls on bytes that were just set.
        locator[0].lanes.enter(
            #[inline(always)]
            move || {
                // A byte that indexes 256 entries needs no bounds check.
                let constants = if P == 1 { &self.constants[..256] } else { &self.constants };
                for ((degree, root), value) in degrees.iter().zip(&mut *spare).zip(&mut *values) {
                    for lane in 0..L::WIDTH {
                        let [point, weight] = constants[usize::from(degree.get(lane))];
                        root.set(lane, point.into());
                        value.set(lane, weight.into());
                    }
                }

                // Each weight becomes the numerator, and each root gives way to the denominator.
                let pairs_of_roots = spare.as_chunks_mut::<2>().0.iter_mut();
                for (pair, weights) in pairs_of_roots.zip(values.as_chunks_mut::<2>().0) {
                    let x = basis.from_symbols.times(pair[0]);
                    let y = basis.from_symbols.times(pair[1]);
                    let squares = [products.product(x, x), products.product(y, y)];
                    *pair = products.values(locator[1..].iter().step_by(2), squares);
                    let evaluated = products.values(evaluator.iter(), [x, y]);
                    for (weight, value) in weights.iter_mut().zip(evaluated) {
                        *weight = products.product(basis.from_symbols.times(*weight), value);
                    }
                }

                let denominators = &mut spare[..degrees.len()];
                for denominator in &mut *denominators {
                    *denominator = products.inverse(basis, *denominator);
                }
                for (value, &inverse) in values.iter_mut().zip(&*denominators) {
                    *value = basis.to_symbols.times(products.product(inverse, *value));
                }
            },
        );
    }
}
