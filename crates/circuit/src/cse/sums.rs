//! The rows of a matrix as sums in the making, and the rewrites of them that use cancellation.

use crate::{Builder, Circuit, Node};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

/// The inputs come first, then the rows' own outputs, then the patterns.
pub(super) type Summand = u32;

pub(super) struct Sums {
    inputs: usize,
    /// The summands of each row, sorted.
    rows: Vec<Vec<Summand>>,
    /// The rows of each summand.
    columns: Vec<FixedBitSet>,
    patterns: Vec<[Summand; 2]>,
    /// For each summand, the patterns that it is half of, as (other half, pattern).
    halves: Vec<Vec<(Summand, Summand)>>,
    /// The (row, summand) pairs that rewrites have added, which may make patterns more frequent.
    gains: Vec<(usize, Summand)>,
}

impl Sums {
    pub fn new(inputs: usize, rows: &[FixedBitSet]) -> Self {
        let mut columns = vec![FixedBitSet::with_capacity(rows.len()); inputs + rows.len()];
        for (row, bits) in rows.iter().enumerate() {
            bits.ones().for_each(|summand| columns[summand].insert(row));
        }
        Self {
            inputs,
            rows: rows.iter().map(|bits| bits.ones().map(|one| one as Summand).collect()).collect(),
            halves: vec![Vec::new(); columns.len()],
            columns,
            patterns: Vec::new(),
            gains: Vec::new(),
        }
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

    pub fn take_gains(&mut self) -> Vec<(usize, Summand)> {
        std::mem::take(&mut self.gains)
    }

    /// Makes `a + b` a summand, and puts it in their place in `rows`.
    pub fn name_pattern(&mut self, a: Summand, b: Summand, rows: &[usize]) -> Summand {
        let pattern = self.summand_count() as Summand;
        self.patterns.push([a, b]);
        self.columns.push(FixedBitSet::with_capacity(self.rows.len()));
        self.halves.push(Vec::new());
        self.halves[a as usize].push((b, pattern));
        self.halves[b as usize].push((a, pattern));
        for &row in rows {
            [a, b, pattern].into_iter().for_each(|summand| self.toggle(row, summand));
        }
        pattern
    }

    /// Forces `pattern` on the rows that have only one half of it, where that uncovers enough
    /// earlier patterns to make the row lighter.
    pub fn force(&mut self, pattern: Summand) {
        let &[a, b] = self.parts(pattern) else { return };
        for (present, absent) in [(a, b), (b, a)] {
            let mut rows = self.columns[present as usize].clone();
            rows.difference_with(&self.columns[absent as usize]);
            for (half, uncovered) in self.halves[absent as usize].clone() {
                let both = rows.intersection(&self.columns[half as usize]);
                for row in both.filter(|_| half != present).collect::<Vec<_>>() {
                    // `present + half` is `pattern + uncovered`, so one more fold is a saving.
                    let mut change = vec![present, half, pattern];
                    let mut folded = uncovered;
                    while let Some(&(half, next)) = self.halves[folded as usize]
                        .iter()
                        .find(|(half, _)| self.has(row, *half) && !change.contains(half))
                    {
                        change.push(half);
                        folded = next;
                    }
                    change.push(folded);
                    self.rewrite_if_lighter(row, &change);
                }
            }
        }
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
                if self.rewrite_if_lighter(child, &relation) {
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
            reversed |= self.rewrite_if_lighter(child, &change);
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

    /// Adds to `row` some summands that sum to zero, if that lightens it and makes no cycle.
    fn rewrite_if_lighter(&mut self, row: usize, change: &[Summand]) -> bool {
        let gained: Vec<Summand> = change.iter().copied().filter(|&s| !self.has(row, s)).collect();
        if 2 * gained.len() >= change.len() || self.waits_for(&gained, row) {
            return false;
        }
        change.iter().for_each(|&summand| self.toggle(row, summand));
        self.gains.extend(gained.into_iter().map(|summand| (row, summand)));
        true
    }

    /// Whether any of `summands` is computed from the output of `row`.
    fn waits_for(&self, summands: &[Summand], row: usize) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = summands.to_vec();
        while let Some(summand) = pending.pop() {
            if summand == self.output(row) {
                return true;
            }
            if summand as usize >= self.inputs && seen.insert(summand) {
                pending.extend(self.parts(summand));
            }
        }
        false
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
    fn a_reversal_saves_one_addition() {
        let rows: [&[usize]; 2] = [&[0, 1, 2, 3], &[0, 4, 5, 6]];
        assert_eq!(sums(6, &rows).into_circuit().counts().additions, 6);
        let mut reversed = sums(6, &rows);
        assert!(reversed.reverse_differentials());
        assert_eq!(reversed.into_circuit().counts().additions, 5);
    }
}
