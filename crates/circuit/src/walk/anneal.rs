//! The walk on one network, at one heat.
//!
//! Heat lets a network change, but it also favours the long circuits, of which there are more. A
//! *crowd* is many copies that walk side by side, and whose shorter half replaces the longer after
//! each stint. That keeps it short at a heat that would melt one copy.

use super::Walked;
use super::moves::Mover;
use super::network::{Network, Node};
use crate::Worker;
use crate::tuning::{self, Chance};
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};

/// How a network walks.
#[derive(Clone, Copy)]
pub(super) struct Gait {
    /// The chance of taking a move that adds a gate.
    pub heat: Chance,
    /// How often a move begins an excursion.
    pub excursions: Chance,
    /// The copies in its crowd.
    pub copies: usize,
}

/// Tries about `steps` moves in all.
pub(super) fn anneal(
    network: Network,
    steps: u64,
    gait: Gait,
    worker: &Worker<'_>,
) -> Walked<Vec<Node>> {
    let rng = Xoshiro256PlusPlus::from_rng(&mut worker.rng());
    let mut walker = Walker {
        mover: Mover::new(rng, tuning::exchanges(worker.max_depth.is_some())),
        gait,
        fewest: network.gates(),
        shortest: network.nodes().to_vec(),
    };
    let stint = (tuning::MOVES_PER_STINT * network.gates() as u64).clamp(1, steps.max(1));
    let mut crowd = vec![(0, network); gait.copies];
    for _ in (0..steps.div_ceil(stint * gait.copies as u64)).take_while(|_| !worker.is_over()) {
        let (shorter, longer) = crowd.split_at_mut(gait.copies.div_ceil(2));
        longer.clone_from_slice(&shorter[..longer.len()]);
        for (score, network) in &mut crowd {
            *score = walker.stint(network, stint) + network.gates();
        }
        crowd.sort_by_key(|&(score, _)| score);
    }
    Walked { shortest: walker.shortest, last: crowd[0].1.nodes().to_vec() }
}

struct Walker {
    mover: Mover,
    gait: Gait,
    /// The gates of `shortest`.
    fewest: usize,
    shortest: Vec<Node>,
}

impl Walker {
    /// Tries `steps` moves, and returns the fewest gates on the way.
    fn stint(&mut self, network: &mut Network, steps: u64) -> usize {
        network.raise_ranks();
        let melting_point = tuning::melting_point(self.fewest);
        let (mut fewest, mut tried) = (network.gates(), 0);
        while tried < steps {
            if self.gait.excursions > 0 && self.mover.happens(self.gait.excursions) {
                tried += tuning::excursion_steps(self.mover.excursion(network));
            } else {
                let is_melting = network.gates() > melting_point;
                self.mover.step(network, if is_melting { 0 } else { self.gait.heat });
                tried += 1;
            }
            tried += self.mover.take_surcharge();
            fewest = fewest.min(network.gates());
            if fewest < self.fewest {
                self.save(network);
            }
        }
        // Of equals the latest is kept, so that the next walk starts somewhere new.
        if network.gates() == self.fewest {
            self.save(network);
        }
        fewest
    }

    fn save(&mut self, network: &Network) {
        self.fewest = network.gates();
        self.shortest.clear();
        self.shortest.extend_from_slice(network.nodes());
    }
}
