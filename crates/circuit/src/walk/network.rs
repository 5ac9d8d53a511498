//! A small network of XORs that can be rewired, and put back as it was.
//!
//! Every node carries a 64-bit fingerprint that is linear in its value, so a sum can be looked up
//! before it is built.
//!
//! Each node also has a *rank* above those of its operands. Ranks rule out cycles without a search
//! of the whole network, and under a depth bound they are the levels.

use super::index::{Id, Index, NONE};

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub fingerprint: u64,
    /// Fixed for a source. A gate's may fall.
    pub rank: i64,
    pub operands: [Id; 2],
    /// Its readers, the outside being one. A gate with none is free.
    pub uses: u16,
    /// The XOR of the gates that read it, which names the last one.
    readers: Id,
}

impl Node {
    const FREE: Self = Self::gate(0, 0, [0; 2]);

    pub const fn source(fingerprint: u64, rank: i64) -> Self {
        Self { fingerprint, rank, operands: [NONE; 2], uses: 1, readers: 0 }
    }

    pub const fn gate(fingerprint: u64, rank: i64, operands: [Id; 2]) -> Self {
        Self { fingerprint, rank, operands, uses: 0, readers: 0 }
    }

    pub fn is_live_gate(&self) -> bool {
        self.uses > 0 && self.operands[0] != NONE
    }
}

/// A gate that is needed outside the network, by a rank.
#[derive(Clone, Copy)]
pub(super) struct Deadline {
    pub gate: Id,
    pub rank: i64,
    /// Once the gate has kept this earlier rank, it must go on keeping it.
    pub goal: i64,
}

#[derive(Clone, Copy)]
enum Change {
    Altered(Id, Node),
    Inserted(Id),
    Removed(Id),
}

#[derive(Clone)]
pub(super) struct Network {
    /// The sources, then the gates. No two live nodes have the same fingerprint.
    nodes: Vec<Node>,
    sources: usize,
    gates: usize,
    free: Vec<Id>,
    index: Index,
    deadlines: Vec<Deadline>,
    /// The ranks left between a gate and its operands, so that others can be slipped in.
    gap: i64,
    is_on_trial: bool,
    journal: Vec<Change>,
    /// The gates at which the changes of a trial may have made room for a move, latest last.
    stirred: Vec<Id>,
}

impl Network {
    /// Takes sources followed by gates, operands first.
    pub fn new(nodes: &[Node], deadlines: Vec<Deadline>, gap: i64) -> Self {
        let mut network = Self {
            nodes: Vec::new(),
            sources: nodes.iter().take_while(|node| node.operands[0] == NONE).count(),
            gates: 0,
            free: Vec::new(),
            index: Index::new(),
            deadlines,
            gap,
            is_on_trial: false,
            journal: Vec::new(),
            stirred: Vec::new(),
        };
        for &node in nodes {
            network.insert(node);
        }
        for deadline in &network.deadlines {
            network.nodes[deadline.gate as usize].uses += 1;
        }
        network
    }

    pub fn gates(&self) -> usize {
        self.gates
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    pub fn is_gate(&self, id: Id) -> bool {
        id as usize >= self.sources
    }

    /// The place for a gate, which may be free, that is `fraction` in 2^32 of the way through them.
    pub fn gate_at(&self, fraction: u32) -> Id {
        let places = (self.nodes.len() - self.sources) as u64;
        (self.sources as u64 + ((u64::from(fraction) * places) >> 32)) as Id
    }

    /// Whether two more gates could be given names.
    pub fn has_spare_ids(&self) -> bool {
        self.nodes.len() + 2 < NONE as usize
    }

    /// The node whose value is `a + b`.
    pub fn find_sum(&self, a: Id, b: Id) -> Option<Id> {
        self.index.find(self.node(a).fingerprint ^ self.node(b).fingerprint)
    }

    /// Adds to `pairs` those that sum to `id`.
    pub fn find_pairs(&mut self, id: Id, pairs: &mut Vec<[Id; 2]>) {
        self.index.find_pairs(self.node(id).fingerprint, pairs);
    }

    /// A new gate, whose rank is half way from those of its operands to `limit`.
    pub fn insert_sum(&mut self, a: Id, b: Id, limit: i64) -> Id {
        let floor = self.node(a).rank.max(self.node(b).rank);
        let fingerprint = self.node(a).fingerprint ^ self.node(b).fingerprint;
        self.insert(Node::gate(fingerprint, floor + (limit + 1 - floor) / 2, [a, b]))
    }

    /// Gives a gate other operands, of lower ranks and the same sum.
    pub fn rewire(&mut self, gate: Id, operands: [Id; 2]) {
        operands.into_iter().for_each(|operand| self.acquire(operand, gate));
        let old = std::mem::replace(&mut self.alter(gate).operands, operands);
        self.stir(gate);
        self.stir_last_reader(gate);
        old.into_iter().for_each(|operand| self.release(operand, gate));
    }

    /// Lowers the rank of `id` to at most `limit`, and its ancestors' as needed. It fails at a
    /// source, or at `user`, which would close a cycle; the ranks are valid either way.
    pub fn sink(&mut self, id: Id, limit: i64, user: Id) -> bool {
        let Node { rank, operands: [a, b], .. } = *self.node(id);
        if rank <= limit {
            return true;
        }
        let sunk = id != user
            && a != NONE
            && self.sink(a, limit - 1, user)
            && self.sink(b, limit - 1, user);
        if sunk {
            self.alter(id).rank = limit;
        }
        sunk
    }

    /// Ranks only ever fall in a move, so now and then they are all lifted as far as they can go.
    pub fn raise_ranks(&mut self) {
        let mut order: Vec<usize> =
            (self.sources..self.nodes.len()).filter(|&id| self.nodes[id].uses > 0).collect();
        order.sort_unstable_by_key(|&id| self.nodes[id].rank);
        for &id in &order {
            let [a, b] = self.nodes[id].operands;
            self.nodes[id].rank = self.node(a).rank.max(self.node(b).rank) + 1;
        }

        let mut ceilings = vec![i64::MAX; self.nodes.len()];
        for Deadline { gate, rank, goal } in &mut self.deadlines {
            if self.nodes[*gate as usize].rank <= *goal {
                *rank = *goal;
            }
            ceilings[*gate as usize] = *rank;
        }
        for &id in order.iter().rev() {
            let node = &mut self.nodes[id];
            node.rank = node.rank.max(ceilings[id]);
            for operand in node.operands {
                ceilings[operand as usize] = ceilings[operand as usize].min(node.rank - self.gap);
            }
        }
    }

    /// Starts to record changes, until [`Network::keep_trial`] or [`Network::undo_trial`].
    pub fn begin_trial(&mut self) {
        self.is_on_trial = true;
        self.journal.clear();
        self.stirred.clear();
    }

    pub fn stirred(&self) -> &[Id] {
        &self.stirred
    }

    pub fn keep_trial(&mut self) {
        self.is_on_trial = false;
    }

    pub fn undo_trial(&mut self) {
        self.is_on_trial = false;
        while let Some(change) = self.journal.pop() {
            match change {
                Change::Altered(id, node) => self.nodes[id as usize] = node,
                Change::Inserted(id) => self.vacate(id),
                Change::Removed(id) => {
                    self.free.pop();
                    self.index.insert(id, self.node(id).fingerprint);
                    self.gates += 1;
                }
            }
        }
    }

    fn insert(&mut self, node: Node) -> Id {
        let id = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(Node::FREE);
            self.nodes.len() as Id - 1
        });
        *self.alter(id) = node;
        self.index.insert(id, node.fingerprint);
        if self.is_gate(id) {
            self.gates += 1;
            self.record(Change::Inserted(id));
            self.stir(id);
            node.operands.into_iter().for_each(|operand| self.acquire(operand, id));
        }
        id
    }

    fn acquire(&mut self, id: Id, reader: Id) {
        let node = self.alter(id);
        node.uses += 1;
        node.readers ^= reader;
    }

    /// Drops one use of `id`, and the gate with its last.
    fn release(&mut self, id: Id, reader: Id) {
        let node = self.alter(id);
        node.uses -= 1;
        node.readers ^= reader;
        self.stir_last_reader(id);
        let Node { uses, operands, .. } = *self.node(id);
        if uses > 0 {
            return;
        }
        self.vacate(id);
        self.record(Change::Removed(id));
        operands.into_iter().for_each(|operand| self.release(operand, id));
    }

    fn vacate(&mut self, id: Id) {
        self.index.remove(id);
        self.free.push(id);
        self.gates -= 1;
    }

    fn alter(&mut self, id: Id) -> &mut Node {
        self.record(Change::Altered(id, *self.node(id)));
        &mut self.nodes[id as usize]
    }

    fn record(&mut self, change: Change) {
        if self.is_on_trial {
            self.journal.push(change);
        }
    }

    fn stir(&mut self, gate: Id) {
        if self.is_on_trial {
            self.stirred.push(gate);
        }
    }

    /// The only reader of a gate can re-associate it for nothing.
    fn stir_last_reader(&mut self, id: Id) {
        let Node { uses, readers, .. } = *self.node(id);
        if self.is_on_trial && uses == 1 && self.is_gate(readers) {
            self.stirred.push(readers);
        }
    }
}
