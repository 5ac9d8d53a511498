//! Orders a circuit's steps for short live ranges, and finds storage for values that must wait.

use crate::{Circuit, Gate, Node};
use std::collections::BinaryHeap;

/// One statement of emitted code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Loads an input, makes zero, or evaluates a gate.
    Define(Node),
    /// Writes an output.
    Store {
        /// Its position among the outputs.
        output: usize,
        /// Its value.
        node: Node,
    },
}

impl Step {
    /// The nodes that it reads.
    pub fn operands(self, circuit: &Circuit) -> Vec<Node> {
        match self {
            Self::Define(node) => circuit.gate(node).iter().flat_map(|g| g.operands()).collect(),
            Self::Store { node, .. } => vec![node],
        }
    }
}

/// List scheduling: of the gates whose operands are ready, take one that ends the most live
/// ranges, and of those the one that became ready last. Inputs are loaded when first needed, and
/// outputs stored as soon as they are known and every input has been loaded.
pub fn schedule(circuit: &Circuit) -> Vec<Step> {
    let users = users(circuit);
    let mut unread: Vec<usize> = users.iter().map(Vec::len).collect();
    let mut defined = vec![false; circuit.node_count()];
    let mut order = Vec::new();

    // A gate is queued again whenever its score may have risen, and stale entries are skipped.
    let mut candidates: Vec<Node> = circuit.gates().rev().map(|(node, _)| node).collect();
    let mut ready = BinaryHeap::new();
    for clock in 0usize.. {
        for (place, node) in candidates.drain(..).enumerate() {
            let operands = Step::Define(node).operands(circuit);
            let count = |test: &dyn Fn(usize) -> bool| {
                operands.iter().filter(|operand| test(operand.index())).count() as i32
            };
            let waits =
                |operand: &Node| !defined[operand.index()] && circuit.gate(*operand).is_some();
            if !defined[node.index()] && !operands.iter().any(waits) {
                let freed = count(&|at| unread[at] == 1) - count(&|at| !defined[at]);
                ready.push((freed, clock, place, node));
            }
        }
        let Some((.., node)) = ready.pop() else { break };
        if defined[node.index()] {
            continue;
        }
        let operands = Step::Define(node).operands(circuit);
        operands.iter().for_each(|operand| unread[operand.index()] -= 1);
        for touched in operands.into_iter().chain([node]) {
            let is_new = !std::mem::replace(&mut defined[touched.index()], true);
            if is_new {
                order.push(touched);
            }
            if is_new || unread[touched.index()] == 1 {
                candidates.extend(&users[touched.index()]);
            }
        }
    }
    let copied = circuit.outputs().iter().copied();
    let copied = copied.filter(|node| !std::mem::replace(&mut defined[node.index()], true));
    with_stores(circuit, &copied.chain(order).collect::<Vec<_>>())
}

/// An order for butterflies: the products level by level, each after the sums that it needs and before
/// those that it completes.
///
/// Nearly all of an FFT's values are live in any order. [`schedule`] would then gain no registers by
/// following each chain of dependent products, and a CPU would wait on them.
#[doc(hidden)]
pub fn by_levels(circuit: &Circuit) -> Vec<Step> {
    let levels = circuit.values(0, |_| 0, |&a: &u32, &b| a.max(b), |&level, _| level + 1);
    let is_product = |node: &Node| matches!(circuit.gate(*node), Some(Gate::Mul(..)));
    let mut products: Vec<Node> =
        circuit.gates().map(|(node, _)| node).filter(is_product).collect();
    products.sort_by_key(|node| levels[node.index()]);

    let users = users(circuit);
    let mut defined = vec![false; circuit.node_count()];
    let mut order = Vec::new();
    for &wanted in products.iter().chain(circuit.outputs()) {
        let mut pending = vec![wanted];
        while let Some(node) = pending.pop() {
            let missing = |node: Node, defined: &[bool]| {
                Step::Define(node)
                    .operands(circuit)
                    .into_iter()
                    .find(|operand| !defined[operand.index()])
            };
            if let Some(operand) = missing(node, &defined) {
                pending.extend([node, operand]);
            } else if !std::mem::replace(&mut defined[node.index()], true) {
                order.push(node);
                let sums = users[node.index()].iter().filter(|user| !is_product(user));
                pending.extend(sums.filter(|&&sum| missing(sum, &defined).is_none()));
            }
        }
    }
    with_stores(circuit, &order)
}

/// The gates that read each node.
fn users(circuit: &Circuit) -> Vec<Vec<Node>> {
    let mut users = vec![Vec::new(); circuit.node_count()];
    for (node, gate) in circuit.gates() {
        gate.operands().for_each(|operand| users[operand.index()].push(node));
    }
    users
}

fn with_stores(circuit: &Circuit, order: &[Node]) -> Vec<Step> {
    let mut outputs_of: Vec<Vec<usize>> = vec![Vec::new(); circuit.node_count()];
    for (output, node) in circuit.outputs().iter().enumerate() {
        outputs_of[node.index()].push(output);
    }
    let last_load = order.iter().rposition(|&node| circuit.input_of(node).is_some()).unwrap_or(0);
    let (mut steps, mut stores) = (Vec::new(), Vec::new());
    for (place, &node) in order.iter().enumerate() {
        steps.push(Step::Define(node));
        stores.extend(outputs_of[node.index()].iter().map(|&output| Step::Store { output, node }));
        if place >= last_load {
            steps.append(&mut stores);
        }
    }
    steps
}

/// Where values wait between the chunk that defines them and later ones.
#[derive(Debug)]
pub struct Slots {
    /// The slot of each node that outlives its chunk.
    pub of_node: Vec<Option<usize>>,
    /// How many slots there are.
    pub count: usize,
}

/// Assigns slots for `steps` cut into chunks of `chunk_len`. A chunk reads a value's slot at its
/// first use there, so the slot is free again after its last use.
pub fn allocate(circuit: &Circuit, steps: &[Step], chunk_len: usize) -> Slots {
    let mut last_use = vec![0; circuit.node_count()];
    for (place, step) in steps.iter().enumerate() {
        step.operands(circuit).iter().for_each(|operand| last_use[operand.index()] = place);
    }
    let mut slots = Slots { of_node: vec![None; circuit.node_count()], count: 0 };
    let mut free = Vec::new();
    for (place, &step) in steps.iter().enumerate() {
        let mut operands = step.operands(circuit);
        operands.dedup();
        let dying = operands.iter().filter(|operand| last_use[operand.index()] == place);
        free.extend(dying.filter_map(|operand| slots.of_node[operand.index()]));
        if let Step::Define(node) = step
            && last_use[node.index()] / chunk_len > place / chunk_len
        {
            slots.of_node[node.index()] = Some(free.pop().unwrap_or_else(|| {
                slots.count += 1;
                slots.count - 1
            }));
        }
    }
    slots
}
