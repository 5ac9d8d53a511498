//! Ways to multiply by a small matrix over the field.

use super::diagram::Wire;
use super::draft::Draft;
use cyclotome_circuit::{BitMatrix, Circuit};
use cyclotome_field::Gf2m;
use std::{rc::Rc, sync::Arc};

pub enum Formula {
    Bilinear(Bilinear),
    /// The circuit of a [`Nested`](super::nested::Nested) block.
    Nested(Arc<Circuit>),
}

/// Sums, products with constants, and sums again: the paper's P, c and Q.
pub struct Bilinear {
    before: Rc<BitMatrix>,
    constants: Vec<u16>,
    after: Rc<BitMatrix>,
    /// The inputs of each product whose constant is not 1, as bits.
    operands: Vec<u16>,
}

impl Formula {
    /// At least the multiplications that are left when only the `live` inputs are not zero.
    pub fn multiplications(&self, live: u16) -> usize {
        match self {
            Self::Bilinear(form) => form.multiplications(live),
            Self::Nested(circuit) => circuit.counts().multiplications,
        }
    }

    pub fn apply(&self, draft: &mut Draft, inputs: &[Wire]) -> Vec<Wire> {
        match self {
            Self::Bilinear(form) => form.apply(draft, inputs),
            Self::Nested(circuit) => draft.circuit(circuit, inputs),
        }
    }
}

impl Bilinear {
    pub fn new(before: BitMatrix, constants: Vec<u16>, after: BitMatrix) -> Self {
        Self::sharing(Rc::new(before), constants, Rc::new(after))
    }

    fn sharing(before: Rc<BitMatrix>, constants: Vec<u16>, after: Rc<BitMatrix>) -> Self {
        let products = (0..constants.len()).filter(|&product| constants[product] != 1);
        let operands =
            products.map(|product| before.ones(product).map(|input| 1 << input).sum()).collect();
        Self { before, constants, after, operands }
    }

    /// A product for each entry of the matrix whose rows are the conjugates of `elements` over
    /// GF(2^subfield).
    pub fn plain(field: Gf2m, elements: &[u16], subfield: usize) -> Self {
        let size = elements.len();
        let entry = |at: usize| field.conjugate(elements[at / size], (at % size * subfield) as u32);
        Self::new(
            BitMatrix::from_fn(size * size, size, |at, input| at % size == input),
            (0..size * size).map(entry).collect(),
            BitMatrix::from_fn(size, size * size, |output, at| at / size == output),
        )
    }

    /// The form for the matrix whose entries are ours squared that many times.
    pub fn conjugate(&self, field: Gf2m, times: usize) -> Self {
        let constants =
            self.constants.iter().map(|&it| field.conjugate(it, times as u32)).collect();
        Self::sharing(self.before.clone(), constants, self.after.clone())
    }

    /// The same block, with its coset read from the input `leader` on. Column j of a block is its
    /// first column squared j times, so that takes only conjugate constants.
    pub fn led_by(&self, field: Gf2m, leader: usize) -> Self {
        let (count, size) = (self.before.row_count(), self.before.column_count());
        let before = BitMatrix::from_fn(count, size, |product, input| {
            self.before.get(product, (input + size - leader) % size)
        });
        Self::sharing(Rc::new(before), self.conjugate(field, leader).constants, self.after.clone())
    }

    /// The multiplications that are left when only the `live` inputs are not zero.
    pub fn multiplications(&self, live: u16) -> usize {
        self.operands.iter().filter(|&operand| operand & live != 0).count()
    }

    pub fn apply(&self, draft: &mut Draft, inputs: &[Wire]) -> Vec<Wire> {
        draft.sums_of_products(&self.before, &self.constants, &self.after, inputs)
    }
}
