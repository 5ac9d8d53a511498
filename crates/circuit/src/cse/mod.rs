//! Greedy common-subexpression elimination for binary matrices: Paar's algorithm, and Algorithms 1
//! and 2 of Chen and Yan, "Cyclotomic FFTs with reduced additive complexities based on a novel
//! common subexpression elimination algorithm".
//!
//! A *differential* saving computes one row from another, when their difference is light. A
//! *recurrence* saving computes once a pair of summands, a *pattern*, that several rows share.

mod differential;
mod recurrence;
mod sums;
#[cfg(test)]
mod tests;

use crate::tuning::{FORCES_EVERY_SUM, TILE_SIDE};
use crate::{BitMatrix, Builder, Circuit, Node};
use differential::Copies;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use recurrence::Recurrence;
use std::{fmt, ops::Range};
use sums::Sums;

/// How to look for a short XOR network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cse {
    /// Everything that we have: the best greedy result, then an annealed walk.
    #[default]
    Best,
    /// Chen and Yan's Algorithm 2: all differential savings, then all recurrence savings.
    Fast,
    /// Their Algorithm 1, which looks for differential savings again after each pattern.
    Classic,
    /// Paar's algorithm: recurrence savings only, with no cancellation.
    Paar,
}

impl Cse {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Best, Self::Fast, Self::Classic, Self::Paar];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Fast => "fast",
            Self::Classic => "classic",
            Self::Paar => "paar",
        }
    }
}

impl fmt::Display for Cse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// One greedy run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Greedy {
    pub method: Cse,
    /// The paper's l_d and l_r: each step takes one of this many best savings, at random.
    pub breadth: usize,
    /// A bound that is at least the matrix's least depth. Only Paar's algorithm can keep one, so
    /// it takes the place of `method`.
    pub max_depth: Option<u32>,
}

impl Greedy {
    pub fn run(self, matrix: &BitMatrix, rng: &ChaCha8Rng) -> Circuit {
        let (rows, columns) = (matrix.row_count(), matrix.column_count());
        if rows * columns <= 4 * TILE_SIDE * TILE_SIDE && rows <= TILE_SIDE {
            return self.run_whole(matrix, &mut rng.clone());
        }
        // A bound applies to whole rows, so they are not cut then.
        let width = if self.max_depth.is_some() { columns } else { TILE_SIDE };
        let height = (TILE_SIDE * TILE_SIDE / width.max(TILE_SIDE)).max(1);
        let tiles: Vec<(Vec<usize>, Vec<usize>)> = cut(rows, height)
            .flat_map(|rows| {
                cut(columns, width).map(move |c| (rows.clone().collect(), c.collect()))
            })
            .collect();
        let circuits: Vec<Circuit> = tiles
            .par_iter()
            .map(|(rows, columns)| self.run_whole(&matrix.select(rows, columns), &mut rng.clone()))
            .collect();

        let mut builder = Builder::new(columns);
        let inputs = builder.inputs();
        let mut terms: Vec<Vec<Node>> = vec![Vec::new(); rows];
        for ((rows, columns), circuit) in tiles.iter().zip(&circuits) {
            let inputs: Vec<Node> = columns.iter().map(|&column| inputs[column]).collect();
            for (&row, term) in rows.iter().zip(builder.embed(circuit, &inputs)) {
                terms[row].push(term);
            }
        }
        let outputs = terms.into_iter().map(|terms| builder.sum(terms)).collect();
        builder.finish(outputs)
    }

    fn run_whole(self, matrix: &BitMatrix, rng: &mut ChaCha8Rng) -> Circuit {
        let method = if self.max_depth.is_some() { Cse::Paar } else { self.method };
        let rows = match method {
            Cse::Paar => matrix.rows.clone(),
            Cse::Classic => differential::eliminate(matrix, Copies::Current, self.breadth, rng),
            Cse::Best | Cse::Fast => {
                differential::eliminate(matrix, Copies::Kept, self.breadth, rng)
            }
        };
        let mut recurrence =
            Recurrence::new(Sums::new(matrix.column_count(), &rows), self.max_depth);
        let forces_every_sum = matches!(method, Cse::Fast | Cse::Classic)
            && matrix.plain_additions() <= FORCES_EVERY_SUM;
        loop {
            if let Some(pattern) = recurrence.eliminate_one(self.breadth, rng) {
                if method != Cse::Paar {
                    recurrence.sums.force(pattern);
                }
                if method == Cse::Classic {
                    recurrence.sums.take_differentials_near(pattern);
                }
            } else if recurrence.sums.reverse_differentials() {
                continue;
            } else if forces_every_sum && let Some(pattern) = recurrence.sums.name_any_pair(rng) {
                // The paper stops here. But a sum that only one row has can still be forced on others.
                recurrence.sums.force(pattern);
            } else {
                return recurrence.sums.into_circuit();
            }
        }
    }
}

/// Cuts `0..len` into the fewest equal pieces of at most `most`.
fn cut(len: usize, most: usize) -> impl Iterator<Item = Range<usize>> {
    let pieces = len.div_ceil(most.max(1));
    (0..pieces).map(move |piece| piece * len / pieces..(piece + 1) * len / pieces)
}
