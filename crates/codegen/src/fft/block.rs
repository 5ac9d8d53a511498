//! A coset's block, which holds all the multiplications: it evaluates the linearised polynomial
//! `L(y) = sum of f[j] * y^(2^j)` on a basis of GF(2^d).

use super::algebra::coordinates;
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
        let Some(inner) = &self.inner else { return coefficients.to_vec() };
        let live = liveness(coefficients);
        if !live.contains(&true) {
            return coefficients.to_vec();
        }
        if let Some(shortcut) = self.shortcut(&live) {
            return shortcut.apply(draft, coefficients);
        }
        let stepped: Vec<Vec<Wire>> =
            self.dealt(coefficients).map(|(step, inputs)| step.apply(draft, &inputs)).collect();
        let column = |i: usize| stepped.iter().map(|outputs| outputs[i]).collect::<Vec<_>>();
        (0..stepped[0].len()).flat_map(|i| inner.evaluate(draft, &column(i))).collect()
    }

    /// The shortcut of fewest multiplications, if it has fewer than the steps.
    fn shortcut(&self, live: &[bool]) -> Option<&Bilinear> {
        if !live.contains(&false) {
            return None;
        }
        let best = self.shortcuts.iter().min_by_key(|form| form.multiplications(live))?;
        (best.multiplications(live) < self.multiplications_by_steps(live)).then_some(best)
    }

    fn multiplications(&self, live: &[bool]) -> usize {
        let by_shortcut = self.shortcut(live).map(|form| form.multiplications(live));
        by_shortcut.unwrap_or_else(|| self.multiplications_by_steps(live))
    }

    fn multiplications_by_steps(&self, live: &[bool]) -> usize {
        let Some(inner) = &self.inner else { return 0 };
        let in_steps: usize =
            self.dealt(live).map(|(step, live)| step.multiplications(&live)).sum();
        let inner_live: Vec<bool> =
            self.dealt(live).map(|(_, live)| live.contains(&true)).collect();
        in_steps + live.len() / self.steps.len() * inner.multiplications(&inner_live)
    }

    /// Each step with its share of `items`, of which there is one for each coefficient.
    fn dealt<T: Copy>(&self, items: &[T]) -> impl Iterator<Item = (&Step, Vec<T>)> {
        let share = |j: usize| items[j..].iter().copied().step_by(self.steps.len()).collect();
        self.steps.iter().enumerate().map(move |(j, step)| (step, share(j)))
    }
}

impl Step {
    fn multiplications(&self, live: &[bool]) -> usize {
        self.plain.multiplications(live).min(self.full.multiplications(live))
    }

    fn apply(&self, draft: &mut Draft, inputs: &[Wire]) -> Vec<Wire> {
        let live = liveness(inputs);
        let is_plain_cheaper = live.contains(&false)
            && self.plain.multiplications(&live) <= self.full.multiplications(&live);
        if is_plain_cheaper {
            self.plain.apply(draft, inputs)
        } else {
            self.full.apply(draft, inputs)
        }
    }
}

fn liveness(wires: &[Wire]) -> Vec<bool> {
    wires.iter().map(|&wire| wire != ZERO).collect()
}
