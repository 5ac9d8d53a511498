//! Evaluates a polynomial in each lane at a geometric series of points, by Horner's rule.

use super::Context;
use crate::symbol::Storage;
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

/// This many points go at once, to hide the latency of a product.
const CHAINS: usize = 8;

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    /// Sets `values[j]` to the value at `b^(first + step * j)`. The coefficients are highest first.
    pub fn horner<'a>(
        self,
        coefficients: impl Iterator<Item = &'a Pack<L, P>> + Clone,
        (mut point, step): (usize, usize),
        values: &mut [Pack<L, P>],
    ) where
        L: 'a,
    {
        self.lanes.enter(
            #[inline(always)]
            move || {
                for values in values.chunks_mut(CHAINS) {
                    let mut factors = [self.factor(S::default()); CHAINS];
                    for factor in &mut factors {
                        *factor = self.factor(self.algebra.power(point));
                        point = self.algebra.plus(point, step);
                    }
                    let mut sums = [Pack::splat(self.lanes, 0); CHAINS];
                    for &coefficient in coefficients.clone() {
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
    }
}
