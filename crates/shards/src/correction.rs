//! Finds the shards that are silently wrong.
//!
//! The first k trusted shards predict the other trusted ones. Where a column differs, it is a word of a
//! Reed-Solomon code with errors, and Berlekamp and Massey's algorithm locates them. Those shards are
//! trusted no more, and the comparison goes on from that column. Nothing is written here.

use crate::{geometry::Geometry, subset::all_but};
use alloc::{vec, vec::Vec};
use cyclotome_field::Exponent;
use cyclotome_kernel::schedule::{Difference, Rows};
use cyclotome_locator::{Uncorrectable, plain::shortest_recurrence};
use cyclotome_simd::Buffer;

/// The wrong shards, in rising order, if there are at most `most`. `difference` is what [`compare`]
/// found among those that are not lost.
pub fn find_wrong(
    geometry: &Geometry,
    rows: &Rows<'_>,
    lost: &[usize],
    mut difference: Option<Difference>,
    most: usize,
) -> Result<Vec<usize>, Uncorrectable> {
    let n = geometry.shape.n();
    let mut wrong = Vec::new();
    while let Some(found) = &difference {
        let column = Column::new(geometry, all_but(n, &[lost, &wrong]), found);
        let (located, next) = column.explain(rows, most - wrong.len())?;
        wrong.extend(located);
        wrong.sort_unstable();
        difference = next;
    }
    Ok(wrong)
}

/// The first column, from that one on, in which the first k of `trusted` do not predict the rest.
pub fn compare(
    geometry: &Geometry,
    rows: &Rows<'_>,
    trusted: &[usize],
    from: usize,
) -> Option<Difference> {
    let (sources, targets) = trusted.split_at(geometry.shape.k());
    geometry.interpolator(sources, targets).first_difference(rows, from)
}

/// A column in which the trusted shards disagree.
struct Column<'a> {
    geometry: &'a Geometry,
    trusted: Vec<usize>,
    number: usize,
    /// Syndrome j is the sum of each residual over its weight, times its point to the power j. These
    /// are the logarithms of the points, and of the next syndrome's terms.
    terms: Vec<(Exponent, Exponent)>,
    /// The term at the point 0, which only the first syndrome has.
    term_at_zero: u16,
}

impl<'a> Column<'a> {
    fn new(geometry: &'a Geometry, trusted: Vec<usize>, difference: &Difference) -> Self {
        let (logs, weights) = (geometry.logs(), geometry.weights(&trusted));
        let (mut terms, mut term_at_zero) = (Vec::new(), 0);
        let targets = geometry.points(&trusted[geometry.shape.k()..]);
        for (point, &residual) in
            targets.zip(&difference.residuals).filter(|(_, residual)| **residual != 0)
        {
            let term = logs.difference(logs.log(residual), weights[point]);
            match point {
                0 => term_at_zero = logs.power(term),
                _ => terms.push((logs.log(point as u16), term)),
            }
        }
        Self { geometry, trusted, number: difference.column, terms, term_at_zero }
    }

    /// Up to `most` shards without which it agrees, and the next difference among the rest.
    ///
    /// Two syndromes for each error are enough, so their number doubles until the locator is right.
    fn explain(
        mut self,
        rows: &Rows<'_>,
        most: usize,
    ) -> Result<(Vec<usize>, Option<Difference>), Uncorrectable> {
        let mut syndromes = Vec::new();
        while syndromes.len() < 2 * most {
            let count = (2 * syndromes.len()).clamp(2, 2 * most);
            syndromes.resize_with(count, || self.next_syndrome());
            let Ok(located) = self.locate(&syndromes) else { continue };
            let mut rest = self.trusted.clone();
            rest.retain(|shard| located.binary_search(shard).is_err());
            let next = compare(self.geometry, rows, &rest, self.number);
            if next.as_ref().is_none_or(|next| next.column > self.number) {
                return Ok((located, next));
            }
        }
        Err(Uncorrectable)
    }

    fn next_syndrome(&mut self) -> u16 {
        let logs = self.geometry.logs();
        let mut sum = core::mem::take(&mut self.term_at_zero);
        for (point, term) in &mut self.terms {
            sum ^= logs.power(*term);
            *term = logs.sum(*term, *point);
        }
        sum
    }

    /// The shards whose points are the roots of the shortest recurrence, if all its roots are such.
    fn locate(&self, syndromes: &[u16]) -> Result<Vec<usize>, Uncorrectable> {
        let logs = self.geometry.logs();
        let [locator, previous] = &mut [Buffer::EMPTY; 2];
        let locator = shortest_recurrence(logs, syndromes, locator, previous)?;
        // Read highest first, it vanishes at the points and not at their reciprocals. So 0 is no
        // exception. Horner's rule runs at all of them together, as one alone would wait on its tables.
        let points: Vec<u16> =
            self.geometry.points(&self.trusted).map(|point| point as u16).collect();
        let mut values = vec![0; points.len()];
        for coefficient in locator {
            for (value, &point) in values.iter_mut().zip(&points) {
                *value = logs.mul(*value, point) ^ coefficient;
            }
        }
        let is_root = |(&shard, value): (&usize, u16)| (value == 0).then_some(shard);
        let roots: Vec<usize> = self.trusted.iter().zip(values).filter_map(is_root).collect();
        let degree = locator.len() - 1;
        if degree > 0 && roots.len() == degree { Ok(roots) } else { Err(Uncorrectable) }
    }
}
