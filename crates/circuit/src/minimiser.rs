//! What a worker spends its work on: greedy passes over a matrix, and the walk.

use crate::cse::Greedy;
use crate::tuning::{self, SPRINT};
use crate::{BitMatrix, Circuit, Cse, Worker, walk};
use rayon::prelude::*;

impl Worker<'_> {
    /// About the work of one greedy pass over `matrix`.
    pub fn greedy_work(matrix: &BitMatrix) -> u64 {
        tuning::greedy_work(matrix.plain_additions() as u64)
    }

    /// A short circuit for `matrix`, whose least depth must be within the bound.
    pub fn matrix(&self, matrix: &BitMatrix) -> Circuit {
        if self.cse != Cse::Best {
            return self.best_greedy(matrix, tuning::work_without_a_walk(self.work), 1).remove(0);
        }
        let starts =
            self.best_greedy(matrix, tuning::work_before_a_walk(self.work), tuning::MOST_ENTRANTS);
        let rounds = tuning::contest(starts[0].gates.len());
        walk::run(starts, &rounds, &self.sequel(0, self.work))
    }

    /// The additions after one greedy pass and a little more work, as a guide to which of two
    /// matrices is the cheaper.
    pub fn estimate(&self, matrix: &BitMatrix) -> usize {
        if self.cse != Cse::Best {
            return self.best_greedy(matrix, self.work, 1)[0].gates.len();
        }
        let greedy = Greedy { method: self.cse, breadth: 1, max_depth: self.max_depth };
        let mut circuit = greedy.run(matrix, &self.rng());
        if self.work > 0 {
            circuit = walk::run(vec![circuit], SPRINT, self);
        }
        circuit.gates.len()
    }

    /// A circuit for the same map with no more gates than `start`, which must keep the bound.
    pub(crate) fn anneal(&self, start: Circuit) -> Circuit {
        let rounds = tuning::contest(start.counts().additions);
        walk::run(vec![start], &rounds, self)
    }

    /// The same for a circuit whose structure is worth keeping.
    pub fn polish(&self, start: &Circuit) -> Circuit {
        if start.counts().additions <= tuning::RECOVERS_FROM_HEAT {
            return self.anneal(start.clone());
        }
        let round = tuning::polish(self.work / start.counts().additions as u64);
        walk::run(vec![start.clone()], &[round], self)
    }

    /// Runs `search` on most of the work. With no depth bound, the rest lowers the depth of its result.
    pub fn then_lower<T: AsMut<Circuit>>(&self, search: impl FnOnce(&Self) -> T) -> T {
        if self.max_depth.is_some() || self.cse != Cse::Best {
            return search(self);
        }
        let for_depth = tuning::work_for_depth(self.work);
        let mut found = search(&self.part(0, self.work - for_depth));
        *found.as_mut() = walk::lower(found.as_mut(), &self.part(1, for_depth));
        found
    }

    /// The `keep` shortest of as many greedy passes as `work` pays for, shortest first.
    ///
    /// Passes take turns on the matrix and on its transpose, and pairs of them between taking the best
    /// saving and one of the two best.
    fn best_greedy(&self, matrix: &BitMatrix, work: u64, keep: usize) -> Vec<Circuit> {
        let price = Self::greedy_work(matrix);
        // A transposed circuit keeps no depth bound.
        let transposes = self.cse == Cse::Best && self.max_depth.is_none();
        let fewest = if transposes && self.work > price { 2 } else { 1 };
        let passes = (work / price).clamp(fewest, tuning::MOST_PASSES) as usize;
        let pass = |pass: usize| {
            let breadth = 1 + pass / 2 % 2;
            let greedy = Greedy { method: self.cse, breadth, max_depth: self.max_depth };
            let rng = self.part(pass, 0).rng();
            let circuit = if transposes && pass % 2 == 1 {
                greedy.run(&matrix.transposed(), &rng).transposed()
            } else {
                greedy.run(matrix, &rng)
            };
            self.progress.advance(price);
            self.report(&circuit);
            circuit
        };
        let shortest = |mut circuits: Vec<Circuit>, more: Vec<Circuit>| {
            circuits.extend(more);
            circuits.sort_by_key(|circuit| circuit.gates.len());
            circuits.truncate(keep);
            circuits
        };
        (0..passes)
            .into_par_iter()
            .filter(|&index| index == 0 || !self.is_over())
            .map(|index| vec![pass(index)])
            .reduce(Vec::new, shortest)
    }
}
