//! Chooses the basis and the formulas of the [`Block`] of each degree.
//!
//! A block of degree `d = r * h` takes h steps of radix r and then r blocks of degree h. With r = d
//! that is one cyclic convolution, as in Chen and Yan; with r prime it is Fedorenko's tower.

use super::algebra::{combine, coordinates, dot, independent, subfield_generator, word_from};
use super::bilinear::{self, Product};
use super::block::{Block, Step};
use super::choices::{Choices, Question};
use super::formula::{Bilinear, Formula};
use crate::numbers::{part_of, primes_of};
use crate::tuning::fft::{PRUNED_VARIANTS, VARIANTS};
use cyclotome_circuit::BitMatrix;
use cyclotome_field::Gf2m;
use std::{collections::BTreeMap, rc::Rc};

/// How blocks are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// One convolution, onto a normal basis: the paper's blocks.
    Normal,
    /// The same onto the dual of that basis, which inverts the paper's blocks.
    Dual,
    /// One convolution, onto any basis.
    Convolution,
    /// A tower of small steps.
    Tower,
}

/// The block of each degree, which all cosets of that size share.
pub struct Blocks {
    field: Gf2m,
    /// Whether some cosets will lack inputs.
    is_pruned: bool,
    made: BTreeMap<(usize, bool), Rc<Block>>,
}

impl Blocks {
    pub fn new(field: Gf2m, is_pruned: bool) -> Self {
        Self { field, is_pruned, made: BTreeMap::new() }
    }

    pub fn get(&mut self, degree: usize, style: Style, choices: &mut Choices) -> Rc<Block> {
        let key = (degree, style == Style::Tower);
        if !self.made.contains_key(&key) {
            let mut block = match style {
                _ if degree == 1 => Block::new(vec![1], Vec::new(), None),
                Style::Tower => self.tower(degree, choices),
                _ => self.convolution(degree, style, choices),
            };
            if self.is_pruned && degree > 2 {
                block.shortcuts = self.shortcuts(&block.basis);
            }
            self.made.insert(key, Rc::new(block));
        }
        self.made[&key].clone()
    }

    fn convolution(&mut self, degree: usize, style: Style, choices: &mut Choices) -> Block {
        let mut normal = self.normal_basis(degree, degree, degree, &[1], choices);
        if style == Style::Dual {
            normal = self.dual(&normal);
        }
        let mut products = products(degree, degree, choices);
        bilinear::refactor_units(degree, &mut products, |step, count| {
            choices.answer(Question::Units { degree, step }, count)
        });
        let outputs = match style {
            Style::Convolution => self.any_basis(&normal, &products, choices),
            _ => unit_vectors(degree),
        };
        let inner = self.get(1, style, choices);
        self.convolving(&normal, &products, &outputs, inner)
    }

    /// A basis for a convolution's outputs, by its coordinates in `normal`.
    fn any_basis(
        &mut self,
        normal: &[u16],
        products: &[Product],
        choices: &mut Choices,
    ) -> Vec<u16> {
        let degree = normal.len();
        let is_prime = primes_of(degree).eq([degree]);
        match choices.answer(Question::Basis { degree }, 3 - usize::from(is_prime)) {
            // A tower's basis suits subfields, which lets the binary stage fall apart.
            0 if !is_prime => in_basis(normal, &self.get(degree, Style::Tower, choices).basis),
            1 => unit_vectors(degree),
            _ => lightest_basis(degree, degree, products, choices),
        }
    }

    fn tower(&mut self, degree: usize, choices: &mut Choices) -> Block {
        if let Some(nested) = choices.nested(degree).cloned() {
            let plain = Bilinear::plain(self.field, &nested.basis, 1);
            let step = Step { full: Formula::Nested(nested.circuit), plain };
            return Block::new(nested.basis, vec![step], Some(self.get(1, Style::Tower, choices)));
        }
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
        let outputs = lightest_basis(degree, radix, &products, choices);
        self.convolving(&normal, &products, &outputs, inner)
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
        let generator = subfield_generator(field, subfield);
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

    /// Convolutions onto `basis` for a coset that lacks some inputs.
    ///
    /// A product drops out if it sums only missing inputs, and which do depends on the element that
    /// leads the coset. So each form is given from each leader.
    fn shortcuts(&self, basis: &[u16]) -> Vec<Bilinear> {
        let degree = basis.len();
        let normal = self.normal_basis(degree, degree, degree, &[1], &mut Choices::default());
        let outputs = in_basis(&normal, basis);
        let mut forms = Vec::new();
        for variant in 0..variants(degree).min(PRUNED_VARIANTS) {
            let form = circulant(&normal, &bilinear::products(degree, variant), &outputs);
            forms.extend((0..degree).map(|leader| form.led_by(self.field, leader)));
        }
        forms
    }

    /// The step of radix 2 onto 1 and e, whose conjugate over the subfield is e + 1.
    fn halving(&self, e: u16, inner: Rc<Block>) -> Block {
        let before = BitMatrix::from_fn(3, 2, |product, input| product < 2 || input == 1);
        let after = BitMatrix::from_fn(2, 3, |output, product| (output == 0) == (product == 0));
        self.join(&[1, e], &Bilinear::new(before, vec![1, e, 1], after), inner)
    }

    /// The step onto the elements whose coordinates in `normal` are `outputs`.
    fn convolving(
        &self,
        normal: &[u16],
        products: &[Product],
        outputs: &[u16],
        inner: Rc<Block>,
    ) -> Block {
        let outer: Vec<u16> = outputs.iter().map(|&output| combine(normal, output)).collect();
        self.join(&outer, &circulant(normal, products, outputs), inner)
    }

    /// The block whose first step is `first`, onto `outer`, and whose other steps are its conjugates.
    fn join(&self, outer: &[u16], first: &Bilinear, inner: Rc<Block>) -> Block {
        let count = inner.basis.len();
        let plain = Bilinear::plain(self.field, outer, count);
        let step = |j: usize| Step {
            full: Formula::Bilinear(first.conjugate(self.field, j)),
            plain: plain.conjugate(self.field, j),
        };
        Block::new(self.tensor(outer, &inner.basis), (0..count).map(step).collect(), Some(inner))
    }

    fn tensor(&self, outer: &[u16], inner: &[u16]) -> Vec<u16> {
        outer.iter().flat_map(|&a| inner.iter().map(move |&b| self.field.mul(a, b))).collect()
    }
}

/// The convolution onto the elements whose coordinates in `normal` are `outputs`.
fn circulant(normal: &[u16], products: &[Product], outputs: &[u16]) -> Bilinear {
    let (radix, count) = (normal.len(), products.len());
    Bilinear::new(
        BitMatrix::from_fn(count, radix, |t, input| products[t].inputs >> input & 1 == 1),
        products.iter().map(|product| combine(normal, product.constant)).collect(),
        BitMatrix::from_fn(radix, count, |output, t| dot(products[t].outputs, outputs[output])),
    )
}

fn in_basis(basis: &[u16], elements: &[u16]) -> Vec<u16> {
    let coordinates = coordinates(basis);
    elements.iter().map(|&element| coordinates.apply(element)).collect()
}

/// A convolution has variants only if its length has an odd part above 3.
fn variants(radix: usize) -> usize {
    if radix >> radix.trailing_zeros() > 3 { VARIANTS } else { 1 }
}

fn products(degree: usize, radix: usize, choices: &mut Choices) -> Vec<Product> {
    bilinear::products(radix, choices.answer(Question::Products { degree, radix }, variants(radix)))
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
