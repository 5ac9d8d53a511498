//! The values on a subspace that complete those on its cosets to a codeword.
//!
//! A word's power sums vanish below the subspace's size if the coefficients of all its blocks add up to
//! zero. So each coset is inverted and added to one sum, which is then transformed: this is the encoder
//! of Lin, Al-Naffouri and Han. One coset is done at a time, so the tile has room for only two.

use super::{Planner, layer::Layer, operations::Radix};
use alloc::{vec, vec::Vec};
use cyclotome_kernel::schedule::{Builder, Value};

impl Planner {
    /// The first `wanted` values of the least subspace that has so many, from the values `after` it.
    /// Those after them are zero. There is none if the subspace is too small for a layer.
    pub fn fold(
        &self,
        builder: &mut Builder<'_>,
        after: &[Value],
        wanted: usize,
    ) -> Option<Vec<Value>> {
        let size = wanted.next_power_of_two();
        let (radices, _) = self.choose_layers(size.ilog2() as usize).filter(|_| size > 1)?;
        let blocks: Vec<usize> = (0..size).collect();
        let mut layers = Vec::new();
        let mut level = 0;
        for radix in radices {
            layers.push(Layer { planner: self, radix, level, columns: &blocks[..1 << level] });
            level += radix.levels;
        }
        let (top, lower) = layers.split_last()?;

        let mut values = vec![builder.zero(); size];
        values.extend(after);
        let end = values.len();
        values.resize(end.next_multiple_of(size), builder.zero());
        for coset in 1..end.div_ceil(size) {
            for layer in lower {
                let groups = size >> layer.top();
                (coset * groups..(coset + 1) * groups)
                    .for_each(|group| layer.inverse(builder, &mut values, group));
            }
            let twiddles = builder.constants(top.twiddles(coset));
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
        for layer in layers.iter().rev() {
            (0..wanted.div_ceil(1 << layer.top()))
                .for_each(|group| layer.forward(builder, &mut values, group));
        }
        values.truncate(wanted);
        Some(values)
    }

    /// The cheapest layers that have so many levels, and their price for each 16 rows.
    fn choose_layers(&self, levels: usize) -> Option<(Vec<&Radix>, usize)> {
        if levels == 0 {
            return Some((Vec::new(), 0));
        }
        let with_last = |radix: &'static Radix| {
            let (mut layers, price) = self.choose_layers(levels.checked_sub(radix.levels)?)?;
            layers.push(radix);
            Some((layers, price + 16 / radix.len() * self.prices.transform(radix.levels)))
        };
        self.radices.iter().filter_map(with_last).min_by_key(|&(_, price)| price)
    }
}
