//! A share of a search: some work, a random stream, and the methods to spend them on.

use crate::cse::Greedy;
use crate::walk::{self, Cooling};
use crate::{BitMatrix, Circuit, Cse, Progress, Search};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

/// A share of a search. What it returns is not yet proved.
#[derive(Clone, Debug)]
pub struct Worker<'a> {
    /// The method.
    pub cse: Cse,
    /// What it may spend. Steps are priced by rule and never timed, so results repeat; the prices
    /// make a unit about a nanosecond of one core.
    pub work: u64,
    /// The most additions on any path.
    pub max_depth: Option<u32>,
    degree: u32,
    rng: ChaCha8Rng,
    pub(crate) progress: &'a Progress,
    /// Whether its circuits are results of the whole search, and not pieces of one.
    is_whole: bool,
}

impl<'a> Worker<'a> {
    pub(crate) fn new(search: &'a Search, work: u64, degree: u32) -> Self {
        let Search { cse, seed, max_depth, ref progress, .. } = *search;
        let rng = ChaCha8Rng::seed_from_u64(seed);
        Self { cse, work, max_depth, degree, rng, progress, is_whole: true }
    }

    /// A worker for the same problem, on ChaCha stream `stream` of a key drawn from ours.
    pub fn part(&self, stream: usize, work: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(self.rng().next_u64());
        rng.set_stream(stream as u64);
        Self { rng, work, ..*self }
    }

    /// Like [`Worker::part`], for a piece of the problem with a depth bound of its own.
    pub fn piece(&self, stream: usize, work: u64, max_depth: Option<u32>) -> Self {
        Self { max_depth, is_whole: false, ..self.part(stream, work) }
    }

    /// Its random stream, from the beginning.
    pub fn rng(&self) -> ChaCha8Rng {
        self.rng.clone()
    }

    /// Whether the search was stopped or is out of time.
    pub fn is_over(&self) -> bool {
        self.progress.is_over()
    }

    /// The total cost.
    pub fn cost(&self, circuit: &Circuit) -> usize {
        circuit.counts().total(self.degree)
    }

    /// Shows a circuit to whoever watches the search.
    pub fn report(&self, circuit: &Circuit) {
        if self.is_whole {
            self.progress.report(self.cost(circuit));
        }
    }

    /// About the work of one greedy pass over `matrix`.
    pub fn greedy_work(matrix: &BitMatrix) -> u64 {
        let ones = matrix.plain_additions() as u64;
        20_000 + ones * (1000 + 8 * ones.isqrt())
    }

    /// A short circuit for `matrix`, whose least depth must be within the bound.
    pub fn matrix(&self, matrix: &BitMatrix) -> Circuit {
        if self.cse != Cse::Best {
            return self.best_greedy(matrix, self.work.min(self.work.isqrt() << 15), 1).remove(0);
        }
        let starts = self.best_greedy(matrix, self.work / 50, walk::MOST_CHAINS);
        walk::run(starts, Cooling::ANNEAL, &self.part(usize::MAX, self.work))
    }

    /// The additions after one greedy pass and a walk, as a guide to which of two matrices is the cheaper.
    pub fn estimate(&self, matrix: &BitMatrix) -> usize {
        let greedy = Greedy { method: self.cse, breadth: 1, max_depth: self.max_depth };
        let circuit = greedy.run(matrix, &self.rng);
        if self.work == 0 { circuit } else { self.anneal(circuit) }.gates.len()
    }

    /// A circuit for the same map with no more gates than `start`, which must keep the bound.
    pub(crate) fn anneal(&self, start: Circuit) -> Circuit {
        walk::run(vec![start], Cooling::ANNEAL, self)
    }

    /// The same for a circuit whose structure is worth keeping.
    pub fn polish(&self, start: &Circuit) -> Circuit {
        // A small one can find its structure again after any heat.
        let is_small = start.counts().additions <= 128;
        walk::run(
            vec![start.clone()],
            if is_small { Cooling::ANNEAL } else { Cooling::POLISH },
            self,
        )
    }

    /// The `keep` shortest of as many greedy passes as `work` pays for, shortest first.
    fn best_greedy(&self, matrix: &BitMatrix, work: u64, keep: usize) -> Vec<Circuit> {
        let price = Self::greedy_work(matrix);
        // A transposed circuit keeps no depth bound.
        let transposes = self.cse == Cse::Best && self.max_depth.is_none();
        let least = if transposes && self.work > price { 2 } else { 1 };
        let passes = (work / price).clamp(least, 4096) as usize;
        let pass = |pass: usize| {
            let greedy =
                Greedy { method: self.cse, breadth: 1 + pass / 2 % 2, max_depth: self.max_depth };
            let rng = self.part(pass, 0).rng;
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
