//! From a polynomial's values at the first points to those at the next: the truncated FFT.
//!
//! In a layer, the known points fill some groups and then a few rows of one more. This is van der
//! Hoeven's truncation, arranged in layers as Harvey does:
//!
//! 1. Invert the full groups.
//! 2. The partial group's high coefficients follow from the others', as those columns are of lower degree.
//! 3. With its known values, they give its low coefficients and its other values.
//! 4. The low columns then have one more known point, and are extended too.
//! 5. Transform the groups that are wanted.

use super::layer::{self, Layer};
use super::{Planner, operations::Radix};
use alloc::{vec, vec::Vec};
use cyclotome_field::{Exponent, Logarithms};
use cyclotome_kernel::schedule::{Builder, Value};

/// The first `known` blocks of a level are given, and the rest of the first `total` are wanted.
#[derive(Clone, Copy)]
struct Counts {
    known: usize,
    total: usize,
}

#[derive(Clone, Copy)]
enum Method<'a> {
    /// The polynomial is a constant.
    Copy,
    /// Lagrange's formula.
    Dense,
    /// The known blocks are one group.
    Shift(&'a Radix),
    Layered(&'a Radix),
}

impl Counts {
    /// The counts for the high columns above a layer, and for the low ones.
    fn above(self, radix: &Radix) -> [Self; 2] {
        let (known, total) = (self.known / radix.len(), self.total.div_ceil(radix.len()));
        [Self { known, total }, Self { known: known + 1, total }]
    }
}

impl Planner {
    /// The values at the first `total` points, of the polynomial of least degree that has `known` at
    /// the first few.
    pub fn extend(&self, builder: &mut Builder<'_>, known: &[Value], total: usize) -> Vec<Value> {
        let mut values = known.to_vec();
        values.resize(total.next_power_of_two(), builder.zero());
        self.extend_columns(builder, &mut values, 0, &[0], Counts { known: known.len(), total });
        values.truncate(total);
        values
    }

    /// The cheapest method, and its price for each column.
    fn choose_extension(&self, counts: Counts) -> (Method<'_>, u64) {
        let Counts { known, total } = counts;
        if known == 1 || known >= total {
            return (Method::Copy, 0);
        }
        let prices = &self.prices;
        let mut best = (Method::Dense, prices.dense(total - known, known));
        for radix in self.radices.iter().filter(|radix| radix.len() <= known) {
            let [high, low] = counts.above(radix);
            let (len, partial) = (radix.len(), known % radix.len());
            let mut price = high.total as u64 * prices.transform(radix.levels);
            price += (len - partial) as u64 * self.choose_extension(high).1;
            if partial > 0 {
                let outputs = if low.known < low.total { len } else { total - known };
                price += prices.dense(outputs, len) + partial as u64 * self.choose_extension(low).1;
                price -= prices.transform(radix.levels);
            }
            if price < best.1 {
                best = (Method::Layered(radix), price);
            }
            let price = (high.total - 1) as u64 * prices.shift(radix.levels);
            if known == len && price < best.1 {
                best = (Method::Shift(radix), price);
            }
        }
        best
    }

    fn extend_columns(
        &self,
        builder: &mut Builder<'_>,
        values: &mut [Value],
        level: usize,
        columns: &[usize],
        counts: Counts,
    ) {
        let Counts { known, total } = counts;
        match self.choose_extension(counts).0 {
            Method::Copy => {
                for block in known..total {
                    columns
                        .iter()
                        .for_each(|&column| values[block << level | column] = values[column]);
                }
            }
            Method::Dense => self.by_lagrange(builder, values, (level, columns), counts),
            Method::Shift(radix) => {
                let layer = Layer { planner: self, radix, level, columns };
                for group in 1..total.div_ceil(radix.len()) {
                    layer.shift(builder, values, group);
                }
            }
            Method::Layered(radix) => {
                self.by_layer(
                    builder,
                    values,
                    Layer { planner: self, radix, level, columns },
                    counts,
                );
            }
        }
    }

    fn by_lagrange(
        &self,
        builder: &mut Builder<'_>,
        values: &mut [Value],
        (level, columns): (usize, &[usize]),
        Counts { known, total }: Counts,
    ) {
        let logs = self.logs();
        let distance = |a: usize, b: usize| logs.log(self.point(level, a ^ b));
        let product_at = |block: usize| {
            let others = (0..known).filter(|&other| other != block);
            others.fold(Exponent::ZERO, |product, other| logs.sum(product, distance(block, other)))
        };
        let products: Vec<Exponent> = (0..total).map(product_at).collect();
        let entry = |output: usize, input: usize| {
            let denominator = logs.sum(products[input], distance(known + output, input));
            logs.power(logs.difference(products[known + output], denominator))
        };
        let blocks: Vec<usize> = (0..total).collect();
        let (sources, targets) = blocks.split_at(known);
        layer::dense(builder, values, (level, columns), [targets, sources], entry);
    }

    fn by_layer(
        &self,
        builder: &mut Builder<'_>,
        values: &mut [Value],
        layer: Layer<'_>,
        counts: Counts,
    ) {
        let [high, low] = counts.above(layer.radix);
        let (len, partial) = (layer.radix.len(), counts.known % layer.radix.len());
        for group in 0..high.known {
            layer.inverse(builder, values, group);
        }
        self.extend_columns(builder, values, layer.top(), &layer.columns_above(partial..len), high);
        if partial > 0 {
            let first = high.known * len;
            let matrix = exchanged(self.logs(), self.basis_values(layer, high.known), partial);
            let blocks: Vec<usize> = (first..first + len).collect();
            let outputs =
                if low.known < low.total { 0..len } else { partial..counts.total - first };
            let entry = |output: usize, input: usize| matrix[outputs.start + output][input];
            let lists = [&blocks[outputs.clone()], &blocks];
            layer::dense(builder, values, (layer.level, layer.columns), lists, entry);
            self.extend_columns(
                builder,
                values,
                layer.top(),
                &layer.columns_above(0..partial),
                low,
            );
        }
        for group in counts.known.div_ceil(len)..high.total {
            layer.forward(builder, values, group);
        }
    }

    /// The matrix from a group's coefficients to its values.
    fn basis_values(&self, layer: Layer<'_>, group: usize) -> Vec<Vec<u16>> {
        let row = |block: usize| {
            // Each level's polynomial doubles the basis.
            let mut row = vec![self.logs.one()];
            for above in 0..layer.radix.levels {
                let value = self.point(layer.level + above, block >> above);
                row.extend_from_within(..);
                row[1 << above..]
                    .iter_mut()
                    .for_each(|entry| *entry = self.logs.mul(*entry, value));
            }
            row
        };
        let first = group * layer.radix.len();
        (first..first + layer.radix.len()).map(row).collect()
    }
}

/// Pivots on the first `count` entries of the diagonal, so that those inputs and outputs change places.
/// No pivot is zero, as the basis polynomials rise in degree.
fn exchanged(logs: &Logarithms<u16>, mut matrix: Vec<Vec<u16>>, count: usize) -> Vec<Vec<u16>> {
    for pivot in 0..count {
        let scale = logs.inverse(core::mem::replace(&mut matrix[pivot][pivot], logs.one()));
        let solved: Vec<u16> = matrix[pivot].iter().map(|&entry| logs.mul(entry, scale)).collect();
        for row in &mut matrix {
            let factor = core::mem::take(&mut row[pivot]);
            row.iter_mut().zip(&solved).for_each(|(entry, &term)| *entry ^= logs.mul(factor, term));
        }
        matrix[pivot] = solved;
    }
    matrix
}
