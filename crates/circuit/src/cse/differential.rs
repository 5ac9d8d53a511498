//! Differential savings: steps 2.1 to 2.3 of Algorithm 2.
//!
//! A row's *relation* is its summands together with its own output, which sum to zero. Adding a
//! parent's relation to a child row keeps the child's value, and makes it wait for the parent.

use crate::BitMatrix;
use fixedbitset::FixedBitSet;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

/// Which forms of a row may serve as a parent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Copies {
    /// Only its present form, as in Algorithm 1.
    Current,
    /// For each child, also the earlier form that saves it most: the paper's array K.
    Kept,
}

/// An entry of the paper's arrays D and K.
#[derive(Clone, Copy, Default)]
struct Offer {
    saving: i32,
    /// The parent's relation that gives the saving.
    copy: u32,
}

struct Differential<'a> {
    inputs: usize,
    rows: Vec<FixedBitSet>,
    /// Every relation that any row has had, and the latest one of each row.
    relations: Vec<FixedBitSet>,
    latest: Vec<u32>,
    /// `offers[child][parent]`.
    offers: Vec<Vec<Offer>>,
    /// At least the greatest saving of each child.
    ceilings: Vec<i32>,
    /// For each row, itself and the rows that must be computed before it.
    ancestors: Vec<FixedBitSet>,
    rng: &'a mut ChaCha8Rng,
}

/// Takes all differential savings. In the rows returned, column `inputs + r` is the output of row r.
pub(super) fn eliminate(
    matrix: &BitMatrix,
    copies: Copies,
    breadth: usize,
    rng: &mut ChaCha8Rng,
) -> Vec<FixedBitSet> {
    let (count, inputs) = (matrix.row_count(), matrix.column_count());
    let mut state = Differential {
        inputs,
        rows: matrix.rows.clone(),
        relations: Vec::new(),
        latest: vec![0; count],
        offers: vec![vec![Offer::default(); count]; count],
        ceilings: vec![0; count],
        ancestors: BitMatrix::from_fn(count, count, |row, other| row == other).rows,
        rng,
    };
    for row in 0..count {
        state.rows[row].grow(inputs + count);
        state.record(row);
    }
    for child in 0..count {
        for parent in 0..count {
            state.offers[child][parent].copy = state.latest[parent];
        }
        state.reprice(child);
    }
    while let Some((parent, child)) = state.choose(breadth) {
        state.transform(parent, child, copies);
    }
    state.rows
}

impl Differential<'_> {
    fn record(&mut self, row: usize) {
        let mut relation = self.rows[row].clone();
        relation.insert(self.inputs + row);
        self.latest[row] = self.relations.len() as u32;
        self.relations.push(relation);
    }

    fn makes_cycle(&self, parent: usize, child: usize) -> bool {
        self.ancestors[parent].contains(child)
    }

    fn offer(&self, copy: u32, child: usize, weight: usize) -> Offer {
        let after = self.rows[child].symmetric_difference_count(&self.relations[copy as usize]);
        Offer { saving: weight as i32 - after as i32, copy }
    }

    /// The greater saving, or either at random.
    fn better(&mut self, old: Offer, new: Offer) -> Offer {
        let is_better = new.saving > old.saving || new.saving == old.saving && self.rng.random();
        if is_better { new } else { old }
    }

    /// Works out what each parent saves a child that has changed.
    fn reprice(&mut self, child: usize) {
        let weight = self.rows[child].count_ones(..);
        for parent in 0..self.rows.len() {
            if !self.makes_cycle(parent, child) {
                let (kept, latest) = (self.offers[child][parent].copy, self.latest[parent]);
                let mut offer = self.offer(latest, child, weight);
                if kept != latest {
                    offer = self.better(self.offer(kept, child, weight), offer);
                }
                self.offers[child][parent] = offer;
            }
        }
        self.ceilings[child] = self.best_parent(child).0;
    }

    /// The greatest saving for `child` that makes no cycle, and a parent that gives it.
    fn best_parent(&mut self, child: usize) -> (i32, usize) {
        let count = self.rows.len();
        let start = self.rng.random_range(0..count);
        let mut best = (0, child);
        for parent in (start..count).chain(0..start) {
            let saving = self.offers[child][parent].saving;
            if saving > best.0 && !self.makes_cycle(parent, child) {
                best = (saving, parent);
            }
        }
        best
    }

    /// One of the `breadth` best pairs (parent, child), with different children.
    fn choose(&mut self, breadth: usize) -> Option<(usize, usize)> {
        let count = self.rows.len();
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        while pairs.len() < breadth && count > 0 {
            let start = self.rng.random_range(0..count);
            let others = (start..count).chain(0..start).filter(|&c| pairs.iter().all(|p| p.1 != c));
            let top = others.max_by_key(|&child| self.ceilings[child]);
            let Some(child) = top.filter(|&child| self.ceilings[child] > 0) else { break };
            let (saving, parent) = self.best_parent(child);
            if std::mem::replace(&mut self.ceilings[child], saving) == saving {
                pairs.push((parent, child));
            }
        }
        (!pairs.is_empty()).then(|| pairs[self.rng.random_range(0..pairs.len())])
    }

    fn transform(&mut self, parent: usize, child: usize, copies: Copies) {
        self.rows[child] ^= &self.relations[self.offers[child][parent].copy as usize];
        self.record(child);
        let inherited = self.ancestors[parent].clone();
        for ancestors in self.ancestors.iter_mut().filter(|ancestors| ancestors.contains(child)) {
            *ancestors |= &inherited;
        }
        self.reprice(child);

        for other in 0..self.rows.len() {
            if !self.makes_cycle(child, other) {
                let new = self.offer(self.latest[child], other, self.rows[other].count_ones(..));
                let offer = match copies {
                    Copies::Current => new,
                    Copies::Kept => self.better(self.offers[other][child], new),
                };
                self.offers[other][child] = offer;
                self.ceilings[other] = self.ceilings[other].max(offer.saving);
            }
        }
    }
}
