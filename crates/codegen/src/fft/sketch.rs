//! A diagram with an estimate of its cost, the search for a cheaper one, and the step to a circuit.

use super::choices::Choices;
use super::diagram::Diagram;
use super::layout::Layout;
use crate::tuning::fft::{self as tuning, MOST_REMEMBERED, MOST_SLACK, NEIGHBOURS_AT_ONCE};
use cyclotome_circuit::{BitMatrix, Circuit, Transform, Worker};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Mutex;

#[derive(Clone)]
pub struct Sketch {
    pub layout: Layout,
    choices: Choices,
    diagram: Diagram,
}

/// Prices sketches by greedy passes, which it remembers.
pub struct Estimator<'a> {
    transform: &'a Transform,
    worker: Worker<'a>,
    /// The walk after each greedy pass, as a multiple of that pass's work.
    walks: u64,
    known: Mutex<FxHashMap<(BitMatrix, Option<u32>), usize>>,
}

impl Sketch {
    pub fn new(layout: Layout, transform: &Transform, mut choices: Choices) -> Self {
        Self { layout, diagram: layout.diagram(transform, &mut choices), choices }
    }

    /// The depth that is sure to be reached.
    pub fn least_depth(&self) -> u32 {
        self.diagram.depth(&self.least_depths())
    }

    /// About how many additions it has, whatever the search.
    pub fn size(&self) -> u64 {
        let matrices = self.diagram.matrices.iter().zip(self.diagram.uses());
        let in_matrices: u64 = matrices.map(|(matrix, uses)| size_of(matrix) * uses as u64).sum();
        in_matrices + self.diagram.fixed_counts().additions as u64
    }

    /// The work of one greedy pass over each of its matrices.
    pub fn greedy_work(&self) -> u64 {
        self.diagram.matrices.iter().map(Worker::greedy_work).sum()
    }

    /// Searches each matrix once, however often it is used. It must be within the depth bound.
    pub fn realise(&self, worker: &Worker<'_>) -> Circuit {
        let weight =
            |(matrix, uses): (&BitMatrix, usize)| tuning::share_of_work(size_of(matrix), uses);
        let weights: Vec<u128> =
            self.diagram.matrices.iter().zip(self.diagram.uses()).map(weight).collect();
        let total = weights.iter().sum::<u128>().max(1);
        let bounds = self.bounds(worker.max_depth);
        let circuits =
            self.diagram.matrices.par_iter().enumerate().with_max_len(1).map(|(index, matrix)| {
                let work = (u128::from(worker.work) * weights[index] / total) as u64;
                worker.piece(index, work, bounds[index]).matrix(matrix)
            });
        let circuit = self.diagram.assemble(&circuits.collect::<Vec<_>>());
        worker.report(&circuit);
        circuit
    }

    fn least_depths(&self) -> Vec<u32> {
        self.diagram.matrices.iter().map(BitMatrix::least_depth).collect()
    }

    /// Shares out a depth bound a level at a time, the heaviest matrices first.
    fn bounds(&self, max_depth: Option<u32>) -> Vec<Option<u32>> {
        let Some(max_depth) = max_depth else { return vec![None; self.diagram.matrices.len()] };
        let (mut depths, uses) = (self.least_depths(), self.diagram.uses());
        let mut hungry: Vec<usize> = (0..depths.len()).collect();
        hungry.sort_by_key(|&index| {
            std::cmp::Reverse(self.diagram.matrices[index].plain_additions() * uses[index])
        });
        for slack in 1..=MOST_SLACK {
            hungry.retain(|&index| {
                depths[index] += 1;
                let is_useful = 4 * u64::from(slack) <= size_of(&self.diagram.matrices[index]);
                let fits = is_useful && self.diagram.depth(&depths) <= max_depth;
                depths[index] -= u32::from(!fits);
                fits
            });
        }
        depths.into_iter().map(Some).collect()
    }
}

/// About how many additions a search leaves in `matrix`.
fn size_of(matrix: &BitMatrix) -> u64 {
    let plain = matrix.plain_additions() as u64;
    plain * 3 / u64::from((plain + 1).ilog2()).max(3)
}

impl<'a> Estimator<'a> {
    /// Estimates grow finer as the work grows beside `size`, a sketch's [`Sketch::size`].
    pub fn new(transform: &'a Transform, worker: &Worker<'a>, size: u64) -> Self {
        let walks = tuning::walks_per_estimate(worker.work / (size + 1));
        Self { transform, worker: worker.clone(), walks, known: Mutex::default() }
    }

    /// The total cost after greedy passes, or the greatest number if it is too deep.
    pub fn cost(&self, sketch: &Sketch) -> usize {
        if self.worker.max_depth.is_some_and(|bound| sketch.least_depth() > bound) {
            return usize::MAX;
        }
        let diagram = &sketch.diagram;
        let priced =
            diagram.matrices.iter().zip(sketch.bounds(self.worker.max_depth)).zip(diagram.uses());
        let additions: usize =
            priced.map(|((matrix, bound), uses)| uses * self.additions(matrix, bound)).sum();
        let fixed = diagram.fixed_counts();
        self.worker.cost.of_counts(fixed.multiplications, fixed.additions + additions)
    }

    /// Changes a few choices at a time, and keeps each change that costs nothing.
    pub fn climb(&self, mut best: Sketch, worker: &Worker<'_>) -> Sketch {
        let diagram = &best.diagram;
        let passes =
            if worker.max_depth.is_some() { 2 + 4 * diagram.matrices.len() as u64 } else { 2 };
        let price = tuning::neighbour_work(
            passes * diagram.parts.len() as u64,
            best.greedy_work(),
            self.walks,
        );
        let tries =
            (worker.work / price).min(tuning::NEIGHBOURS_PER_CHOICE * best.choices.count() as u64);
        if tries < NEIGHBOURS_AT_ONCE as u64 {
            return best;
        }
        let mut rng = worker.rng();
        let mut least = self.cost(&best);
        for _ in (0..tries / NEIGHBOURS_AT_ONCE as u64).take_while(|_| !worker.is_over()) {
            let neighbours: Vec<Choices> =
                (0..NEIGHBOURS_AT_ONCE).map(|_| best.choices.mutated(&mut rng)).collect();
            let priced = |choices: Choices| {
                let sketch = Sketch::new(best.layout, self.transform, choices);
                (self.cost(&sketch), sketch)
            };
            let neighbours: Vec<(usize, Sketch)> = neighbours.into_par_iter().map(priced).collect();
            for (cost, sketch) in neighbours {
                if cost <= least {
                    (least, best) = (cost, sketch);
                }
            }
        }
        best
    }

    fn additions(&self, matrix: &BitMatrix, bound: Option<u32>) -> usize {
        let known = || self.known.lock().expect("nothing panics under this lock");
        let key = (matrix.clone(), bound);
        if let Some(&additions) = known().get(&key) {
            return additions;
        }
        let additions =
            self.worker.piece(0, self.walks * Worker::greedy_work(matrix), bound).estimate(matrix);
        let mut known = known();
        if known.len() == MOST_REMEMBERED {
            known.clear();
        }
        known.insert(key, additions);
        additions
    }
}
