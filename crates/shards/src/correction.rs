//! Finds the shards that are silently wrong.
//!
//! The first k trusted shards predict the other trusted ones. Where a column differs, it is a word of a
//! Reed-Solomon code with errors, and Berlekamp and Massey's algorithm locates them. Those shards are
//! trusted no more, and the comparison goes on from that column. Nothing is written here.

use crate::{geometry::Geometry, subset::all_but};
use alloc::{vec, vec::Vec};
use cyclotome_kernel::schedule::{Difference, Rows};
use cyclotome_locator::{Uncorrectable, plain::shortest_recurrence};
use cyclotome_simd::Buffer;

/// The wrong shards, in rising order, if there are at most `most`.
pub fn find_wrong(
    geometry: &Geometry,
    rows: &Rows<'_>,
    lost: &[usize],
    most: usize,
) -> Result<Vec<usize>, Uncorrectable> {
    let n = geometry.shape.n();
    let mut difference = compare(geometry, rows, &all_but(n, &[lost]), 0);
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

fn compare(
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
    /// The point of each residual, and that residual over its weight. Syndrome j is the sum of those
    /// times the points to the power j.
    terms: Vec<(u16, u16)>,
}

impl<'a> Column<'a> {
    fn new(geometry: &'a Geometry, trusted: Vec<usize>, difference: &Difference) -> Self {
        let (logs, weights) = (geometry.logs(), geometry.weights(&trusted));
        let term = |(point, &residual): (usize, &u16)| {
            (point as u16, logs.scale(residual, logs.negative(weights[point])))
        };
        let targets = geometry.points(&trusted[geometry.shape.k()..]);
        let terms = targets.zip(&difference.residuals).map(term).collect();
        Self { geometry, trusted, number: difference.column, terms }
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
        let mut sum = 0;
        for (point, term) in &mut self.terms {
            sum ^= *term;
            *term = self.geometry.logs().mul(*term, *point);
        }
        sum
    }

    /// The shards whose points are the roots of the shortest recurrence, if all its roots are such.
    fn locate(&self, syndromes: &[u16]) -> Result<Vec<usize>, Uncorrectable> {
        let logs = self.geometry.logs();
        let [locator, previous] = &mut [Buffer::EMPTY; 2];
        let locator = shortest_recurrence(logs, syndromes, locator, previous)?;
        // Read highest first, it vanishes at the points and not at their reciprocals. So 0 is no exception.
        let value = |point: usize| match point {
            0 => locator[locator.len() - 1],
            _ => logs.value(locator.iter().copied(), logs.log(point as u16)),
        };
        let shards = self.trusted.iter().zip(self.geometry.points(&self.trusted));
        let roots: Vec<usize> =
            shards.filter(|&(_, point)| value(point) == 0).map(|(&shard, _)| shard).collect();
        if !roots.is_empty() && roots.len() == locator.len() - 1 {
            Ok(roots)
        } else {
            Err(Uncorrectable)
        }
    }
}
