//! A coset's block, which holds all the multiplications: it evaluates the linearised polynomial
//! `L(y) = sum of f[j] * y^(2^j)` on a basis of GF(2^d).

use super::algebra::{coordinates, word_from};
use super::diagram::{Wire, ZERO};
use super::draft::Draft;
use super::formula::{Bilinear, Formula};
use cyclotome_field::LinearMap;
use std::rc::Rc;

pub struct Block {
    pub basis: Vec<u16>,
    pub coordinates: LinearMap,
    /// Other forms of the whole block, for a coset that lacks some inputs.
    pub shortcuts: Vec<Bilinear>,
    /// Of h steps, step j takes the coefficients whose index is j modulo h.
    steps: Vec<Step>,
    /// Takes one output of every step. A block of degree 1 has neither.
    inner: Option<Rc<Block>>,
}

/// A small matrix over the field.
pub struct Step {
    pub full: Formula,
    /// A product for each entry, which is the cheaper when enough inputs are zero.
    pub plain: Bilinear,
}

impl Block {
    pub fn new(basis: Vec<u16>, steps: Vec<Step>, inner: Option<Rc<Block>>) -> Self {
        Self { coordinates: coordinates(&basis), basis, shortcuts: Vec::new(), steps, inner }
    }

    /// L on the basis, from its coefficients.
    pub fn evaluate(&self, draft: &mut Draft, coefficients: &[Wire]) -> Vec<Wire> {
        let live = live_among(coefficients);
        let Some(inner) = self.inner.as_ref().filter(|_| live != 0) else {
            return coefficients.to_vec();
        };
        if let Some(shortcut) = self.shortcut(live) {
            return shortcut.apply(draft, coefficients);
        }
        let apply = |(j, step): (usize, &Step)| {
            let inputs: Vec<Wire> =
                coefficients[j..].iter().copied().step_by(self.steps.len()).collect();
            step.apply(draft, &inputs)
        };
        let stepped: Vec<Vec<Wire>> = self.steps.iter().enumerate().map(apply).collect();
        let column = |i: usize| stepped.iter().map(|outputs| outputs[i]).collect::<Vec<_>>();
        (0..stepped[0].len()).flat_map(|i| inner.evaluate(draft, &column(i))).collect()
    }

    /// The shortcut of fewest multiplications, if it has fewer than the steps.
    fn shortcut(&self, live: u16) -> Option<&Bilinear> {
        if live.count_ones() as usize == self.basis.len() {
            return None;
        }
        let best = self.shortcuts.iter().min_by_key(|form| form.multiplications(live))?;
        (best.multiplications(live) < self.multiplications_by_steps(live)).then_some(best)
    }

    fn multiplications(&self, live: u16) -> usize {
        let by_shortcut = self.shortcut(live).map(|form| form.multiplications(live));
        by_shortcut.unwrap_or_else(|| self.multiplications_by_steps(live))
    }

    fn multiplications_by_steps(&self, live: u16) -> usize {
        let Some(inner) = &self.inner else { return 0 };
        let count = self.steps.len();
        let radix = self.basis.len() / count;
        let live_in = |j: usize| word_from(radix, |input| live >> (j + count * input) & 1 == 1);
        let in_steps: usize = (0..count).map(|j| self.steps[j].multiplications(live_in(j))).sum();
        in_steps + radix * inner.multiplications(word_from(count, |j| live_in(j) != 0))
    }
}

impl Step {
    fn multiplications(&self, live: u16) -> usize {
        self.plain.multiplications(live).min(self.full.multiplications(live))
    }

    fn apply(&self, draft: &mut Draft, inputs: &[Wire]) -> Vec<Wire> {
        let live = live_among(inputs);
        if inputs.contains(&ZERO)
            && self.plain.multiplications(live) <= self.full.multiplications(live)
        {
            return self.plain.apply(draft, inputs);
        }
        self.full.apply(draft, inputs)
    }
}

/// The wires that are not zero, as bits.
fn live_among(wires: &[Wire]) -> u16 {
    word_from(wires.len(), |at| wires[at] != ZERO)
}
