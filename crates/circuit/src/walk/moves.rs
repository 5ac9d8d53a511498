//! The moves of the walk, which change a network and keep what it computes.
//!
//! Each regroups the terms of one gate v, and so makes a new sum t. That may complete other triples
//! `u + w = t`, and deriving one member of a triple from the other two can leave gates unused.

use super::index::Id;
use super::network::Network;
use crate::tuning::{self, Chance, EXCURSION_FOCUS, EXCURSION_HEAT, EXCURSION_MOVES};
use rand::{Rng, rngs::Xoshiro256PlusPlus};

const CERTAIN: Chance = 1 << 16;

/// Makes random moves.
pub(super) struct Mover {
    rng: Xoshiro256PlusPlus,
    /// How often a move is an exchange, and not a re-association.
    exchanges: Chance,
    pairs: Vec<[Id; 2]>,
    /// The steps that its moves have cost, beyond one each.
    surcharge: u64,
}

impl Mover {
    pub fn new(rng: Xoshiro256PlusPlus, exchanges: Chance) -> Self {
        Self { rng, exchanges, pairs: Vec::new(), surcharge: 0 }
    }

    /// The surcharge since the last call.
    pub fn take_surcharge(&mut self) -> u64 {
        std::mem::take(&mut self.surcharge)
    }

    pub fn happens(&mut self, chance: Chance) -> bool {
        self.rng.next_u32() >> 16 < chance
    }

    /// Tries a move anywhere. Each gate that it would add is accepted with the chance `heat`.
    pub fn step(&mut self, network: &mut Network, heat: Chance) {
        let v = network.gate_at(self.rng.next_u32());
        self.step_at(network, v, heat);
    }

    /// Makes any move, and if that adds a gate, tries a few more close by to win it back. Undoes
    /// them all if they do not. Returns how many it tried.
    ///
    /// Heat alone would let the new gate drift off, and melt what is in its way.
    pub fn excursion(&mut self, network: &mut Network) -> u64 {
        let gates = network.gates();
        network.begin_trial();
        self.step(network, CERTAIN);
        let mut moves = 1;
        while network.gates() > gates && moves < EXCURSION_MOVES {
            let stirred = network.stirred();
            let back = self.rng.next_u32() as usize % stirred.len().min(EXCURSION_FOCUS);
            self.step_at(network, stirred[stirred.len() - 1 - back], EXCURSION_HEAT);
            moves += 1;
        }
        if network.gates() > gates {
            network.undo_trial()
        } else {
            network.keep_trial()
        }
        moves
    }

    fn step_at(&mut self, network: &mut Network, v: Id, heat: Chance) {
        let dice = self.rng.next_u32();
        let shuffled =
            |[a, b]: [Id; 2], bit: u32| if dice >> bit & 1 == 0 { [a, b] } else { [b, a] };
        let [left, right] = shuffled(network.node(v).operands, 0);
        if network.node(v).uses == 0 || !network.is_gate(left) || !network.has_spare_ids() {
            return;
        }
        let [a, b] = shuffled(network.node(left).operands, 1);
        let is_shared = |id: Id| usize::from(network.node(id).uses > 1);

        if dice >> 16 >= self.exchanges || !network.is_gate(right) {
            // A re-association: (a + b) + right is a + (b + right).
            if right != a && right != b && self.accepts(is_shared(left), heat) {
                self.regroup(network, v, Some(a), &[[b, right]]);
            }
            return;
        }
        // An exchange: (a + b) + (c + d) is (a + c) + (b + d). It keeps a balanced tree balanced,
        // so under a tight depth bound it is often the only move.
        let [c, d] = network.node(right).operands;
        let is_spared = |[x, y]: [Id; 2]| {
            usize::from(network.find_sum(x, y).is_some_and(|sum| sum != left && sum != right))
        };
        let added = (is_shared(left) + is_shared(right))
            .saturating_sub(is_spared([a, c]) + is_spared([b, d]));
        if a != c && b != d && self.accepts(added, heat) {
            self.regroup(network, v, None, &[[a, c], [b, d]]);
        }
    }

    fn accepts(&mut self, added: usize, heat: Chance) -> bool {
        (0..added).all(|_| self.happens(heat))
    }

    /// Gives v new operands, if they can come before it: the sum of one pair beside `kept`, or the
    /// sums of two pairs.
    fn regroup(&mut self, network: &mut Network, v: Id, kept: Option<Id>, pairs: &[[Id; 2]]) {
        let limit = network.node(v).rank - 1;
        let fits = |&[x, y]: &[Id; 2]| match network.find_sum(x, y) {
            Some(sum) => network.sink(sum, limit, v),
            None => network.sink(x, limit - 1, v) && network.sink(y, limit - 1, v),
        };
        if !pairs.iter().all(fits) {
            return;
        }
        let mut operands = [kept.unwrap_or_default(); 2];
        for (operand, &[x, y]) in operands.iter_mut().zip(pairs) {
            *operand = network.find_sum(x, y).unwrap_or_else(|| network.insert_sum(x, y, limit));
        }
        network.rewire(v, operands);
        for &sum in &operands[..pairs.len()] {
            self.complete_triples(network, sum);
        }
    }

    /// Finds the pairs of nodes that sum to `t`, and derives one node of each triple anew.
    fn complete_triples(&mut self, network: &mut Network, t: Id) {
        network.find_pairs(t, &mut self.pairs);
        self.surcharge += tuning::steps_for_triples(self.pairs.len(), network.gates());
        for [u, w] in self.pairs.drain(..) {
            let is_wired = |[target, a, b]: [Id; 3]| {
                let [x, y] = network.node(target).operands;
                (x == a) & (y == b) | (x == b) & (y == a)
            };
            let options = [[t, u, w], [u, w, t], [w, t, u]];
            let is_known = is_wired(options[0]) | is_wired(options[1]) | is_wired(options[2]);
            if is_known || [t, u, w].iter().any(|&id| network.node(id).uses == 0) {
                continue;
            }
            let first = self.rng.next_u32() as usize % 3;
            let options = [0, 1, 2].map(|turn| options[(first + turn) % 3]);
            let frees = options.map(|option| frees_a_gate(network, option));
            if (0..3).any(|at| frees[at] && derive(network, options[at])) {
                continue;
            }
            // A change that frees nothing is still made, to keep the walk moving.
            for at in (0..3).filter(|&at| !frees[at]) {
                if derive(network, options[at]) {
                    break;
                }
            }
        }
    }
}

/// Whether making `target` the sum of `a` and `b` would leave a gate unused.
fn frees_a_gate(network: &Network, [target, a, b]: [Id; 3]) -> bool {
    let is_freed =
        |&old: &Id| old != a && old != b && network.node(old).uses == 1 && network.is_gate(old);
    network.is_gate(target) && network.node(target).operands.iter().any(is_freed)
}

/// Makes `target` the sum of `a` and `b`, unless it is a source or they cannot come before it.
fn derive(network: &mut Network, [target, a, b]: [Id; 3]) -> bool {
    let limit = network.node(target).rank - 1;
    let is_allowed =
        network.is_gate(target) && network.sink(a, limit, target) && network.sink(b, limit, target);
    if is_allowed {
        network.rewire(target, [a, b]);
    }
    is_allowed
}
