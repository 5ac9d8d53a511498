//! The codelets of Lin, Chung and Han's additive FFT, whose twiddles are given at run time.
//!
//! A codelet is a circuit whose constants only number its *slots*. The twiddles' slots form a heap:
//! first the top level's one, then the two of the next level, and so on. A derivative has a slot for
//! each level, the lowest first.

mod proof;

use crate::Error;
use cyclotome_circuit::{Builder, Circuit, Node};

/// The levels in each size of codelet.
const LEVELS: [usize; 3] = [2, 3, 4];

/// The constant of slot 0. A builder would drop a product with a lesser one.
const FIRST_SLOT: u16 = 2;

/// Codelets of every kind and size, each proved for all twiddles of any field.
#[derive(Clone, Debug)]
pub struct Butterflies {
    codelets: Vec<Codelet>,
}

/// What a codelet computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// From coefficients in the novel basis to values on a coset.
    Forward(Coset),
    /// From the values to the coefficients.
    Inverse(Coset),
    /// From coefficients to those of the derivative, given the derivative of each level's polynomial.
    Derivative,
}

/// The points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coset {
    Any,
    /// The subspace itself, where the first twiddle of each level is zero.
    Zero,
}

#[derive(Clone, Debug)]
pub struct Codelet {
    pub kind: Kind,
    pub levels: usize,
    pub circuit: Circuit,
}

impl Butterflies {
    /// Builds and proves them.
    pub fn new() -> Result<Self, Error> {
        let transforms =
            [Coset::Any, Coset::Zero].map(|coset| [Kind::Forward(coset), Kind::Inverse(coset)]);
        let mut codelets = Vec::new();
        for levels in LEVELS {
            for &kind in transforms.as_flattened().iter().chain(&[Kind::Derivative]) {
                let codelet = Codelet::new(kind, levels);
                proof::prove(&codelet)?;
                codelets.push(codelet);
            }
        }
        Ok(Self { codelets })
    }

    /// The codelets of each size.
    pub(crate) fn by_size(&self) -> impl Iterator<Item = &[Codelet]> {
        self.codelets.chunk_by(|a, b| a.levels == b.levels)
    }
}

impl Codelet {
    fn new(kind: Kind, levels: usize) -> Self {
        let mut builder = Builder::new(1 << levels);
        let mut nodes = builder.inputs();
        match kind {
            Kind::Forward(coset) => {
                for level in (0..levels).rev() {
                    for (low, high, twiddle) in butterflies(levels, level, coset) {
                        [nodes[low], nodes[high]] =
                            forward(&mut builder, [nodes[low], nodes[high]], twiddle);
                    }
                }
            }
            Kind::Inverse(coset) => {
                for level in 0..levels {
                    for (low, high, twiddle) in butterflies(levels, level, coset) {
                        [nodes[low], nodes[high]] =
                            inverse(&mut builder, [nodes[low], nodes[high]], twiddle);
                    }
                }
            }
            Kind::Derivative => nodes = derivative(&mut builder, levels),
        }
        Self { kind, levels, circuit: builder.finish(nodes) }
    }
}

/// The slot that a codelet's constant stands for.
pub fn slot_of(constant: u16) -> usize {
    usize::from(constant - FIRST_SLOT)
}

/// The slot of the twiddle that a point meets at a level.
fn twiddle_slot(levels: usize, level: usize, point: usize) -> usize {
    let blocks = 1 << (levels - 1 - level);
    blocks - 1 + (point >> (level + 1))
}

/// The two points of each butterfly of a level, and its constant.
fn butterflies(
    levels: usize,
    level: usize,
    coset: Coset,
) -> impl Iterator<Item = (usize, usize, u16)> {
    let half = 1 << level;
    (0..1 << levels).filter(move |low| low & half == 0).map(move |low| {
        let is_zero = coset == Coset::Zero && low < half;
        let constant = FIRST_SLOT + twiddle_slot(levels, level, low) as u16;
        (low, low + half, if is_zero { 0 } else { constant })
    })
}

/// The values of `low + s * high` where s is the twiddle, and where it is one more.
pub fn forward(builder: &mut Builder, [low, high]: [Node; 2], twiddle: u16) -> [Node; 2] {
    let product = builder.mul(high, twiddle);
    let first = builder.add(low, product);
    [first, builder.add(first, high)]
}

/// Undoes [`forward`].
pub fn inverse(builder: &mut Builder, [first, second]: [Node; 2], twiddle: u16) -> [Node; 2] {
    let high = builder.add(first, second);
    let product = builder.mul(high, twiddle);
    [builder.add(first, product), high]
}

/// By the product rule, each factor of a basis polynomial in turn gives way to its derivative.
fn derivative(builder: &mut Builder, levels: usize) -> Vec<Node> {
    let coefficients = builder.inputs();
    let coefficient = |index: usize| {
        let absent = (0..levels).filter(|level| index >> level & 1 == 0);
        let term =
            |level: usize| builder.mul(coefficients[index | 1 << level], FIRST_SLOT + level as u16);
        let terms: Vec<Node> = absent.map(term).collect();
        builder.sum(terms)
    };
    (0..1 << levels).map(coefficient).collect()
}
