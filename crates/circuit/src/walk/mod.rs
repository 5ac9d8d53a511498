//! Shortens any circuit by an annealed walk over circuits that compute the same thing.
//!
//! Several chains cool side by side, in sweeps. After each sweep the shortest chains replace the
//! longest, and every other sweep works on the transposed circuit, where fan-outs are sums and so
//! can be re-associated too.
//!
//! Two values could share a fingerprint, if very rarely, so the result still needs its proof.

mod anneal;
mod fingerprint;
mod index;
mod window;

use crate::tuning::{self, CHAIN_STEPS, Cooling, MOST_CHAINS, MOST_SWEEPS, SWEEP_STEPS};
use crate::{Circuit, Worker};
use fingerprint::Fingerprinted;
use rayon::prelude::*;
use window::Windows;

/// A circuit with no more gates than the first of `starts`, which must all keep the depth bound.
pub(crate) fn run(starts: Vec<Circuit>, cooling: Cooling, worker: &Worker<'_>) -> Circuit {
    let mut best = Fingerprinted::new(starts[0].clone(), &mut worker.rng()).circuit;
    worker.report(&best);
    let gates = best.counts().additions.max(1) as u64;
    let Cooling { heats: [hot, cold], window, is_greedy } = cooling;
    let step_price = tuning::step_work(gates.min(window));
    let steps_per_gate = worker.work / step_price / gates;

    // Windows keep all cores busy on a large circuit; a small one needs two chains for that.
    let fewest = if gates > window { 1 } else { 2 };
    let count = (steps_per_gate / CHAIN_STEPS).clamp(fewest, MOST_CHAINS as u64);
    let sweeps = (steps_per_gate / count / SWEEP_STEPS).clamp(2, MOST_SWEEPS);
    let steps_per_gate = steps_per_gate / count / sweeps;
    if steps_per_gate == 0 {
        return best;
    }

    let mut chains: Vec<Circuit> = starts.into_iter().cycle().take(count as usize).collect();
    for sweep in (0..sweeps).take_while(|_| !worker.is_over()) {
        let heats = [sweep, sweep + 1].map(|at| hot - (hot - cold) * at / sweeps);
        let transposed = sweep % 2 == 1 && worker.max_depth.is_none();
        let plan = Sweep { steps_per_gate, step_price, heats, transposed, window: window as usize };
        let streams = worker.part(sweep as usize, 0);
        let swept = chains.par_iter().enumerate();
        let mut swept: Vec<_> =
            swept.map(|(chain, circuit)| plan.run(circuit, &streams.part(chain, 0))).collect();
        swept.sort_by_key(|chain| chain.shortest.gates.len());
        if swept[0].shortest.gates.len() < best.gates.len() {
            best = swept[0].shortest.clone();
            worker.report(&best);
        }
        swept.truncate(swept.len().div_ceil(2));
        let survivors =
            swept.iter().map(|chain| if is_greedy { &chain.shortest } else { &chain.last });
        chains = survivors.cloned().cycle().take(count as usize).collect();
    }
    best
}

struct Sweep {
    steps_per_gate: u64,
    step_price: u64,
    /// At its start and at its end.
    heats: [u64; 2],
    transposed: bool,
    window: usize,
}

/// The best that a walk saw, and where it ended.
struct Walked<T> {
    shortest: T,
    last: T,
}

impl Sweep {
    fn run(&self, circuit: &Circuit, worker: &Worker<'_>) -> Walked<Circuit> {
        let oriented =
            |circuit: Circuit| if self.transposed { circuit.transposed() } else { circuit };
        let mut rng = worker.rng();
        let fingerprinted = Fingerprinted::new(oriented(circuit.clone()), &mut rng);
        let windows = Windows::new(&fingerprinted, self.window, worker.max_depth, &mut rng);
        let (shortest, last): (Vec<_>, Vec<_>) = (0..windows.count())
            .into_par_iter()
            .map(|window| {
                let network = windows.network(window);
                let steps = self.steps_per_gate * network.gates() as u64;
                let walked = network.anneal(steps, self.heats, &worker.part(window, 0));
                worker.progress.advance(steps * self.step_price);
                (walked.shortest, walked.last)
            })
            .unzip();
        Walked { shortest: oriented(windows.join(&shortest)), last: oriented(windows.join(&last)) }
    }
}
