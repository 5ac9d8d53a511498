//! One circuit's walk from hot to cold, in sweeps.
//!
//! Every other sweep works on the transposed circuit, where fan-outs are sums and so can be
//! regrouped too.

use super::anneal::{Gait, anneal};
use super::fingerprint::Fingerprinted;
use super::window::{Timing, Windows};
use super::{Walked, merit};
use crate::tuning::{self, Cooling};
use crate::{Circuit, Worker};
use rayon::prelude::*;

/// The last of the shortest circuits on the way. The start must keep the depth bound.
pub(super) fn cool(start: Circuit, cooling: Cooling, worker: &Worker<'_>) -> Circuit {
    let gates = start.counts().additions.max(1) as u64;
    let step_price = tuning::step_work(gates.min(cooling.window));
    let steps_per_gate = worker.work / step_price / gates;
    let copies = if cooling.is_crowded { tuning::copies(steps_per_gate) } else { 1 };
    let sweeps = tuning::sweeps(steps_per_gate, copies);
    // A move takes two gates.
    if gates < 2 || steps_per_gate < sweeps {
        return start;
    }

    let timing = worker.max_depth.map_or(Timing::Free, Timing::Within);
    let (mut best, mut current) = (start.clone(), start);
    for index in (0..sweeps).take_while(|_| !worker.is_over()) {
        let heat = cooling.heat(index, sweeps, worker.max_depth.is_some());
        let sweep = Sweep {
            steps_per_gate: steps_per_gate / sweeps,
            gait: Gait { heat, excursions: cooling.excursions, copies },
            timing,
            window: cooling.window,
        };
        // Transposing changes the depth.
        let is_transposed = index % 2 == 1 && worker.max_depth.is_none();
        let oriented =
            |circuit: Circuit| if is_transposed { circuit.transposed() } else { circuit };
        let walked = sweep.run(oriented(current), &worker.part(index as usize, 0));
        let shortest = oriented(walked.shortest);
        current = if cooling.is_greedy { shortest.clone() } else { oriented(walked.last) };
        if merit(&shortest) <= merit(&best) {
            best = shortest;
            worker.report(&best);
        }
    }
    best
}

/// A circuit with no more gates and as little depth as a walk with no heat can give it.
pub(super) fn lower(mut circuit: Circuit, worker: &Worker<'_>) -> Circuit {
    if circuit.depth() < 2 {
        return circuit;
    }
    let Cooling { window, excursions, .. } = tuning::LOWER;
    let gates = circuit.counts().additions.max(1) as u64;
    let steps_per_gate = worker.work / tuning::step_work(gates.min(window)) / gates;
    let sweeps = (steps_per_gate / tuning::LOWERING_STEPS).min(tuning::MOST_SWEEPS);
    for index in (0..sweeps).take_while(|_| !worker.is_over()) {
        let sweep = Sweep {
            steps_per_gate: tuning::LOWERING_STEPS,
            gait: Gait { heat: 0, excursions, copies: 1 },
            timing: Timing::Below(circuit.depth()),
            window,
        };
        circuit = sweep.run(circuit, &worker.part(index as usize, 0)).last;
    }
    worker.report(&circuit);
    circuit
}

/// One walk on each window of a circuit.
struct Sweep {
    steps_per_gate: u64,
    gait: Gait,
    timing: Timing,
    window: u64,
}

impl Sweep {
    fn run(&self, circuit: Circuit, worker: &Worker<'_>) -> Walked<Circuit> {
        let mut rng = worker.rng();
        let fingerprinted = Fingerprinted::new(circuit, &mut rng);
        let windows = Windows::new(&fingerprinted, self.window as usize, self.timing, &mut rng);
        let walk = |window: usize| {
            let network = windows.network(window);
            let gates = network.gates() as u64;
            let steps = self.steps_per_gate * gates;
            let walked = anneal(network, steps, self.gait, &worker.part(window, 0));
            worker.progress.advance(steps * tuning::step_work(gates));
            (walked.shortest, walked.last)
        };
        let (shortest, last): (Vec<_>, Vec<_>) =
            (0..windows.count()).into_par_iter().map(walk).unzip();
        Walked { shortest: windows.join(&shortest), last: windows.join(&last) }
    }
}
