//! The shape that a kernel takes on SIMD vectors: loops over small unrolled codelets.
//!
//! The shortest circuit is not the fastest. A long straight line spills registers and overflows the
//! instruction cache, where Good and Thomas's loops do a little more arithmetic and neither. Each
//! pass loads and stores every row, so small factors are merged while they fit in the registers.

mod four_step;
mod pass;
mod pruned;

pub use four_step::FourStep;
pub use pass::{Pass, interpretation, is_table};

use crate::numbers::{coprime_factors, coprime_products, divisors, gcd};
use crate::tuning::loops::{MOST_MERGED_POINTS, STRAIGHT_LINE_PENALTY, WHOLE_CODELET};
use crate::{Fft, prime_factor};
use cyclotome_circuit::{Builder, Circuit, Node, ProofError, Transform, prove_transform};

/// The passes of a kernel, which are proved by unrolling them, and cannot be changed afterwards.
#[derive(Clone, Debug)]
pub struct Loops {
    forward: Vec<Pass>,
    inverse: Vec<Pass>,
    four_step: Option<FourStep>,
}

impl Loops {
    /// Builds them from circuits for [`codelets`].
    pub fn new(fft: &Fft, codelets: &[Fft]) -> Result<Self, ProofError> {
        let transform = fft.transform();
        let forward = plan(fft, codelets);
        prove_transform(&flatten(&forward, transform), transform)?;

        let mut inverse = Vec::new();
        if !transform.is_partial() {
            inverse = mirrored(&forward);
            prove_transform(&flatten(&inverse, transform), &transform.clone().inverse())?;
        }

        let four_step = FourStep::plan(fft, codelets);
        if let Some(steps) = &four_step {
            prove_transform(&steps.flatten(transform), transform)?;
        }
        Ok(Self { forward, inverse, four_step })
    }

    pub fn forward(&self) -> &[Pass] {
        &self.forward
    }

    /// They differ from the forward ones only in what they write. A partial transform has none.
    pub fn inverse(&self) -> &[Pass] {
        &self.inverse
    }

    /// The steps for one word. A short transform has none, and nor has one of prime length.
    pub fn four_step(&self) -> Option<&FourStep> {
        self.four_step.as_ref()
    }
}

/// The transforms that the loops of `transform` may want circuits for, longest first: those of its
/// prime-power factors, and of small products of them.
pub fn codelets(transform: &Transform) -> Vec<Transform> {
    let len = transform.len();
    let prime_powers = coprime_factors(len);
    let is_factor = |&points: &usize| 1 < points && points < len && gcd(points, len / points) == 1;
    let is_small = |points: &usize| *points <= MOST_MERGED_POINTS || prime_powers.contains(points);
    let codelet = |points: usize| {
        let root = transform.power(prime_factor::exponent(len, points));
        Transform::over(transform.field(), points).and_then(|plain| plain.with_root(root.into()))
    };
    let sizes = divisors(len).rev().filter(is_factor).filter(is_small);
    sizes.map(codelet).collect::<Result<_, _>>().expect("a factor has a root")
}

/// Every sequence of codelets that makes up the transform.
fn orders<'a>(transform: &Transform, codelets: &'a [Fft]) -> Vec<Vec<&'a Fft>> {
    let sizes: Vec<usize> = codelets.iter().map(|codelet| codelet.transform().len()).collect();
    let of_size = |points: usize| codelets.iter().find(|it| it.transform().len() == points);
    let products = coprime_products(transform.len(), &sizes).into_iter();
    products.map(|sizes| sizes.into_iter().filter_map(of_size).collect()).collect()
}

/// The passes of fewest instructions.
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
    let work = |passes: &[Pass]| pass::instructions(passes, transform.field().degree());
    let orders = orders(transform, codelets);
    let looped = orders.iter().map(|order| pruned::passes(transform, order));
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
    pass::unroll(passes, &mut builder, &mut rows);
    builder.finish(rows[transform.outputs()].to_vec())
}
