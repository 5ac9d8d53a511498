//! One layer, on some columns. Its *groups* are the blocks of the level above it.

use super::{
    Planner,
    operations::{LARGEST, Radix},
};
use alloc::vec::Vec;
use core::ops::Range;
use cyclotome_kernel::schedule::{Builder, Constants, Routine, Value};

#[derive(Clone, Copy)]
pub struct Layer<'a> {
    pub planner: &'a Planner,
    pub radix: &'a Radix,
    /// Its lowest level.
    pub level: usize,
    /// Each column's place in a block of that level.
    pub columns: &'a [usize],
}

impl Layer<'_> {
    /// The level above it.
    pub fn top(self) -> usize {
        self.level + self.radix.levels
    }

    /// The columns there that some of a group's coefficients make.
    pub fn columns_above(self, coefficients: Range<usize>) -> Vec<usize> {
        let mut columns = Vec::with_capacity(coefficients.len() * self.columns.len());
        for coefficient in coefficients {
            columns.extend(self.columns.iter().map(|column| coefficient << self.level | column));
        }
        columns
    }

    /// A group's twiddles, in the order of a codelet's heap.
    fn twiddles(self, group: usize) -> impl Iterator<Item = u16> {
        (1..self.radix.len()).map(move |node| {
            let depth = node.ilog2() as usize;
            let block = (group << depth) + node - (1 << depth);
            self.planner.point(self.top() - 1 - depth, 2 * block)
        })
    }

    /// The places of a group's rows in one column.
    #[inline]
    fn places(self, group: usize, column: usize) -> impl Iterator<Item = usize> + use<> {
        let (first, level) = (group << self.top() | column, self.level);
        (0..self.radix.len()).map(move |row| first + (row << level))
    }

    /// The groups that have some of those points.
    pub fn groups_of(self, points: &Range<usize>) -> Range<usize> {
        points.start >> self.top()..points.end.div_ceil(1 << self.top())
    }

    /// Gives the builder a group's twiddles, and the shear if the layer has one.
    pub fn constants(self, builder: &mut Builder<'_>, group: usize) -> Constants {
        builder.constants(self.radix.planes, self.twiddles(group).chain(self.radix.shear))
    }

    /// Replaces a group's values with its coefficients.
    pub fn inverse(self, builder: &mut Builder<'_>, values: &mut [Value], group: usize) {
        let constants = self.constants(builder, group);
        self.apply(builder, &self.radix.inverse, constants, values, [group], group);
    }

    /// Replaces a group's coefficients with its values.
    pub fn forward(self, builder: &mut Builder<'_>, values: &mut [Value], group: usize) {
        let constants = self.constants(builder, group);
        self.apply(builder, &self.radix.forward, constants, values, [group], group);
    }

    /// Gives one group the values there of the polynomial through the first, which is the subspace.
    pub fn shift(self, builder: &mut Builder<'_>, values: &mut [Value], group: usize) {
        let twiddles = self.constants(builder, 0);
        self.constants(builder, group);
        self.apply(builder, &self.radix.shift, twiddles, values, [0], group);
    }

    /// Runs a routine in each column, from some groups to one.
    pub fn apply<const N: usize>(
        self,
        builder: &mut Builder<'_>,
        routine: &Routine,
        constants: Constants,
        values: &mut [Value],
        sources: [usize; N],
        target: usize,
    ) {
        let len = self.radix.len();
        let mut inputs = [builder.zero(); 2 * LARGEST];
        for &column in self.columns {
            for (inputs, source) in inputs.chunks_exact_mut(len).zip(sources) {
                inputs
                    .iter_mut()
                    .zip(self.places(source, column))
                    .for_each(|(input, at)| *input = values[at]);
            }
            let outputs = builder.apply(routine, constants, &inputs[..N * len]);
            self.places(target, column).zip(outputs).for_each(|(at, output)| values[at] = output);
        }
    }
}

/// Sets some blocks of a level to a matrix times some others, in each of the columns. An entry is
/// found by the numbers of its output and its input in those lists.
pub fn dense(
    builder: &mut Builder<'_>,
    values: &mut [Value],
    (level, columns): (usize, &[usize]),
    [targets, sources]: [&[usize]; 2],
    entry: impl Fn(usize, usize) -> u16,
) {
    let mut terms = Vec::with_capacity(columns.len() * sources.len());
    for column in columns {
        terms.extend(sources.iter().map(|block| values[block << level | column]));
    }
    let sums = builder.product([targets.len(), sources.len()], entry, &terms);
    for (column, sums) in columns.iter().zip(sums.chunks(targets.len())) {
        for (block, &sum) in targets.iter().zip(sums) {
            values[block << level | column] = sum;
        }
    }
}
