//! Cuts gates into stages, with a register on every value that crosses from one to the next.

use cyclotome_circuit::Circuit;
use std::{num::NonZeroU32, ops::RangeInclusive};

#[derive(Clone, Debug)]
pub struct Pipeline {
    /// The number of stages. Outputs are read after the last one's registers.
    pub latency: u32,
    /// For each node, the stage that computes it and the last that reads it.
    pub lives: Vec<RangeInclusive<u32>>,
}

impl Pipeline {
    /// Places each gate as early or as late as it can go, whichever takes fewer registers.
    pub fn new(circuit: &Circuit, levels: NonZeroU32) -> Self {
        let latency = circuit.depth().div_ceil(levels.get()).max(1);
        let earliest = circuit.depths();
        let mut latest = vec![latency.saturating_mul(levels.get()); circuit.node_count()];
        for (node, gate) in circuit.gates().rev() {
            for operand in gate.operands() {
                latest[operand.index()] = latest[operand.index()].min(latest[node.index()] - 1);
            }
        }
        let placed = [earliest, latest].map(|level| {
            let mut lives = vec![0..=0; circuit.node_count()];
            let read = |index: usize, stage: u32, lives: &mut [RangeInclusive<u32>]| {
                lives[index] = *lives[index].start()..=stage.max(*lives[index].end());
            };
            for (node, gate) in circuit.gates() {
                let stage = (level[node.index()] - 1) / levels;
                lives[node.index()] = stage..=stage;
                gate.operands().for_each(|operand| read(operand.index(), stage, &mut lives));
            }
            // Zero needs no register.
            let outputs = circuit.outputs().iter().filter(|output| output.index() > 0);
            outputs.for_each(|output| read(output.index(), latency, &mut lives));
            Self { latency, lives }
        });
        placed.into_iter().min_by_key(Self::flip_flops).expect("there are two")
    }

    pub fn flip_flops(&self) -> usize {
        self.latency as usize
            + self.lives.iter().map(|life| (life.end() - life.start()) as usize).sum::<usize>()
    }
}
