//! One factor of the binary matrix A.
//!
//! The transpose of A is itself a transform, of bits, that keeps one output from each class of
//! conjugates. Good and Thomas's mapping splits it into stages. A stage is a short transform of
//! elements of some GF(2^d), written as a square binary matrix, and each is used many times.

use super::algebra::{combine, cyclotomic_factors, independent, ones};
use super::block::Block;
use super::choices::{Choices, Question};
use crate::numbers::{divisors, gcd, orbits};
use crate::tuning::fft::WORTH_SPLITTING;
use cyclotome_circuit::BitMatrix;
use cyclotome_field::Gf2m;
use cyclotome_field::gf2x::divide;
use std::rc::Rc;

/// An output that a stage keeps.
pub struct Class {
    pub frequency: usize,
    /// The output is squared this many times.
    pub turns: usize,
    /// Gives the basis that the output is written in.
    pub block: Rc<Block>,
}

pub struct Stage {
    pub classes: Vec<Class>,
    /// Matrices to apply in turn. They take the classes' coordinates to those of all the points.
    pub factors: Vec<Rc<BitMatrix>>,
}

/// What a stage transforms: `points` elements in the basis of `block`.
pub struct Shape {
    pub field: Gf2m,
    pub points: usize,
    pub root: u16,
    pub block: Rc<Block>,
}

impl Shape {
    /// The frequency that leads each class, and the degree of its field.
    pub fn classes(&self) -> Vec<(usize, usize)> {
        let degree = self.block.basis.len();
        let orbits = orbits(self.points, (1 << degree) % self.points.max(2));
        orbits.iter().map(|orbit| (orbit[0], degree * orbit.len())).collect()
    }

    /// The stage as one matrix.
    pub fn whole(&self, classes: Vec<Class>) -> Stage {
        Stage { factors: vec![Rc::new(self.matrix(&classes).transposed())], classes }
    }

    /// The stage as a change of basis, a block-diagonal matrix, and another change of basis.
    ///
    /// Squaring every output is the same as doubling every input's index. Where some power of that
    /// has odd order h, the matrix keeps apart the subspaces of the factors of x^h - 1.
    pub fn split(&self, classes: Vec<Class>, choices: &mut Choices) -> Stage {
        let (points, degree) = (self.points, self.block.basis.len());
        let top = classes.iter().fold(1, |top, class| {
            top / gcd(top, class.block.basis.len()) * class.block.basis.len()
        });
        let mut orders: Vec<usize> =
            divisors(top / degree).filter(|order| order % 2 == 1).collect();
        if points * degree >= WORTH_SPLITTING {
            orders.reverse();
        }
        let order = choices.pick(Question::Symmetry { points, degree }, &orders);
        if order == 1 {
            return self.whole(classes);
        }
        let (turns, size) = (top / order, points * degree);

        let mut residues = BitMatrix::zero(size, size);
        for orbit in orbits(points, (1 << turns) % points) {
            let rotate =
                |word: u16| (word << 1 | word >> (orbit.len() - 1)) & !(u16::MAX << orbit.len());
            for (&row, form) in orbit.iter().zip(adapted_basis(orbit.len(), order, rotate)) {
                for (place, bit) in
                    ones(form.into()).flat_map(|place| (0..degree).map(move |bit| (place, bit)))
                {
                    residues.set(row * degree + bit, orbit[place] * degree + bit, true);
                }
            }
        }
        let (mut recombine, mut first) = (BitMatrix::zero(size, size), 0);
        for Class { block, .. } in &classes {
            let square = |word: u16| {
                block
                    .coordinates
                    .apply(self.field.conjugate(combine(&block.basis, word), turns as u32))
            };
            for (column, vector) in
                adapted_basis(block.basis.len(), order, square).into_iter().enumerate()
            {
                ones(vector.into())
                    .for_each(|row| recombine.set(first + row, first + column, true));
            }
            first += block.basis.len();
        }
        let invert =
            |matrix: &BitMatrix| matrix.inverse().expect("a change of basis has an inverse");
        let core = invert(&recombine).times(&self.matrix(&classes)).times(&invert(&residues));
        Stage {
            factors: [recombine, core, residues].map(|factor| Rc::new(factor.transposed())).into(),
            classes,
        }
    }

    /// The matrix from the points' coordinates to the classes'.
    fn matrix(&self, classes: &[Class]) -> BitMatrix {
        let Self { field, points, root, ref block } = *self;
        let size = points * block.basis.len();
        let (mut matrix, mut first) = (BitMatrix::zero(size, size), 0);
        for class in classes {
            let turn = |element: u16| field.conjugate(element, class.turns as u32);
            let twiddle = turn(field.pow(root, class.frequency as u64));
            for (bit, &element) in block.basis.iter().enumerate() {
                let mut term = turn(element);
                for column in (bit..size).step_by(block.basis.len()) {
                    let rows = ones(class.block.coordinates.apply(term).into());
                    rows.for_each(|row| matrix.set(first + row, column, true));
                    term = field.mul(term, twiddle);
                }
            }
            first += class.block.basis.len();
        }
        matrix
    }
}

/// A light basis of words of `width` bits, each within the subspace of one factor of x^order - 1,
/// where x acts as `map`.
fn adapted_basis(width: usize, order: usize, map: impl Fn(u16) -> u16) -> Vec<u16> {
    let mut basis = Vec::new();
    for factor in cyclotomic_factors(order) {
        let cofactor = divide(1 << order | 1, factor.poly()).0 as u16;
        let project = |bit: usize| {
            let powers = std::iter::successors(Some(1 << bit), |&word| Some(map(word)));
            combine(&powers.take(order).collect::<Vec<_>>(), cofactor)
        };
        let spanning = independent((0..width).map(project), width);
        let mut subspace: Vec<u16> =
            (1..1u32 << spanning.len()).map(|c| combine(&spanning, c as u16)).collect();
        subspace.sort_unstable_by_key(|&word| (word.count_ones(), word));
        basis.extend(independent(subspace, spanning.len()));
    }
    basis
}
