//! Evaluates a linearised polynomial of k terms on a space of k dimensions in 2k - 1
//! multiplications, by multiplying products again.
//!
//! Winograd's bound for a bilinear algorithm is also 2k - 1, but over GF(2) it cannot be met for k
//! above 2, for want of points to interpolate at. A *chain* has no such limit. Its first k - 1
//! products are free choices. With the inputs and the wanted values they span a space over GF(2),
//! and each later product must land in that space, where it brings one more wanted value in reach.
//! For k of 3 or 4 that is likely, so chains are drawn at random and the shortest are kept.

use super::algebra::{combine, independent, ones};
use cyclotome_circuit::{Builder, Circuit, Node};
use cyclotome_field::Gf2m;
use rand::{Rng, RngExt};

/// A value in a circuit: its coefficient of each of up to four terms, in lanes of 16 bits.
type Value = u64;
/// A value in a chain's space: a bit for each input, each free product, and each wanted value.
type Point = usize;

/// What a chain is wanted for.
pub struct Goal<'a> {
    pub field: Gf2m,
    /// A basis of the space that the polynomial is evaluated on.
    pub space: &'a [u16],
    /// With 1, a basis of the constants that it may multiply by.
    pub scalars: &'a [u16],
}

#[derive(Clone)]
pub struct Chain {
    /// The terms that each input sums, as bits.
    pub inputs: Vec<u16>,
    pub circuit: Circuit,
    /// The element at which each output is the polynomial's value.
    pub basis: Vec<u16>,
}

/// A product of one point of the space that is another.
#[derive(Clone, Copy)]
struct Product {
    operand: Point,
    constant: u16,
    result: Point,
}

impl Goal<'_> {
    /// One chain, unless the free products lead nowhere.
    pub fn draw(&self, rng: &mut impl Rng) -> Option<Chain> {
        let k = self.space.len();
        let inputs = independent(std::iter::repeat_with(|| rng.random_range(1..1 << k)), k);
        let mut axes: Vec<Value> =
            inputs.iter().map(|&input| ones(input.into()).map(|at| 1 << (16 * at)).sum()).collect();

        // A wanted value depends on all k inputs, so each free product takes in a new one.
        let mut free = Vec::new();
        for input in 0..k - 1 {
            let others = (0..rng.random_range(0..3)).map(|_| rng.random_range(0..axes.len()));
            let operand = others.fold(1 << input, |sum: Point, other| sum | 1 << other);
            let choice = rng.random_range(1..1 << self.scalars.len());
            let constant = combine(self.scalars, choice) ^ rng.random_range(0..2);
            free.push(Product { operand, constant, result: 1 << axes.len() });
            axes.push(self.times(value_at(operand, &axes), constant));
        }
        axes.extend(self.space.iter().map(|&element| self.wanted(element)));
        let products = self.products_within(&axes).filter(|products| products.len() >= 2 * k)?;

        let mut known = Known::new(k);
        free.into_iter().for_each(|product| known.multiply(product));
        let (mut outputs, mut basis) = (Vec::new(), Vec::new());
        for _ in 0..k {
            let priced = products.iter().filter_map(|&product| {
                Some((known.additions_for(product)?, rng.random::<u8>(), product))
            });
            let (.., product) = priced.min_by_key(|&(additions, tie, _)| (additions, tie))?;
            let rest = known.cheapest_rest(product.result);
            let output = product.result ^ rest;
            known.multiply(product);
            outputs.push(known.add(product.result, rest));
            // The coefficient of the first term is the element itself.
            basis.push(value_at(output, &axes) as u16);
        }
        Some(Chain { inputs, circuit: known.builder.finish(outputs), basis })
    }

    /// The polynomial's value at `element`.
    fn wanted(&self, element: u16) -> Value {
        let coefficient = |term: usize| self.field.conjugate(element, term as u32);
        (0..self.space.len()).map(|term| Value::from(coefficient(term)) << (16 * term)).sum()
    }

    fn times(&self, value: Value, constant: u16) -> Value {
        let coefficient = |term: usize| self.field.mul((value >> (16 * term)) as u16, constant);
        (0..self.space.len()).map(|term| Value::from(coefficient(term)) << (16 * term)).sum()
    }

    /// Every product that stays in the span of `axes`, if those are independent.
    ///
    /// What a product has outside the span is linear in its constant and in its operand. So the
    /// operands for one constant are a kernel, which Gaussian elimination finds.
    fn products_within(&self, axes: &[Value]) -> Option<Vec<Product>> {
        let mut span = Vec::new();
        for (at, &axis) in axes.iter().enumerate() {
            let pivot = Row::new(axis, 0, 1 << at).reduced(&span);
            if pivot.is_within() {
                return None;
            }
            span.push(pivot);
        }
        let multiples_by = |&scalar: &u16| -> Vec<Row> {
            axes.iter()
                .map(|&axis| Row::new(self.times(axis, scalar), 0, 0).reduced(&span))
                .collect()
        };
        let multiples: Vec<Vec<Row>> = self.scalars.iter().map(multiples_by).collect();

        // In the order of a Gray code, each constant is the last one plus one scalar.
        let mut constant = 0;
        let mut rows: Vec<Row> = (0..axes.len()).map(|at| Row::new(0, 1 << at, 0)).collect();
        let (mut products, mut pivots) = (Vec::new(), Vec::new());
        for step in 1..1usize << self.scalars.len() {
            let scalar = step.trailing_zeros() as usize;
            constant ^= self.scalars[scalar];
            rows.iter_mut().zip(&multiples[scalar]).for_each(|(row, multiple)| row.0 ^= multiple.0);

            let mut kernel: Vec<Row> = Vec::new();
            pivots.clear();
            for row in &rows {
                let rest = row.reduced(&pivots);
                if rest.is_within() {
                    let sums: Vec<Row> = kernel.iter().map(|other| Row(other.0 ^ rest.0)).collect();
                    kernel.extend(sums.into_iter().chain([rest]));
                } else {
                    pivots.push(rest);
                }
            }
            products.extend(kernel.into_iter().flat_map(|row| row.products(constant)));
        }
        Some(products)
    }
}

/// Says that a constant times an operand is a result plus a value. The value has the high bits, so
/// that elimination clears it first.
#[derive(Clone, Copy)]
struct Row(u128);

impl Row {
    fn new(value: Value, operand: Point, result: Point) -> Self {
        Self(u128::from(value) << 32 | (operand as u128) << 16 | result as u128)
    }

    fn reduced(self, pivots: &[Self]) -> Self {
        Self(pivots.iter().fold(self.0, |rest, pivot| rest.min(rest ^ pivot.0)))
    }

    fn is_within(self) -> bool {
        self.0 >> 32 == 0
    }

    /// Its product, and the one whose constant is greater by 1.
    fn products(self, constant: u16) -> [Product; 2] {
        let (operand, result) = (Point::from((self.0 >> 16) as u16), Point::from(self.0 as u16));
        [
            Product { operand, constant, result },
            Product { operand, constant: constant ^ 1, result: result ^ operand },
        ]
    }
}

fn value_at(point: Point, axes: &[Value]) -> Value {
    ones(point as u32).fold(0, |sum, at| sum ^ axes[at])
}

/// The points that a circuit has so far, and how far it is from each other point, as in Boyar and
/// Peralta's method.
struct Known {
    builder: Builder,
    nodes: Vec<(Point, Node)>,
    /// The fewest nodes that sum to each point.
    terms: Vec<u8>,
    /// The points that are wanted values are the multiples of this.
    stride: usize,
}

impl Known {
    const UNREACHED: u8 = 100;

    fn new(k: usize) -> Self {
        let mut terms = vec![Self::UNREACHED; 1 << (3 * k - 1)];
        terms[0] = 0;
        let builder = Builder::new(k);
        let inputs = builder.inputs();
        let mut known = Self { builder, nodes: Vec::new(), terms, stride: 1 << (2 * k - 1) };
        inputs.into_iter().enumerate().for_each(|(at, node)| known.insert(1 << at, node));
        known
    }

    /// The additions that make a product and then a wanted value of it, if it is in reach and new.
    fn additions_for(&self, Product { operand, result, .. }: Product) -> Option<u8> {
        let is_reached = |point: Point| self.terms[point] < Self::UNREACHED;
        (is_reached(operand) && !is_reached(result))
            .then(|| self.terms[operand] - 1 + self.terms[self.cheapest_rest(result)])
    }

    /// The nearest point that differs from `point` by a wanted value.
    fn cheapest_rest(&self, point: Point) -> Point {
        let rests = (point % self.stride..self.terms.len()).step_by(self.stride);
        rests.min_by_key(|&rest| self.terms[rest]).expect("there is a rest")
    }

    fn multiply(&mut self, Product { operand, constant, result }: Product) {
        let operand = self.node(operand);
        let node = self.builder.mul(operand, constant);
        self.insert(result, node);
    }

    fn add(&mut self, a: Point, b: Point) -> Node {
        let operands = (self.node(a), self.node(b));
        let node = self.builder.add(operands.0, operands.1);
        self.insert(a ^ b, node);
        node
    }

    /// The node for a point that is in reach, which it builds if need be.
    fn node(&mut self, point: Point) -> Node {
        if point == 0 {
            return Node::ZERO;
        }
        let is_nearer = |term: &(Point, Node)| self.terms[point ^ term.0] < self.terms[point];
        let (term, node) = self.nodes.iter().copied().find(is_nearer).expect("it is in reach");
        if term == point { node } else { self.add(point ^ term, term) }
    }

    fn insert(&mut self, point: Point, node: Node) {
        self.nodes.push((point, node));
        for other in 0..self.terms.len() {
            self.terms[other] = self.terms[other].min(self.terms[other ^ point] + 1);
        }
    }
}
