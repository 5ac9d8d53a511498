//! Between a subspace and its cosets, in GF(2^16) with a Cantor basis. These are Lin, Al-Naffouri and
//! Han's two encoders.
//!
//! The symbols below 256 are then the subfield GF(2^8), and so are the twiddles of all but the lowest
//! levels. A *shear* rewrites a symbol as `a + b y`, with a and b in the subfield and y the symbol 256.
//! Such a twiddle multiplies a and b alike, in half the instructions. So the last layer that needs the
//! whole field shears its results, and those above it work on bytes.

use super::operations::{self, LARGEST, Radix};
use super::{Planner, layer::Layer};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use cyclotome_kernel::schedule::{Builder, Value};

impl Planner {
    /// The first `wanted` values after the least subspace that has `known`, which zeros fill up. There
    /// are none if that subspace is too small for a layer.
    pub fn spread(
        &self,
        builder: &mut Builder<'_>,
        known: &[Value],
        wanted: usize,
    ) -> Option<Vec<Value>> {
        let size = known.len().next_power_of_two();
        let end = size + wanted;
        let places: Vec<usize> = (0..size).collect();
        let layers = self.layers(&places, end)?;
        let (top, lower) = layers.split_last()?;

        let mut values = known.to_vec();
        values.resize(end.next_multiple_of(size), builder.zero());
        invert(builder, &mut values, lower, 0..known.len());
        if wanted <= size {
            // Both halves of the top layer are one pass. More cosets would each repeat the first half.
            top.shift(builder, &mut values, 1);
            transform(builder, &mut values, lower, size..end);
        } else {
            top.inverse(builder, &mut values, 0);
            for first in (size..end).step_by(size) {
                values.copy_within(..size, first);
                transform(builder, &mut values, &layers, first..end.min(first + size));
            }
        }
        Some(values[size..end].to_vec())
    }

    /// The first `wanted` values of the least subspace that has so many, which complete the values
    /// `after` it to a codeword. There are none if that subspace is too small for a layer.
    ///
    /// A word's power sums vanish below the subspace's size if the coefficients of all its blocks add up
    /// to zero. So each coset in turn is inverted and added to one sum, which is then transformed.
    pub fn fold(
        &self,
        builder: &mut Builder<'_>,
        after: &[Value],
        wanted: usize,
    ) -> Option<Vec<Value>> {
        let size = wanted.next_power_of_two();
        let end = size + after.len();
        let places: Vec<usize> = (0..size).collect();
        let layers = self.layers(&places, end)?;
        let (top, lower) = layers.split_last()?;

        let mut values = vec![builder.zero(); size];
        values.extend(after);
        values.resize(end.next_multiple_of(size), builder.zero());
        for coset in 1..end.div_ceil(size) {
            invert(builder, &mut values, lower, coset * size..end.min((coset + 1) * size));
            let twiddles = top.constants(builder, coset);
            match coset {
                1 => top.apply(builder, &top.radix.inverse, twiddles, &mut values, [coset], 0),
                _ => top.apply(
                    builder,
                    &top.radix.added_inverse,
                    twiddles,
                    &mut values,
                    [coset, 0],
                    0,
                ),
            }
        }
        transform(builder, &mut values, &layers, 0..wanted);
        values.truncate(wanted);
        Some(values)
    }

    /// The layers of a subspace with those places, lowest first, for points below `end`.
    fn layers<'a>(&'a self, places: &'a [usize], end: usize) -> Option<Vec<Layer<'a>>> {
        let levels = places.len().ilog2() as usize;
        // A twiddle is a point shifted down by its level. The shear needs a layer in any case.
        let wide_levels = (end.next_power_of_two().ilog2() as usize).saturating_sub(8).max(2);
        let with_bytes = || {
            let narrow = self.cheapest(operations::radices(1), levels.checked_sub(wide_levels)?)?.0;
            let mut wide = self.cheapest(self.radices, wide_levels)?.0;
            let last = wide.last_mut().filter(|_| !narrow.is_empty())?;
            *last = last.shearing();
            Some([wide, narrow].concat())
        };
        let radices = with_bytes().or_else(|| Some(self.cheapest(self.radices, levels)?.0))?;

        let mut layers = Vec::new();
        let mut level = 0;
        for radix in radices {
            layers.push(Layer { planner: self, radix, level, columns: &places[..1 << level] });
            level += radix.levels;
        }
        Some(layers)
    }

    /// The cheapest list of `radices` that has so many levels, and its price for the rows of the largest.
    fn cheapest(
        &self,
        radices: &'static [Radix],
        levels: usize,
    ) -> Option<(Vec<&'static Radix>, u64)> {
        if levels == 0 {
            return Some((Vec::new(), 0));
        }
        let with_last = |radix: &'static Radix| {
            let (mut list, price) = self.cheapest(radices, levels.checked_sub(radix.levels)?)?;
            list.push(radix);
            Some((
                list,
                price + (LARGEST / radix.len()) as u64 * self.prices.transform(radix.levels),
            ))
        };
        radices.iter().rev().filter_map(with_last).min_by_key(|&(_, price)| price)
    }
}

/// Inverts the groups that have some of the points. The others are zero.
fn invert(
    builder: &mut Builder<'_>,
    values: &mut [Value],
    layers: &[Layer<'_>],
    points: Range<usize>,
) {
    for layer in layers {
        layer.groups_of(&points).for_each(|group| layer.inverse(builder, values, group));
    }
}

/// Transforms the groups that have some of the points. The others are not wanted.
fn transform(
    builder: &mut Builder<'_>,
    values: &mut [Value],
    layers: &[Layer<'_>],
    points: Range<usize>,
) {
    for layer in layers.iter().rev() {
        layer.groups_of(&points).for_each(|group| layer.forward(builder, values, group));
    }
}
