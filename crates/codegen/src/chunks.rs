//! A circuit as statements: scheduled, and cut into chunks that hand values on through slots.
//!
//! A compiler's time grows faster than a function's length, so each chunk becomes a function.

use crate::tuning::chunks::Sizes;
use cyclotome_circuit::schedule::{Step, allocate, by_levels, schedule};
use cyclotome_circuit::{Circuit, Gate, Node};
use std::fmt;

/// A local variable.
#[derive(Clone, Copy, Debug)]
pub enum Local {
    Input(usize),
    Temporary(usize),
}

impl fmt::Display for Local {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(input) => write!(f, "x{input}"),
            Self::Temporary(number) => write!(f, "t{number}"),
        }
    }
}

/// Where a local's value comes from.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    Zero,
    Input(usize),
    Slot(usize),
    Sum(Local, Local),
    Product(Local, u16),
}

#[derive(Clone, Copy, Debug)]
pub enum Statement {
    Let(Local, Value),
    /// Keeps a local in a slot, for a later chunk.
    Keep(usize, Local),
    Output(usize, Local),
}

pub struct Chunks {
    pub chunks: Vec<Vec<Statement>>,
    pub slots: usize,
}

impl Chunks {
    /// All in one chunk.
    pub const WHOLE: Sizes = Sizes { whole: usize::MAX, len: usize::MAX };
    /// A chunk for each step, so that every value is in a slot.
    pub const SINGLE_STEPS: Sizes = Sizes { whole: 1, len: 1 };

    pub fn new(circuit: &Circuit, sizes: Sizes) -> Self {
        Self::of_steps(circuit, schedule(circuit), sizes)
    }

    /// All the statements, level by level.
    pub fn by_levels(circuit: &Circuit) -> Vec<Statement> {
        Self::of_steps(circuit, by_levels(circuit), Self::WHOLE).chunks.concat()
    }

    fn of_steps(circuit: &Circuit, steps: Vec<Step>, Sizes { whole, len }: Sizes) -> Self {
        let len = if steps.len() <= whole {
            whole
        } else {
            steps.len().div_ceil(steps.len().div_ceil(len))
        };
        let slots = allocate(circuit, &steps, len);
        // Each node's local, and the last chunk that has it.
        let mut locals = vec![(Local::Temporary(0), 0); circuit.node_count()];
        let mut temporaries = 0..;
        let mut chunks = Vec::new();
        for (index, steps) in steps.chunks(len).enumerate() {
            let mut chunk = Vec::new();
            for &step in steps {
                for operand in step.operands(circuit) {
                    let (local, seen) = &mut locals[operand.index()];
                    if std::mem::replace(seen, index) != index {
                        chunk.extend(
                            slots.of_node[operand.index()]
                                .map(|slot| Statement::Let(*local, Value::Slot(slot))),
                        );
                    }
                }
                let local = |node: Node| locals[node.index()].0;
                let node = match step {
                    Step::Define(node) => node,
                    Step::Store { output, node } => {
                        chunk.push(Statement::Output(output, local(node)));
                        continue;
                    }
                };
                let value = match circuit.gate(node) {
                    Some(Gate::Add(a, b)) => Value::Sum(local(a), local(b)),
                    Some(Gate::Mul(a, constant)) => Value::Product(local(a), constant),
                    None => circuit.input_of(node).map_or(Value::Zero, Value::Input),
                };
                let local = match value {
                    Value::Input(input) => Local::Input(input),
                    _ => Local::Temporary(temporaries.next().unwrap_or_default()),
                };
                locals[node.index()] = (local, index);
                chunk.push(Statement::Let(local, value));
                chunk.extend(slots.of_node[node.index()].map(|slot| Statement::Keep(slot, local)));
            }
            chunks.push(chunk);
        }
        Self { chunks, slots: slots.count }
    }
}
