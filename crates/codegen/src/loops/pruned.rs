//! Good and Thomas's passes for a transform, less whatever a partial one does not need.

use super::pass::{Pass, select};
use crate::tuning::loops::PRUNED_GATES;
use crate::{Fft, prime_factor};
use cyclotome_circuit::{Builder, Circuit, Node, Transform};
use std::collections::BTreeMap;

/// The inputs and outputs of a group that matter.
type Pattern = (Vec<usize>, Vec<usize>);

/// The passes that take `codelets` in this order.
pub fn passes(transform: &Transform, codelets: &[&Fft]) -> Vec<Pass> {
    let len = transform.len();
    // Whether each row is among `rows` once passes of `codelets` have spread them over their groups.
    let spread = |rows: std::ops::Range<usize>, codelets: &[&Fft]| {
        let step =
            len / codelets.iter().map(|codelet| codelet.transform().len()).product::<usize>();
        let mut residues = vec![false; step];
        rows.for_each(|row| residues[row % step] = true);
        move |row: usize| residues[row % step]
    };
    let mut passes = Vec::new();
    for (index, codelet) in codelets.iter().enumerate() {
        let is_given = spread(transform.inputs(), &codelets[..index]);
        let is_wanted = spread(transform.outputs(), &codelets[index + 1..]);
        let mut groups: BTreeMap<Pattern, Vec<Vec<usize>>> = BTreeMap::new();
        for rows in prime_factor::groups(len, codelet.transform().len()) {
            let points = |test: &dyn Fn(usize) -> bool| {
                (0..rows.len()).filter(|&point| test(rows[point])).collect()
            };
            groups.entry((points(&is_given), points(&is_wanted))).or_default().push(rows);
        }
        groups.retain(|(inputs, outputs), _| !inputs.is_empty() && !outputs.is_empty());

        let pruned: Vec<Pass> = groups
            .iter()
            .map(|(pattern, groups)| pass(codelet.circuit(), pattern, groups))
            .collect();
        if pruned.iter().map(|pass| pass.codelet.gates().len()).sum::<usize>() <= PRUNED_GATES {
            passes.extend(pruned);
            continue;
        }
        let union = |side: fn(&Pattern) -> &Vec<usize>| {
            (0..codelet.transform().len())
                .filter(|point| groups.keys().any(|p| side(p).contains(point)))
                .collect()
        };
        let all: Vec<Vec<usize>> = groups.values().flatten().cloned().collect();
        passes.push(pass(codelet.circuit(), &(union(|p| &p.0), union(|p| &p.1)), &all));
    }
    passes
}

fn pass(whole: &Circuit, (inputs, outputs): &Pattern, groups: &[Vec<usize>]) -> Pass {
    let prune = |whole: &Circuit| {
        let mut builder = Builder::new(inputs.len());
        let mut nodes = vec![Node::ZERO; whole.inputs().len()];
        inputs.iter().zip(builder.inputs()).for_each(|(&point, node)| nodes[point] = node);
        let results = builder.embed(whole, &nodes);
        builder.finish(select(&results, outputs))
    };
    // The matrix is symmetric, so the transposed circuit serves too, and may lose more gates.
    let (plain, transposed) = (prune(whole), prune(&whole.transposed()));
    Pass {
        codelet: if transposed.node_count() < plain.node_count() { transposed } else { plain },
        reads: groups.iter().map(|rows| select(rows, inputs)).collect(),
        writes: groups.iter().map(|rows| select(rows, outputs)).collect(),
    }
}
