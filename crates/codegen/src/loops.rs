//! The shape that a kernel takes on SIMD vectors: loops over small unrolled codelets.
//!
//! The shortest circuit is not the fastest. A long straight line spills registers and overflows the
//! instruction cache, where Good and Thomas's loops do a little more arithmetic and neither.

use crate::numbers::{coprime_factors, permutations};
use crate::tuning::loops::{PRUNED_GATES, STRAIGHT_LINE_PENALTY, WHOLE_CODELET};
use crate::{Fft, prime_factor};
use cyclotome_circuit::{Builder, Circuit, Cost, Node, ProofError, Transform, prove_transform};
use std::collections::BTreeMap;

/// One codelet, and the rows that each of its runs reads and writes.
#[derive(Clone, Debug)]
pub struct Pass {
    pub codelet: Circuit,
    pub reads: Vec<Vec<usize>>,
    pub writes: Vec<Vec<usize>>,
}

/// The passes of a kernel, which are proved by unrolling them, and cannot be changed afterwards.
#[derive(Clone, Debug)]
pub struct Loops {
    forward: Vec<Pass>,
    inverse: Vec<Pass>,
}

impl Loops {
    /// Builds them from circuits for [`codelets`].
    pub fn new(fft: &Fft, codelets: &[Fft]) -> Result<Self, ProofError> {
        let transform = fft.transform();
        let forward = plan(fft, codelets);
        prove_transform(&flatten(&forward, transform), transform)?;
        if transform.is_partial() {
            return Ok(Self { forward, inverse: Vec::new() });
        }
        let inverse = mirrored(&forward);
        prove_transform(&flatten(&inverse, transform), &transform.clone().inverse())?;
        Ok(Self { forward, inverse })
    }

    pub fn forward(&self) -> &[Pass] {
        &self.forward
    }

    /// They differ from the forward ones only in what they write. A partial transform has none.
    pub fn inverse(&self) -> &[Pass] {
        &self.inverse
    }
}

/// The inputs and outputs of a group that matter.
type Pattern = (Vec<usize>, Vec<usize>);

/// The transforms that the loops of `transform` need circuits for.
pub fn codelets(transform: &Transform) -> Vec<Transform> {
    let (len, factors) = (transform.len(), coprime_factors(transform.len()));
    let codelet = |&points: &usize| {
        let root = transform.power(prime_factor::exponent(len, points));
        Transform::over(transform.field(), points).and_then(|plain| plain.with_root(root.into()))
    };
    factors
        .iter()
        .filter(|_| factors.len() > 1)
        .map(codelet)
        .collect::<Result<_, _>>()
        .expect("a factor has a root")
}

/// The passes of least work.
fn plan(fft: &Fft, codelets: &[Fft]) -> Vec<Pass> {
    let (transform, circuit) = (fft.transform(), fft.circuit());
    let straight = vec![Pass {
        codelet: circuit.clone(),
        reads: vec![transform.inputs().collect()],
        writes: vec![transform.outputs().collect()],
    }];
    if codelets.is_empty() || circuit.gates().len() <= WHOLE_CODELET {
        return straight;
    }
    let orders = permutations(&(0..codelets.len()).collect::<Vec<_>>());
    let looped = orders
        .iter()
        .map(|order| looped(transform, &order.iter().map(|&at| &codelets[at]).collect::<Vec<_>>()));
    match looped.min_by_key(|passes| work(passes)) {
        Some(looped) if work(&looped) < STRAIGHT_LINE_PENALTY * work(&straight) => looped,
        _ => straight,
    }
}

/// The passes of the inverse of a whole transform, which only negates each output's index.
fn mirrored(passes: &[Pass]) -> Vec<Pass> {
    let mut passes = passes.to_vec();
    passes.iter_mut().flat_map(|pass| &mut pass.writes).for_each(|rows| rows[1..].reverse());
    passes
}

/// The loops unrolled, for their proof.
fn flatten(passes: &[Pass], transform: &Transform) -> Circuit {
    let mut builder = Builder::new(transform.inputs().len());
    let mut rows = vec![Node::ZERO; transform.len()];
    rows[transform.inputs()].copy_from_slice(&builder.inputs());
    for pass in passes {
        for (reads, writes) in pass.reads.iter().zip(&pass.writes) {
            let outputs = builder.embed(&pass.codelet, &select(&rows, reads));
            writes.iter().zip(outputs).for_each(|(&row, node)| rows[row] = node);
        }
    }
    builder.finish(rows[transform.outputs()].to_vec())
}

fn work(passes: &[Pass]) -> usize {
    // Each turn of a loop is a step too.
    let steps = |codelet: &Circuit| Cost::STEPS.of(codelet) + 1;
    passes.iter().map(|pass| pass.reads.len() * steps(&pass.codelet)).sum()
}

fn looped(transform: &Transform, codelets: &[&Fft]) -> Vec<Pass> {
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

fn select<T: Copy>(items: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&place| items[place]).collect()
}
