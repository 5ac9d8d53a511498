//! Cuts a circuit into windows that can be annealed apart, and joins the results.
//!
//! A move costs time in proportion to the network, so windows are small. Every node is given a time
//! after those of its operands. A window may use an outside node from that node's time on, and must
//! deliver each of its own that is needed outside by its time, so the joined circuit has no cycle.
//! Multiplications stay outside all windows.

use super::fingerprint::{Fingerprinted, Recipe};
use super::index::Id;
use super::network::{self, Deadline, Network};
use crate::{Circuit, Gate, Node};
use rand::{RngExt, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// Without a depth bound, levels are this far apart, which leaves room for any window between.
const LEVEL: i64 = 1 << 20;
const GAP: i64 = 1 << 8;

/// What is asked of a circuit's depth.
#[derive(Clone, Copy)]
pub(super) enum Timing {
    Free,
    Within(u32),
    /// It must keep this depth, and each path that gets a level shorter must stay so.
    Below(u32),
}

/// A random partition of a circuit's additions.
pub(super) struct Windows<'a> {
    fingerprinted: &'a Fingerprinted,
    members: Vec<Vec<Node>>,
    times: Vec<i64>,
    /// When each node is needed outside its window, if it is.
    deadlines: Vec<Option<i64>>,
    timing: Timing,
}

impl<'a> Windows<'a> {
    pub fn new(
        fingerprinted: &'a Fingerprinted,
        size: usize,
        timing: Timing,
        rng: &mut ChaCha8Rng,
    ) -> Self {
        let circuit = &fingerprinted.circuit;
        let (level, horizon) = match timing {
            Timing::Free => (LEVEL, circuit.depth() + 1),
            Timing::Within(depth) | Timing::Below(depth) => (1, depth),
        };
        let times = times(circuit, horizon, level, rng);
        let (members, homes) = partition(circuit, size, rng);

        let mut deadlines = vec![None; circuit.node_count()];
        for output in circuit.outputs() {
            deadlines[output.index()] = Some(i64::from(horizon) * level);
        }
        for (node, gate) in circuit.gates() {
            for operand in gate.operands().filter(|o| homes[o.index()] != homes[node.index()]) {
                deadlines[operand.index()] = Some(times[operand.index()]);
            }
        }
        Self { fingerprinted, members, times, deadlines, timing }
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// One window.
    pub fn network(&self, window: usize) -> Network {
        let (circuit, members) = (&self.fingerprinted.circuit, &self.members[window]);
        let operands = |node: Node| circuit.gate(node).into_iter().flat_map(Gate::operands);
        let mut sources: Vec<Node> = members.iter().flat_map(|&node| operands(node)).collect();
        sources.retain(|node| members.binary_search(node).is_err());
        sources.sort_unstable();
        sources.dedup();

        let ids: FxHashMap<Node, Id> = sources.iter().chain(members).copied().zip(0..).collect();
        let facts =
            |node: Node| (self.fingerprinted.fingerprints[node.index()], self.times[node.index()]);
        let sources =
            sources.iter().map(|&node| network::Node::source(facts(node).0, facts(node).1));
        let gates = members.iter().map(|&node| {
            let mut operands = operands(node).map(|operand| ids[&operand]);
            let operands = [(); 2].map(|()| operands.next().expect("a window holds only sums"));
            network::Node::gate(facts(node).0, facts(node).1, operands)
        });
        let (gap, gain) = match self.timing {
            Timing::Free => (GAP, 0),
            Timing::Within(_) => (1, 0),
            Timing::Below(_) => (1, 1),
        };
        let deadline = |node: &Node| {
            let rank = self.deadlines[node.index()]?;
            Some(Deadline { gate: ids[node], rank, goal: rank - gain })
        };
        let deadlines = members.iter().filter_map(deadline).collect();
        Network::new(&sources.chain(gates).collect::<Vec<_>>(), deadlines, gap)
    }

    /// The circuit with each window replaced by its annealed nodes.
    pub fn join(&self, annealed: &[Vec<network::Node>]) -> Circuit {
        // A product has its operand's time, so it is put after the sums of that time.
        let mut gates: Vec<((i64, bool), (u64, Recipe))> = Vec::new();
        for (node, gate) in
            self.fingerprinted.circuit.gates().filter(|(_, g)| matches!(g, Gate::Mul(..)))
        {
            gates.push(((self.times[node.index()], true), self.fingerprinted.recipe(node, gate)));
        }
        for nodes in annealed {
            for node in nodes.iter().filter(|node| node.is_live_gate()) {
                let [a, b] = node.operands.map(|operand| nodes[operand as usize].fingerprint);
                gates.push(((node.rank, false), (node.fingerprint, Recipe::Add(a, b))));
            }
        }
        gates.sort_by_key(|gate| gate.0);
        self.fingerprinted.assemble(gates.into_iter().map(|gate| gate.1))
    }
}

/// A time for each node: the same random blend of its earliest level and its latest.
fn times(circuit: &Circuit, horizon: u32, level: i64, rng: &mut ChaCha8Rng) -> Vec<i64> {
    const WHOLE: i64 = 64;
    let mut latest = vec![horizon; circuit.node_count()];
    for (node, gate) in circuit.gates().rev() {
        for operand in gate.operands() {
            latest[operand.index()] =
                latest[operand.index()].min(latest[node.index()] - gate.delay());
        }
    }
    latest[..=circuit.inputs].fill(0);
    let lateness = rng.random_range(1..WHOLE);
    let blend = |(early, late): (u32, u32)| {
        (i64::from(early) * (WHOLE - lateness) + i64::from(late) * lateness) * level / WHOLE
    };
    let mut times: Vec<i64> = circuit.depths().into_iter().zip(latest).map(blend).collect();
    // A product is there as soon as its operand is.
    for (node, gate) in circuit.gates() {
        if let Gate::Mul(operand, _) = gate {
            times[node.index()] = times[operand.index()];
        }
    }
    times
}

/// Grows windows of up to `size` sums breadth first from random seeds. Returns their sorted members,
/// and the window of each node.
fn partition(
    circuit: &Circuit,
    size: usize,
    rng: &mut ChaCha8Rng,
) -> (Vec<Vec<Node>>, Vec<Option<usize>>) {
    let mut neighbours: Vec<Vec<Node>> = vec![Vec::new(); circuit.node_count()];
    for (node, gate) in circuit.gates() {
        for operand in gate.operands() {
            neighbours[node.index()].push(operand);
            neighbours[operand.index()].push(node);
        }
    }
    let is_sum = |node: Node| matches!(circuit.gate(node), Some(Gate::Add(..)));
    let mut seeds: Vec<Node> =
        circuit.gates().map(|(node, _)| node).filter(|&n| is_sum(n)).collect();
    seeds.shuffle(rng);
    let size = seeds.len().div_ceil(seeds.len().div_ceil(size).max(1));

    let mut homes: Vec<Option<usize>> = vec![None; circuit.node_count()];
    let mut reached_by = vec![usize::MAX; circuit.node_count()];
    let mut windows: Vec<Vec<Node>> = Vec::new();
    let mut frontier = VecDeque::new();
    let mut members = Vec::new();
    while let Some(node) = frontier.pop_front().or_else(|| seeds.pop()) {
        let window = windows.len();
        if homes[node.index()].is_some() || reached_by[node.index()] == window {
            continue;
        }
        reached_by[node.index()] = window;
        frontier.extend(&neighbours[node.index()]);
        if is_sum(node) {
            homes[node.index()] = Some(window);
            members.push(node);
        }
        if members.len() == size {
            windows.push(std::mem::take(&mut members));
            frontier.clear();
        }
    }
    windows.extend((!members.is_empty()).then_some(members));
    windows.iter_mut().for_each(|members| members.sort_unstable());
    (windows, homes)
}
