//! The walk itself, on a small network of XORs.
//!
//! Every node carries a 64-bit fingerprint that is linear in its value, so a sum can be looked up
//! before it is built. A move re-associates `v = (c + d) + b` into `v = c + (d + b)`, which is free
//! if nothing else uses `c + d`. The new sum t may complete other triples `u + w = t`, and deriving
//! one member of a triple from the other two can leave gates unused.
//!
//! Each node also has a *rank* above those of its operands. Ranks rule out cycles without a search
//! of the whole network, and under a depth bound they are the levels.

use super::Walked;
use super::index::{Id, Index, NONE};
use crate::{Worker, tuning};
use rand::Rng;
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub fingerprint: u64,
    /// Fixed for a source. A gate's may fall.
    pub rank: i64,
    /// The highest rank allowed, for a gate that is needed outside the network.
    pub deadline: Option<i64>,
    pub operands: [Id; 2],
    /// Its readers, the outside being one. A gate with none is free.
    uses: u16,
}

impl Node {
    pub fn source(fingerprint: u64, rank: i64) -> Self {
        Self { fingerprint, rank, deadline: None, operands: [NONE; 2], uses: 1 }
    }

    pub fn gate(fingerprint: u64, rank: i64, operands: [Id; 2], deadline: Option<i64>) -> Self {
        Self { fingerprint, rank, deadline, operands, uses: deadline.is_some().into() }
    }

    pub fn is_live_gate(&self) -> bool {
        self.uses > 0 && self.operands[0] != NONE
    }
}

pub(super) struct Network {
    /// The sources, then the gates. No two live nodes have the same fingerprint.
    nodes: Vec<Node>,
    sources: usize,
    gates: usize,
    free: Vec<Id>,
    index: Index,
    /// The ranks left between a gate and its operands, so that others can be slipped in.
    gap: i64,
    triples: Vec<[Id; 2]>,
}

impl Network {
    /// Takes sources followed by gates, operands first.
    pub fn new(nodes: &[Node], gap: i64) -> Self {
        let mut network = Self {
            nodes: Vec::new(),
            sources: nodes.iter().take_while(|node| node.operands[0] == NONE).count(),
            gates: 0,
            free: Vec::new(),
            index: Index::new(),
            gap,
            triples: Vec::new(),
        };
        nodes.iter().for_each(|&node| _ = network.insert(node));
        network
    }

    pub fn gates(&self) -> usize {
        self.gates
    }

    /// Tries `steps` moves. One that adds a gate is taken with a probability, in 2^16, that falls
    /// from the first of `heats` to the second.
    pub fn anneal(
        mut self,
        steps: u64,
        [hot, cold]: [u64; 2],
        worker: &Worker<'_>,
    ) -> Walked<Vec<Node>> {
        let mut rng = worker.rng();
        let mut fewest = self.gates;
        let mut shortest = self.nodes.clone();
        let stint = tuning::MOVES_PER_LIFT * self.gates.max(1) as u64;
        for step in (0..steps).step_by(stint as usize).take_while(|_| !worker.is_over()) {
            self.raise_ranks();
            let heat = (hot - (hot - cold) * step / steps) as u16;
            for _ in 0..stint.min(steps - step) {
                let is_melting = self.gates > tuning::melting_point(fewest);
                if self.try_move(if is_melting { 0 } else { heat }, &mut rng) && self.gates < fewest
                {
                    fewest = self.gates;
                    shortest.clone_from(&self.nodes);
                }
            }
            if self.gates == fewest {
                shortest.clone_from(&self.nodes);
            }
        }
        Walked { shortest, last: self.nodes }
    }

    fn try_move(&mut self, heat: u16, rng: &mut ChaCha8Rng) -> bool {
        let dice = rng.next_u64();
        let v = self.sources
            + (((dice >> 32) * (self.nodes.len() - self.sources) as u64) >> 32) as usize;
        let pick = |[a, b]: [Id; 2], bit: u32| if dice >> bit & 1 == 0 { (a, b) } else { (b, a) };
        let (inner, b) = pick(self.nodes[v].operands, 16);
        if self.nodes[v].uses == 0 || (inner as usize) < self.sources {
            return false;
        }
        let (c, d) = pick(self.node(inner).operands, 17);
        if b == c || b == d || self.node(inner).uses > 1 && dice as u16 >= heat {
            return false;
        }
        let (v, fingerprint) = (v as Id, self.node(d).fingerprint ^ self.node(b).fingerprint);
        let limit = self.node(v).rank - 1;
        let t = match self.index.find(fingerprint) {
            Some(t) if self.sink(t, limit, v) => t,
            None if self.nodes.len() < NONE as usize && self.sink(b, limit - 1, v) => {
                let floor = self.node(b).rank.max(self.node(d).rank);
                self.insert(Node::gate(fingerprint, floor + (limit + 1 - floor) / 2, [d, b], None))
            }
            _ => return false,
        };
        self.rewire(v, [c, t]);
        self.complete_triples(t, rng.next_u64());
        true
    }

    /// Finds the pairs of nodes that sum to `t`, and derives some of them, or `t`, anew.
    fn complete_triples(&mut self, t: Id, mut coins: u64) {
        let mut triples = std::mem::take(&mut self.triples);
        self.index.find_pairs(self.node(t).fingerprint, &mut triples);
        for [u, w] in triples.drain(..) {
            let is_gate = |[target, a, b]: [Id; 3]| {
                let [x, y] = self.node(target).operands;
                (x == a) & (y == b) | (x == b) & (y == a)
            };
            let options = [[t, u, w], [u, w, t], [w, t, u]];
            let is_known = is_gate(options[0]) | is_gate(options[1]) | is_gate(options[2]);
            if is_known || options[0].iter().any(|&id| self.node(id).uses == 0) {
                continue;
            }
            let options = [0, 1, 2].map(|turn| options[(coins as u8 as usize + turn) % 3]);
            coins = coins.rotate_right(5);
            let frees = options.map(|option| self.frees_a_gate(option));
            if (0..3).any(|i| frees[i] && self.derive(options[i])) {
                continue;
            }
            // A change that frees nothing is still made half the time, to keep the walk moving.
            if coins & 3 < 2 {
                let _ = (0..3).any(|i| !frees[i] && self.derive(options[i]));
            }
            coins = coins.rotate_right(2);
        }
        self.triples = triples;
    }

    /// Whether making `target` the sum of `a` and `b` would leave a gate unused.
    fn frees_a_gate(&self, [target, a, b]: [Id; 3]) -> bool {
        let is_gate = |id: Id| id as usize >= self.sources;
        let is_freed = |&old: &Id| old != a && old != b && self.node(old).uses == 1 && is_gate(old);
        is_gate(target) && self.node(target).operands.iter().any(is_freed)
    }

    /// Makes `target` the sum of `a` and `b`, unless it is a source or they cannot come before it.
    fn derive(&mut self, [target, a, b]: [Id; 3]) -> bool {
        let limit = self.node(target).rank - 1;
        let allowed = target as usize >= self.sources
            && self.sink(a, limit, target)
            && self.sink(b, limit, target);
        if allowed {
            self.rewire(target, [a, b]);
        }
        allowed
    }

    /// Lowers the rank of `id` to at most `limit`, and its ancestors' as needed. It fails at a
    /// source, or at `user`, which would close a cycle; the ranks are valid either way.
    fn sink(&mut self, id: Id, limit: i64, user: Id) -> bool {
        let Node { rank, operands: [a, b], .. } = *self.node(id);
        if rank <= limit {
            return true;
        }
        let sunk = id != user
            && a != NONE
            && self.sink(a, limit - 1, user)
            && self.sink(b, limit - 1, user);
        if sunk {
            self.nodes[id as usize].rank = limit;
        }
        sunk
    }

    /// Ranks only ever fall in a move, so now and then they are all lifted as far as they can go.
    fn raise_ranks(&mut self) {
        let mut order: Vec<usize> =
            (self.sources..self.nodes.len()).filter(|&id| self.nodes[id].uses > 0).collect();
        order.sort_unstable_by_key(|&id| self.nodes[id].rank);
        let mut ceilings: Vec<i64> =
            self.nodes.iter().map(|node| node.deadline.unwrap_or(i64::MAX)).collect();
        for &id in &order {
            let [a, b] = self.nodes[id].operands;
            self.nodes[id].rank = self.node(a).rank.max(self.node(b).rank) + 1;
        }
        for &id in order.iter().rev() {
            let node = &mut self.nodes[id];
            node.rank = node.rank.max(ceilings[id]);
            for operand in node.operands {
                ceilings[operand as usize] = ceilings[operand as usize].min(node.rank - self.gap);
            }
        }
    }

    fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    fn insert(&mut self, node: Node) -> Id {
        let id = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(node);
            self.nodes.len() as Id - 1
        });
        self.nodes[id as usize] = node;
        self.index.insert(id, node.fingerprint);
        if id as usize >= self.sources {
            self.gates += 1;
            node.operands.into_iter().for_each(|operand| self.nodes[operand as usize].uses += 1);
        }
        id
    }

    fn rewire(&mut self, id: Id, operands: [Id; 2]) {
        operands.into_iter().for_each(|operand| self.nodes[operand as usize].uses += 1);
        let old = std::mem::replace(&mut self.nodes[id as usize].operands, operands);
        old.into_iter().for_each(|operand| self.release(operand));
    }

    /// Drops one use of `id`, and the gate with its last.
    fn release(&mut self, id: Id) {
        self.nodes[id as usize].uses -= 1;
        let Node { uses: 0, operands, .. } = *self.node(id) else { return };
        self.index.remove(id);
        self.free.push(id);
        self.gates -= 1;
        operands.into_iter().for_each(|operand| self.release(operand));
    }
}
