//! Evaluates a short polynomial in each lane at every symbol, by Lin, Chung and Han's additive FFT.
//!
//! For t coefficients it takes `log2(t) / 2` products a point, where a whole cyclotomic FFT takes
//! nearly twice that, and it works on symbols as they are sent.
//!
//! Below, `s_l` is the polynomial whose roots are the symbols below 2^l, scaled to be one at the
//! symbol 2^l. It is linear over GF(2), and so constant on each aligned block of 2^l symbols.

use super::Context;
use crate::algebra::Algebra;
use crate::symbol::Storage;
use alloc::{vec, vec::Vec};
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

#[derive(Clone)]
pub struct Subspaces<S> {
    /// For each level l, the coefficient of each `x^(2^i)` in `s_l`, but the top one is inverted.
    divisors: Vec<Vec<S>>,
    /// For each level l, the value of `s_l` on each block.
    twiddles: Vec<Vec<S>>,
}

impl<S: Storage> Subspaces<S> {
    /// For polynomials of up to `len` coefficients, which is less than the size of the field.
    pub fn new(algebra: &Algebra<S>, len: usize) -> Self {
        let (mut divisors, mut twiddles) = (Vec::new(), Vec::new());
        let mut terms = vec![algebra.power(0)];
        let mut values: Vec<S> = (0..=algebra.order as u16).map(S::truncate).collect();
        for level in 0..=len.ilog2() as usize {
            let scale = algebra.order - algebra.log(values[1]);
            terms
                .iter_mut()
                .chain(&mut values)
                .for_each(|symbol| *symbol = algebra.scale(*symbol, scale));
            divisors.push([&terms[..level], &[algebra.inverse(terms[level])]].concat());
            twiddles.push(values.clone());

            // The next is a multiple of `s_l^2 + s_l`.
            terms.push(S::default());
            (0..=level)
                .rev()
                .for_each(|i| terms[i + 1] = terms[i + 1] ^ algebra.mul(terms[i], terms[i]));
            values =
                values.iter().step_by(2).map(|&value| algebra.mul(value, value) ^ value).collect();
        }
        Self { divisors, twiddles }
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    /// Sets `values[u]` to the value at the symbol u. It destroys the coefficients, which are lowest first.
    pub fn at_every_symbol(
        self,
        subspaces: &Subspaces<S>,
        coefficients: &mut [Pack<L, P>],
        values: &mut [Pack<L, P>],
    ) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                self.rebase(subspaces, coefficients);
                let mut level = coefficients.len().ilog2() as usize;
                // The usual sizes are copied without a call.
                match coefficients.split_at(1 << level) {
                    (low, high) if level == 2 => {
                        self.spread(&subspaces.twiddles[level], &low[..4], high, values)
                    }
                    (low, high) if level == 3 => {
                        self.spread(&subspaces.twiddles[level], &low[..8], high, values)
                    }
                    (low, high) if level == 4 => {
                        self.spread(&subspaces.twiddles[level], &low[..16], high, values)
                    }
                    (low, high) => self.spread(&subspaces.twiddles[level], low, high, values),
                }
                if level % 2 == 1 {
                    level -= 1;
                    self.one_level(&subspaces.twiddles[level], 1 << level, values);
                }
                for level in (0..level).step_by(2).rev() {
                    // A constant size lets the last and busiest pass be unrolled.
                    match level {
                        0 => self.two_levels(&subspaces.twiddles, 1, values),
                        _ => self.two_levels(&subspaces.twiddles[level..], 1 << level, values),
                    }
                }
            },
        );
    }

    /// The transpose of [`Context::at_every_symbol`]: it sets `sums[j]` to the sum of
    /// `weights[u] * u^j` over all symbols u, and destroys the weights.
    #[inline(always)]
    pub fn power_sums(
        self,
        subspaces: &Subspaces<S>,
        weights: &mut [Pack<L, P>],
        sums: &mut [Pack<L, P>],
    ) {
        let size = sums.len().next_power_of_two();
        for (level, twiddles) in subspaces.twiddles[..size.ilog2() as usize].iter().enumerate() {
            for (block, &[twiddle, _]) in
                weights.chunks_exact_mut(2 << level).zip(twiddles.as_chunks().0)
            {
                let ((lows, highs), factor) =
                    (block.split_at_mut(1 << level), self.factor(twiddle));
                for (low, high) in lows.iter_mut().zip(highs) {
                    *low = *low ^ *high;
                    *high = *high ^ factor.times(*low);
                }
            }
        }
        Pack::bytes_mut(sums).fill(0);
        for block in weights.chunks_exact(size) {
            for (sum, &weight) in sums.iter_mut().zip(block) {
                *sum = *sum ^ weight;
            }
        }
        for (level, divisor) in subspaces.divisors.iter().enumerate() {
            for top in (0..sums.len()).filter(|top| top >> level & 1 == 1) {
                let mut sum = sums[top];
                for (i, &term) in divisor[..level].iter().enumerate() {
                    sum = sum ^ self.factor(term).times(sums[top - (1 << level) + (1 << i)]);
                }
                sums[top] = self.factor(divisor[level]).times(sum);
            }
        }
    }

    /// Rewrites a polynomial as a sum of products of distinct `s_l`, by dividing by each in turn.
    #[inline(always)]
    fn rebase(self, subspaces: &Subspaces<S>, coefficients: &mut [Pack<L, P>]) {
        for (level, divisor) in subspaces.divisors.iter().enumerate().rev() {
            let half = 1 << level;
            for block in coefficients.chunks_mut(2 * half) {
                for top in (half..block.len()).rev() {
                    let quotient = self.factor(divisor[level]).times(block[top]);
                    block[top] = quotient;
                    for (i, &term) in divisor[..level].iter().enumerate() {
                        let below = &mut block[top - half + (1 << i)];
                        *below = *below ^ self.factor(term).times(quotient);
                    }
                }
            }
        }
    }

    /// Sets each block to `low + high * s_l`, where `s_l` is constant on it.
    #[inline(always)]
    fn spread(
        self,
        twiddles: &[S],
        low: &[Pack<L, P>],
        high: &[Pack<L, P>],
        values: &mut [Pack<L, P>],
    ) {
        for (block, &twiddle) in values.chunks_exact_mut(low.len()).zip(twiddles) {
            block.copy_from_slice(low);
            for ((value, &low), &high) in block.iter_mut().zip(low).zip(high) {
                *value = low ^ self.factor(twiddle).times(high);
            }
        }
    }

    #[inline(always)]
    fn one_level(self, twiddles: &[S], half: usize, values: &mut [Pack<L, P>]) {
        for (block, &[twiddle, _]) in values.chunks_exact_mut(2 * half).zip(twiddles.as_chunks().0)
        {
            let ((lows, highs), factor) = (block.split_at_mut(half), *self.factor(twiddle));
            for (low, high) in lows.iter_mut().zip(highs) {
                *low = *low ^ factor.times(*high);
                *high = *high ^ *low;
            }
        }
    }

    /// Both levels are done while the values are in registers.
    #[inline(always)]
    fn two_levels(self, twiddles: &[Vec<S>], quarter: usize, values: &mut [Pack<L, P>]) {
        let twiddles = twiddles[1].as_chunks().0.iter().zip(twiddles[0].as_chunks().0);
        for (block, (&[outer, _], &[left, _, right, _])) in
            values.chunks_exact_mut(4 * quarter).zip(twiddles)
        {
            let (outer, left, right) = (self.factor(outer), self.factor(left), self.factor(right));
            let (front, back) = block.split_at_mut(2 * quarter);
            let ((a, b), (c, d)) = (front.split_at_mut(quarter), back.split_at_mut(quarter));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                let (w, x) = (*a ^ outer.times(*c), *b ^ outer.times(*d));
                let (y, z) = (*c ^ w, *d ^ x);
                let (w, y) = (w ^ left.times(x), y ^ right.times(z));
                (*a, *b, *c, *d) = (w, x ^ w, y, z ^ y);
            }
        }
    }
}
