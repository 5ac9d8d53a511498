//! A code's points and multipliers, and Lagrange's formula on them.

use crate::products::Products;
use alloc::vec::Vec;
use cyclotome_additive::rows::{Planner, Scaled};
use cyclotome_codes::shards::{Multipliers, Shape};
use cyclotome_field::{Exponent, Logarithms};
use cyclotome_kernel::schedule::{Schedule, Value};
use cyclotome_simd::Backend;

pub struct Geometry {
    pub shape: Shape,
    pub planner: Planner,
    products: Products,
    /// The multiplier at each point.
    multipliers: Vec<Exponent>,
}

impl Geometry {
    pub fn new(shape: Shape, backend: Backend) -> Self {
        let planner = Planner::new(backend, &shape.symbols());
        let logs = planner.logs();
        let products = Products::new(logs, shape.point_count().next_power_of_two());
        let multipliers = match shape.multipliers() {
            Multipliers::Product(points) => products.over(points),
            Multipliers::Reciprocal(points) => {
                products.over(points).into_iter().map(|product| logs.negative(product)).collect()
            }
        };
        Self { shape, planner, products, multipliers }
    }

    pub fn logs(&self) -> &Logarithms<u16> {
        self.planner.logs()
    }

    /// The point of each of some shards.
    pub fn points<'s>(&self, shards: &'s [usize]) -> impl Iterator<Item = usize> + use<'s> {
        let [data, parity] = self.shape.points();
        shards.iter().map(move |&shard| match shard.checked_sub(data.len()) {
            Some(index) => parity.start + index,
            None => data.start + shard,
        })
    }

    /// At each point x, its multiplier times the product of `x + p` over the other points p of `shards`.
    ///
    /// Any k + 1 or more of a column's symbols, each over its weight among them, add up to zero.
    pub fn weights(&self, shards: &[usize]) -> Vec<Exponent> {
        let mut weights = self.products.over(self.points(shards));
        for (weight, &multiplier) in weights.iter_mut().zip(&self.multipliers) {
            *weight = self.logs().sum(*weight, multiplier);
        }
        weights
    }

    /// The schedule from any k shards to some others, by Lagrange's formula. Both lists are rising.
    pub fn interpolator(&self, sources: &[usize], targets: &[usize]) -> Schedule {
        self.interpolator_on_rows(sources, targets, |shard| shard)
    }

    /// The same with each shard in some other `row`. The targets' rows must rise too.
    pub fn interpolator_on_rows(
        &self,
        sources: &[usize],
        targets: &[usize],
        row: impl Fn(usize) -> usize,
    ) -> Schedule {
        let mut builder = self.planner.builder(self.shape.n());
        if targets.is_empty() {
            return builder.finish(Vec::new(), &[]);
        }
        let weights = self.weights(sources);
        // The product takes its points in rising order, and Leopard may put the parity first.
        let [sources_by_point, targets_by_point] = [sources, targets].map(|shards| {
            let mut shards = shards.to_vec();
            let before_data = self.before_data(&shards);
            shards.rotate_right(before_data);
            shards
        });
        let over_weight =
            |point: usize| Scaled { point, scale: self.logs().negative(weights[point]) };
        let times_weight = |point: usize| Scaled { point, scale: weights[point] };
        let columns: Vec<Scaled> = self.points(&sources_by_point).map(over_weight).collect();
        let rows: Vec<Scaled> = self.points(&targets_by_point).map(times_weight).collect();
        let terms: Vec<Value> =
            sources_by_point.iter().map(|&shard| builder.input(row(shard))).collect();

        let mut sums = self.planner.cauchy(&mut builder, &columns, &terms, &rows);
        sums.rotate_left(self.before_data(targets));
        builder.finish(targets.iter().copied().map(row).collect(), &sums)
    }

    /// How many of some rising shards are parity whose points are before the data's.
    fn before_data(&self, shards: &[usize]) -> usize {
        let [data, _] = self.shape.points();
        let parity = shards.len() - shards.partition_point(|&shard| shard < data.len());
        if data.start > 0 { parity } else { 0 }
    }
}
