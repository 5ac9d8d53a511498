//! The rows of a matrix as sums in the making, and the rewrites of them that use cancellation.

use crate::{Builder, Circuit, Node};
use fixedbitset::FixedBitSet;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand_chacha::ChaCha8Rng;

/// The inputs come first, then the rows' own outputs, then the patterns.
pub(super) type Summand = u32;

/// What a rewrite must do to the weight of its row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gain {
    /// Lower it.
    Strict,
    /// At least keep it.
    Any,
}

pub(super) struct Sums {
    inputs: usize,
    /// The summands of each row, sorted.
    rows: Vec<Vec<Summand>>,
    /// The rows of each summand.
    columns: Vec<FixedBitSet>,
    patterns: Vec<[Summand; 2]>,
    /// For each summand, the (partner, sum) pairs that a pattern makes of it. Any two of a pattern
    /// and its halves sum to the third.
    folds: Vec<Vec<(Summand, Summand)>>,
    /// For each summand, at least the rows that it is computed from. An output counts its own.
    ancestors: Vec<FixedBitSet>,
    /// The (row, summand) pairs that rewrites have added, which may make patterns more frequent.
    gains: Vec<(usize, Summand)>,
}

impl Sums {
    pub fn new(inputs: usize, rows: &[FixedBitSet]) -> Self {
        let mut columns = vec![FixedBitSet::with_capacity(rows.len()); inputs + rows.len()];
        for (row, bits) in rows.iter().enumerate() {
            bits.ones().for_each(|summand| columns[summand].insert(row));
        }
        let mut sums = Self {
            inputs,
            rows: rows.iter().map(|bits| bits.ones().map(|one| one as Summand).collect()).collect(),
            folds: vec![Vec::new(); columns.len()],
            ancestors: vec![FixedBitSet::with_capacity(rows.len()); columns.len()],
            columns,
            patterns: Vec::new(),
            gains: Vec::new(),
        };
        (0..rows.len()).for_each(|row| sums.ancestors[inputs + row].insert(row));
        for (row, bits) in rows.iter().enumerate() {
            bits.ones()
                .filter(|&one| one >= inputs)
                .for_each(|one| sums.depend(row, one as Summand));
        }
        sums
    }

    pub fn summand_count(&self) -> usize {
        self.columns.len()
    }

    pub fn rows(&self) -> &[Vec<Summand>] {
        &self.rows
    }

    pub fn rows_with(&self, summand: Summand) -> impl Iterator<Item = usize> {
        self.columns[summand as usize].ones()
    }

    pub fn has(&self, row: usize, summand: Summand) -> bool {
        self.columns[summand as usize].contains(row)
    }

    /// The rows that have both summands.
    pub fn frequency(&self, a: Summand, b: Summand) -> usize {
        self.columns[a as usize].intersection_count(&self.columns[b as usize])
    }

    pub fn take_gains(&mut self) -> Vec<(usize, Summand)> {
        std::mem::take(&mut self.gains)
    }

    /// Makes `a + b` a summand, and puts it in their place in `rows`.
    pub fn name_pattern(&mut self, a: Summand, b: Summand, rows: &[usize]) -> Summand {
        let pattern = self.summand_count() as Summand;
        self.patterns.push([a, b]);
        self.columns.push(FixedBitSet::with_capacity(self.rows.len()));
        self.ancestors.push(&self.ancestors[a as usize] | &self.ancestors[b as usize]);
        self.folds.push(vec![(a, b), (b, a)]);
        self.folds[a as usize].extend([(b, pattern), (pattern, b)]);
        self.folds[b as usize].extend([(a, pattern), (pattern, a)]);
        for &row in rows {
            [a, b, pattern].into_iter().for_each(|summand| self.toggle(row, summand));
        }
        pattern
    }

    /// Makes a pattern of any two summands of one row, if a row has two.
    pub fn name_any_pair(&mut self, rng: &mut ChaCha8Rng) -> Option<Summand> {
        let row = (0..self.rows.len()).filter(|&row| self.rows[row].len() > 1).choose(rng)?;
        let [a, b] = self.rows[row].sample_array(rng)?;
        Some(self.name_pattern(a, b, &[row]))
    }

    /// Forces `pattern` on the rows that have only one half of it, where that uncovers an earlier
    /// pattern.
    ///
    /// This goes past the paper in two ways. A rewrite is taken even if it only keeps a row's weight,
    /// as it makes patterns more frequent. And a pattern with one of its halves folds into the other.
    pub fn force(&mut self, pattern: Summand) {
        let &[a, b] = self.parts(pattern) else { return };
        for (present, absent) in [(a, b), (b, a)] {
            let mut rows = self.columns[present as usize].clone();
            rows.difference_with(&self.columns[absent as usize]);
            for (partner, uncovered) in self.folds[absent as usize].clone() {
                if partner == present || partner == pattern {
                    continue;
                }
                for row in rows.intersection(&self.columns[partner as usize]).collect::<Vec<_>>() {
                    // `present + partner` is `pattern + uncovered`, and each further fold is a saving.
                    let change = self.folded(row, vec![present, partner, pattern], uncovered);
                    if self.rewrite(row, &change, Gain::Any) {
                        rows.remove(row);
                    }
                }
            }
        }
    }

    /// Ends `change` with `summand`, folded with as many of the other summands of `row` as it can be.
    fn folded(&self, row: usize, mut change: Vec<Summand>, mut summand: Summand) -> Vec<Summand> {
        while let Some(&(partner, sum)) =
            self.folds[summand as usize].iter().find(|(partner, sum)| {
                self.has(row, *partner) && !change.contains(partner) && !change.contains(sum)
            })
        {
            change.push(partner);
            summand = sum;
        }
        change.push(summand);
        change
    }

    /// Takes the differential savings of the rows that `pattern` has just changed, best first, as
    /// Algorithm 1 does after each pattern.
    pub fn take_differentials_near(&mut self, pattern: Summand) {
        let mut changed: Vec<usize> = self.rows_with(pattern).collect();
        changed.extend(self.gains.iter().map(|gain| gain.0));
        while let Some(row) = changed.pop() {
            let mut shared = vec![0; self.rows.len()];
            for &summand in &self.rows[row] {
                self.rows_with(summand).for_each(|other| shared[other] += 1);
            }
            let mut offers: Vec<(usize, usize, usize)> = Vec::new();
            for other in (0..self.rows.len()).filter(|&other| other != row && shared[other] > 0) {
                for (parent, child) in [(row, other), (other, row)] {
                    let cancelled =
                        shared[other] + usize::from(self.has(child, self.output(parent)));
                    let saving = (2 * cancelled).saturating_sub(self.rows[parent].len() + 1);
                    offers.extend((saving > 0).then_some((saving, parent, child)));
                }
            }
            offers.sort_unstable();
            for &(_, parent, child) in offers.iter().rev() {
                let relation = [&self.rows[parent][..], &[self.output(parent)]].concat();
                if self.rewrite(child, &relation, Gain::Strict) {
                    changed.push(child);
                }
            }
        }
    }

    /// Step 2.7. A row that has both a parent and one of that parent's summands wants only the
    /// rest of the parent, and sharing the rest saves an addition. Says whether there were any.
    pub fn reverse_differentials(&mut self) -> bool {
        let mut reversed = false;
        for parent in 0..self.rows.len() {
            let output = self.output(parent);
            let found = self.rows_with(output).find_map(|child| {
                Some((child, *self.rows[parent].iter().find(|&&summand| self.has(child, summand))?))
            });
            let Some((child, cancelled)) = found else { continue };
            let rest = self.rows[parent].clone().into_iter().filter(|&other| other != cancelled);
            let rest = rest.reduce(|sum, next| self.name_pattern(sum, next, &[parent]));
            let change: Vec<Summand> = [output, cancelled].into_iter().chain(rest).collect();
            reversed |= self.rewrite(child, &change, Gain::Strict);
        }
        reversed
    }

    pub fn into_circuit(self) -> Circuit {
        let mut builder = Builder::new(self.inputs);
        let mut nodes: Vec<Option<Node>> = builder.inputs().into_iter().map(Some).collect();
        nodes.resize(self.summand_count(), None);
        let outputs = self.output(0)..self.output(self.rows.len());
        let mut wanted: Vec<Summand> = outputs.clone().rev().collect();
        while let Some(&summand) = wanted.last() {
            let (parts, waiting) = (self.parts(summand), wanted.len());
            wanted.extend(parts.iter().filter(|&&part| nodes[part as usize].is_none()));
            if wanted.len() == waiting {
                wanted.pop();
                let terms: Vec<Node> = parts.iter().filter_map(|&p| nodes[p as usize]).collect();
                nodes[summand as usize].get_or_insert_with(|| builder.sum(terms));
            }
        }
        builder.finish(outputs.filter_map(|output| nodes[output as usize]).collect())
    }

    fn output(&self, row: usize) -> Summand {
        (self.inputs + row) as Summand
    }

    /// What `summand` is the sum of.
    fn parts(&self, summand: Summand) -> &[Summand] {
        match (summand as usize).checked_sub(self.inputs) {
            None => &[],
            Some(row) if row < self.rows.len() => &self.rows[row],
            Some(later) => &self.patterns[later - self.rows.len()],
        }
    }

    fn toggle(&mut self, row: usize, summand: Summand) {
        self.columns[summand as usize].toggle(row);
        match self.rows[row].binary_search(&summand) {
            Ok(place) => drop(self.rows[row].remove(place)),
            Err(place) => self.rows[row].insert(place, summand),
        }
    }

    /// Adds to `row` some summands that sum to zero, if that gains enough and makes no cycle.
    fn rewrite(&mut self, row: usize, change: &[Summand], gain: Gain) -> bool {
        let gained: Vec<Summand> = change.iter().copied().filter(|&s| !self.has(row, s)).collect();
        let lost = change.len() - gained.len();
        let gains_enough = gained.len() < lost || gain == Gain::Any && gained.len() == lost;
        let makes_cycle = |&summand: &Summand| self.ancestors[summand as usize].contains(row);
        if !gains_enough || gained.iter().any(makes_cycle) {
            return false;
        }
        gained.iter().for_each(|&summand| self.depend(row, summand));
        change.iter().for_each(|&summand| self.toggle(row, summand));
        self.gains.extend(gained.into_iter().map(|summand| (row, summand)));
        true
    }

    /// Notes that `row`, and all that is computed from it, is now computed from `summand` too.
    fn depend(&mut self, row: usize, summand: Summand) {
        let inherited = &self.ancestors[summand as usize];
        if inherited.is_subset(&self.ancestors[self.output(row) as usize]) {
            return;
        }
        let inherited = inherited.clone();
        for ancestors in self.ancestors[self.inputs..].iter_mut().filter(|it| it.contains(row)) {
            *ancestors |= &inherited;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sums(inputs: usize, rows: &[&[usize]]) -> Sums {
        Sums::new(inputs, &rows.iter().map(|row| row.iter().copied().collect()).collect::<Vec<_>>())
    }

    #[test]
    fn a_forced_pattern_uncovers_earlier_ones() {
        let mut sums = sums(4, &[&[0, 2, 3]]);
        let first = sums.name_pattern(1, 2, &[]);
        let second = sums.name_pattern(3, first, &[]);
        let third = sums.name_pattern(0, 1, &[]);
        sums.force(third);
        assert_eq!(sums.rows[0], [second, third]);
    }

    #[test]
    fn a_forced_pattern_may_keep_the_weight_and_fold_into_a_half() {
        let mut sums = sums(4, &[&[0, 2], &[0, 1, 3]]);
        let first = sums.name_pattern(1, 2, &[]);
        let second = sums.name_pattern(1, 3, &[1]);
        let third = sums.name_pattern(0, 1, &[]);
        assert_eq!(sums.rows, [[0, 2], [0, second]]);
        sums.force(third);
        assert_eq!(sums.rows, [[first, third], [3, third]]);
    }

    #[test]
    fn a_reversal_saves_one_addition() {
        let rows: [&[usize]; 2] = [&[0, 1, 2, 3], &[0, 4, 5, 6]];
        assert_eq!(sums(6, &rows).into_circuit().counts().additions, 6);
        let mut reversed = sums(6, &rows);
        assert!(reversed.reverse_differentials());
        assert_eq!(reversed.into_circuit().counts().additions, 5);
    }
}
