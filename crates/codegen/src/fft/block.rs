//! A coset's block, which holds all the multiplications: it evaluates the linearised polynomial
//! `L(y) = sum of f[j] * y^(2^j)` on a basis of GF(2^d).
//!
//! A block of degree `d = r * h` takes h steps of radix r and then r blocks of degree h. With r = d
//! that is one cyclic convolution, as in Chen and Yan; with r prime it is Fedorenko's tower.

use super::algebra::{combine, coordinates, dot, independent, word_from};
use super::bilinear::{self, Product};
use super::choices::{Choices, Question};
use super::diagram::{Draft, Wire, ZERO};
use crate::numbers::{part_of, primes_of};
use crate::tuning::fft::VARIANTS;
use cyclotome_circuit::BitMatrix;
use cyclotome_field::{Gf2m, LinearMap};
use std::{collections::BTreeMap, rc::Rc};

/// How blocks are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// One convolution, onto the first normal basis: the paper's blocks.
    Normal,
    /// The same onto the dual of that basis, which inverts the paper's blocks.
    Dual,
    /// One convolution, onto any basis.
    Convolution,
    /// A tower of small steps.
    Tower,
}

pub struct Block {
    pub basis: Vec<u16>,
    pub coordinates: LinearMap,
    steps: Vec<Step>,
    inner: Option<Rc<Block>>,
}

/// A small matrix over the field, as sums, products with constants, and sums again.
struct Step {
    entries: Vec<Vec<u16>>,
    before: Rc<BitMatrix>,
    constants: Vec<u16>,
    after: Rc<BitMatrix>,
}

/// The block of each degree, which all cosets of that size share.
pub struct Blocks {
    field: Gf2m,
    primitive: u16,
    made: BTreeMap<(usize, bool), Rc<Block>>,
}

impl Blocks {
    pub fn new(field: Gf2m) -> Self {
        Self { field, primitive: field.primitive_element(), made: BTreeMap::new() }
    }

    pub fn get(&mut self, degree: usize, style: Style, choices: &mut Choices) -> Rc<Block> {
        let key = (degree, style == Style::Tower);
        if !self.made.contains_key(&key) {
            let block = match style {
                _ if degree == 1 => Block::new(vec![1], Vec::new(), None),
                Style::Tower => self.tower(degree, choices),
                _ => self.convolution(degree, style, choices),
            };
            self.made.insert(key, Rc::new(block));
        }
        self.made[&key].clone()
    }

    fn convolution(&mut self, degree: usize, style: Style, choices: &mut Choices) -> Block {
        let mut normal = self.normal_basis(degree, degree, degree, &[1], choices);
        if style == Style::Dual {
            normal = self.dual(&normal);
        }
        let products = products(degree, degree, choices);
        let is_prime = primes_of(degree).eq([degree]);
        let outputs = match style {
            Style::Convolution => {
                match choices.answer(Question::Basis { degree }, 3 - usize::from(is_prime)) {
                    // A tower's basis suits subfields, which lets the binary stage fall apart.
                    0 if !is_prime => {
                        let to_normal = coordinates(&normal);
                        self.get(degree, Style::Tower, choices)
                            .basis
                            .iter()
                            .map(|&b| to_normal.apply(b))
                            .collect()
                    }
                    1 => unit_vectors(degree),
                    _ => lightest_basis(degree, degree, &products, choices),
                }
            }
            _ => unit_vectors(degree),
        };
        let inner = self.get(1, style, choices);
        self.circulant(&normal, &products, &outputs, inner)
    }

    fn tower(&mut self, degree: usize, choices: &mut Choices) -> Block {
        let mut radices: Vec<usize> = primes_of(degree).collect();
        // One convolution takes fewer multiplications than a tower at 15, and as many at 9.
        match degree {
            15 => radices.insert(0, degree),
            9 => radices.push(degree),
            _ => {}
        }
        let radix = choices.pick(Question::Radix { degree }, &radices);
        let inner = self.get(degree / radix, Style::Tower, choices);
        // A generator from a small subfield makes the basis a tensor product of smaller ones.
        let mut subfields = vec![part_of(degree, radix), degree];
        subfields.dedup();
        let subfield = choices.pick(Question::Subfield { degree }, &subfields);
        let normal = self.normal_basis(degree, radix, subfield, &inner.basis, choices);
        if radix == 2 {
            return self.halving(normal[0], inner);
        }
        let products = products(degree, radix, choices);
        self.circulant(
            &normal,
            &products,
            &lightest_basis(degree, radix, &products, choices),
            inner,
        )
    }

    /// `radix` conjugates from GF(2^subfield) that sum to 1 and span GF(2^degree) over `inner`.
    fn normal_basis(
        &self,
        degree: usize,
        radix: usize,
        subfield: usize,
        inner: &[u16],
        choices: &mut Choices,
    ) -> Vec<u16> {
        let (field, order) = (self.field, (1 << subfield) - 1);
        let generator = field.pow(self.primitive, field.group_order() as u64 / order as u64);
        let first = choices.answer(Question::Generator { degree, radix }, order);
        let basis_from = |exponent: usize| {
            let element = field.pow(generator, exponent as u64);
            let conjugates = (0..radix).map(|i| field.conjugate(element, (i * inner.len()) as u32));
            let scale = field.inverse(conjugates.clone().fold(0, |trace, next| trace ^ next))?;
            let basis: Vec<u16> = conjugates.map(|conjugate| field.mul(conjugate, scale)).collect();
            (independent(self.tensor(&basis, inner), degree).len() == degree).then_some(basis)
        };
        (first..first + order).find_map(basis_from).expect("every extension has a normal basis")
    }

    fn dual(&self, normal: &[u16]) -> Vec<u16> {
        let (field, degree) = (self.field, normal.len());
        // Each element of a normal basis has trace 1.
        let to_normal = coordinates(normal);
        let trace = |element: u16| to_normal.apply(element).count_ones() % 2 == 1;
        let pairings =
            normal.iter().map(|&a| word_from(degree, |i| trace(field.mul(a, normal[i]))));
        let solve = coordinates(&pairings.collect::<Vec<_>>());
        (0..degree).map(|i| combine(normal, solve.apply(1 << i))).collect()
    }

    /// The step of radix 2 onto 1 and e, whose conjugate over the subfield is e + 1.
    fn halving(&self, e: u16, inner: Rc<Block>) -> Block {
        let before = Rc::new(BitMatrix::from_fn(3, 2, |product, input| product < 2 || input == 1));
        let after =
            Rc::new(BitMatrix::from_fn(2, 3, |output, product| (output == 0) == (product == 0)));
        self.join(&[1, e], before, &[1, e, 1], after, inner)
    }

    /// The step onto the elements whose coordinates in `normal` are `outputs`.
    fn circulant(
        &self,
        normal: &[u16],
        products: &[Product],
        outputs: &[u16],
        inner: Rc<Block>,
    ) -> Block {
        let (radix, count) = (normal.len(), products.len());
        let before =
            BitMatrix::from_fn(count, radix, |t, input| products[t].vector >> input & 1 == 1);
        let after =
            BitMatrix::from_fn(radix, count, |output, t| dot(products[t].vector, outputs[output]));
        let constants: Vec<u16> =
            products.iter().map(|product| combine(normal, product.constant)).collect();
        let outer: Vec<u16> = outputs.iter().map(|&output| combine(normal, output)).collect();
        self.join(&outer, Rc::new(before), &constants, Rc::new(after), inner)
    }

    /// The block whose first step has these parts, and whose other steps are its conjugates.
    fn join(
        &self,
        outer: &[u16],
        before: Rc<BitMatrix>,
        constants: &[u16],
        after: Rc<BitMatrix>,
        inner: Rc<Block>,
    ) -> Block {
        let half = inner.basis.len();
        let conjugate = |element: u16, times: usize| self.field.conjugate(element, times as u32);
        let step = |j: usize| Step {
            entries: outer
                .iter()
                .map(|&b| (0..outer.len()).map(|l| conjugate(b, j + half * l)).collect())
                .collect(),
            before: before.clone(),
            constants: constants.iter().map(|&constant| conjugate(constant, j)).collect(),
            after: after.clone(),
        };
        Block::new(self.tensor(outer, &inner.basis), (0..half).map(step).collect(), Some(inner))
    }

    fn tensor(&self, outer: &[u16], inner: &[u16]) -> Vec<u16> {
        outer.iter().flat_map(|&a| inner.iter().map(move |&b| self.field.mul(a, b))).collect()
    }
}

fn products(degree: usize, radix: usize, choices: &mut Choices) -> Vec<Product> {
    let variants = if radix >> radix.trailing_zeros() > 3 { VARIANTS } else { 1 };
    bilinear::products(radix, choices.answer(Question::Products { degree, radix }, variants))
}

fn lightest_basis(
    degree: usize,
    radix: usize,
    products: &[Product],
    choices: &mut Choices,
) -> Vec<u16> {
    bilinear::lightest_basis(
        radix,
        products,
        choices.answer(Question::Ties { degree, radix }, VARIANTS),
    )
}

fn unit_vectors(count: usize) -> Vec<u16> {
    (0..count).map(|place| 1 << place).collect()
}

impl Block {
    fn new(basis: Vec<u16>, steps: Vec<Step>, inner: Option<Rc<Block>>) -> Self {
        Self { coordinates: coordinates(&basis), basis, steps, inner }
    }

    /// L on the basis, from its coefficients.
    pub fn evaluate(&self, draft: &mut Draft, coefficients: &[Wire]) -> Vec<Wire> {
        let Some(inner) = &self.inner else { return coefficients.to_vec() };
        let stepped = self.steps.iter().enumerate().map(|(j, step)| {
            step.apply(
                draft,
                &coefficients[j..].iter().copied().step_by(self.steps.len()).collect::<Vec<_>>(),
            )
        });
        let stepped: Vec<Vec<Wire>> = stepped.collect();
        let column = |i: usize| stepped.iter().map(|outputs| outputs[i]).collect::<Vec<_>>();
        (0..stepped[0].len()).flat_map(|i| inner.evaluate(draft, &column(i))).collect()
    }
}

impl Step {
    fn apply(&self, draft: &mut Draft, inputs: &[Wire]) -> Vec<Wire> {
        let radix = inputs.len();
        let is_live = |input: usize| inputs[input] != ZERO;
        let live_entries =
            || self.entries.iter().flatten().enumerate().filter(|(at, _)| is_live(at % radix));
        let multiplies = |&t: &usize| self.constants[t] != 1 && self.before.ones(t).any(is_live);
        let products = (0..self.constants.len()).filter(multiplies).count();
        // With enough inputs zero, the plain matrix is the cheaper.
        if inputs.contains(&ZERO)
            && live_entries().filter(|(_, entry)| **entry != 1).count() <= products
        {
            let before =
                Rc::new(BitMatrix::from_fn(radix * radix, radix, |at, input| at % radix == input));
            let after = Rc::new(BitMatrix::from_fn(radix, radix * radix, |output, at| {
                at / radix == output
            }));
            return draft.sums_of_products(&before, &self.entries.concat(), &after, inputs);
        }
        draft.sums_of_products(&self.before, &self.constants, &self.after, inputs)
    }
}
