//! Shortens any circuit by an annealed walk over circuits that compute the same thing.
//!
//! A [`cooling`] cuts a circuit into [`window`]s, and lets each [`anneal`] by random [`moves`].
//!
//! Two values could share a fingerprint, if very rarely, so the result still needs its proof.

mod anneal;
mod cooling;
mod fingerprint;
mod index;
mod moves;
mod network;
#[cfg(test)]
mod tests;
mod window;

use crate::tuning::{self, Round};
use crate::{Circuit, Worker};
use fingerprint::Fingerprinted;
use rayon::prelude::*;

/// The best that a walk saw, and where it ended.
struct Walked<T> {
    shortest: T,
    last: T,
}

/// A circuit with no more gates than the first of `starts`, which must all keep the depth bound.
///
/// A cooling settles early on one family of circuits, and cannot leave it. So many compete in the
/// first of the `rounds`, and the best go on to the later ones.
pub(crate) fn run(starts: Vec<Circuit>, rounds: &[Round], worker: &Worker<'_>) -> Circuit {
    let mut rivals = starts;
    rivals[0] = Fingerprinted::new(rivals[0].clone(), &mut worker.rng()).circuit;
    worker.report(&rivals[0]);
    let gates = rivals[0].counts().additions.max(1) as u64;
    let window = rounds[0].cooling.window;
    let entrants = tuning::entrants(worker.work / tuning::step_work(gates.min(window)) / gates);
    // Windows keep all cores busy on a large circuit; a small one needs two rivals for that.
    let fewest = if gates > window { 1 } else { 2 };

    for (index, round) in rounds.iter().enumerate() {
        let count = (entrants / round.one_in).max(fewest);
        let work = worker.work / 100 * round.percent / count as u64;
        let cool = |rival: usize| {
            let start = rivals[rival % rivals.len()].clone();
            cooling::cool(start, round.cooling, &worker.part(index, 0).part(rival, work))
        };
        rivals = (0..count).into_par_iter().with_max_len(1).map(cool).collect();
        rivals.sort_by_cached_key(merit);
    }
    rivals.swap_remove(0)
}

/// A circuit with no more gates than `start`, and no more depth.
pub(crate) fn lower(start: &Circuit, worker: &Worker<'_>) -> Circuit {
    let lower = |rival: usize| cooling::lower(start.clone(), &worker.part(rival, worker.work / 2));
    let (first, second) = rayon::join(|| lower(0), || lower(1));
    std::cmp::min_by_key(first, second, merit)
}

/// Less is better.
fn merit(circuit: &Circuit) -> (usize, u32) {
    (circuit.gates.len(), circuit.depth())
}
