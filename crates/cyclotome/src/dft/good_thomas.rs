//! Good and Thomas's FFT over GF(2^m), for a length that has no kernel.
//!
//! For each prime-power factor p, the word falls into groups of p symbols, and each is multiplied by
//! one dense matrix. The vectors run along the groups or across them, whichever is longer.

use crate::binary::{Combiner, SLACK, narrowed, widened, with_slack};
use crate::tuning::{GOOD_THOMAS_MOVES, LARGEST_DENSE_FACTOR};
use core::iter::successors;
use cyclotome_bluestein::Symbol;
use cyclotome_field::Gf2m;
use cyclotome_simd::Backend;
use std::{vec, vec::Vec};

/// The plan, for symbols `K` of `P` bytes.
pub struct GoodThomas<K, const P: usize> {
    combiner: Combiner<P>,
    passes: Vec<Pass<K>>,
    /// Where the last pass leaves each output.
    places: Vec<u16>,
}

struct Pass<K> {
    points: usize,
    /// The transform of that length, which is symmetric.
    matrix: Vec<K>,
    /// For each entry of its table, where the pass before leaves that.
    sources: Vec<u16>,
}

/// The prime powers whose product is `len`, unless one is too large for a dense matrix.
fn factors(mut len: usize) -> Option<Vec<usize>> {
    let mut factors = Vec::new();
    for prime in 2..=LARGEST_DENSE_FACTOR {
        let mut power = 1;
        while len.is_multiple_of(prime) {
            (len, power) = (len / prime, power * prime);
        }
        factors.extend(Some(power).filter(|&power| power > 1));
    }
    (len == 1).then_some(factors)
}

/// The work of a transform, in products of one symbol on vectors.
pub fn work(len: usize) -> Option<usize> {
    Some(factors(len)?.iter().map(|points| len * (points + GOOD_THOMAS_MOVES)).sum())
}

impl<K: cyclotome_simd::Symbol, const P: usize> GoodThomas<K, P> {
    pub fn new(field: Gf2m, len: usize, root: u16, backend: Backend) -> Option<Self> {
        let mut places: Vec<u16> = (0..len).map(|index| index as u16).collect();
        let passes = factors(len)?.into_iter().map(|points| {
            // Group g has the indices `g * points + k * groups`, and the root `root^(groups^2)`.
            let groups = len / points;
            let own_root = field.pow(root, (groups as u64).pow(2));
            let powers: Vec<u16> = successors(Some(1), |&power| Some(field.mul(power, own_root)))
                .take(points)
                .collect();
            let entry = |at: usize| K::truncate(powers[at / points * (at % points) % points]);

            let index = |at: usize| {
                let (g, k) = if points > groups {
                    (at / points, at % points)
                } else {
                    (at % groups, at / groups)
                };
                (g * points + k * groups) % len
            };
            let sources = (0..len).map(|at| places[index(at)]).collect();
            (0..len).for_each(|at| places[index(at)] = at as u16);
            Pass { points, matrix: with_slack((0..points * points).map(entry)), sources }
        });
        Some(Self { combiner: Combiner::new(field, backend), passes: passes.collect(), places })
    }

    /// Transforms checked, whole words.
    pub fn forward<S: Symbol>(&self, words: &mut [S]) {
        let len = self.places.len();
        let (mut table, mut results) = (vec![K::ZERO; len + SLACK], Vec::with_capacity(len));
        for word in words.chunks_exact_mut(len) {
            results.clear();
            results.extend(narrowed::<S, K>(word));
            for Pass { points, matrix, sources } in &self.passes {
                for (entry, &source) in table.iter_mut().zip(sources) {
                    *entry = results[usize::from(source)];
                }
                // The table times the matrix, or the matrix times the table.
                let groups = len / points;
                let (left, right, width) = if *points > groups {
                    (&table, matrix, *points)
                } else {
                    (matrix, &table, groups)
                };
                for (sums, weights) in
                    results.chunks_exact_mut(width).zip(left.chunks_exact(*points))
                {
                    self.combiner.combine(weights, right, width, sums);
                }
            }
            for (symbol, &place) in word.iter_mut().zip(&self.places) {
                *symbol = widened(results[usize::from(place)]);
            }
        }
    }
}
