//! Chooses the layers of a Cauchy product, by their prices.
//!
//! What a layer costs depends only on how many of its groups have sources or targets. So the cheapest
//! method from a level follows from those of the levels above, and they are found from the top down.

use super::Scaled;
use crate::rows::{Planner, operations::Radix};
use crate::tuning::Prices;

/// The most levels in any field.
const LEVELS: usize = 16;

#[derive(Clone, Copy)]
pub enum Method<'a> {
    Dense,
    /// All the points are in one group.
    Differentiate(&'a Radix),
    Layered(&'a Radix),
}

/// How some rising points lie in the blocks of each level.
pub struct Occupancy {
    /// The blocks of each level that have one.
    blocks: [usize; LEVELS + 1],
    /// The highest level on whose blocks the scales are constant.
    uniform: usize,
}

impl Occupancy {
    fn of(points: &[Scaled]) -> Self {
        // Neighbours are in different blocks up to the level of the highest bit in which they differ.
        let (mut blocks, mut uniform) = ([0; LEVELS + 1], LEVELS);
        for pair in points.windows(2) {
            let level = (pair[0].point ^ pair[1].point).ilog2() as usize;
            blocks[level] += 1;
            if pair[0].scale != pair[1].scale {
                uniform = uniform.min(level);
            }
        }
        blocks[LEVELS] = 1;
        (0..LEVELS).rev().for_each(|level| blocks[level] += blocks[level + 1]);
        Self { blocks, uniform }
    }

    /// Whether the scales are applied in the layer between those levels.
    pub fn is_scaled(&self, level: usize, top: usize) -> bool {
        (level..top).contains(&self.uniform)
    }
}

/// How the points of one product lie.
pub struct Sides {
    pub sources: Occupancy,
    pub targets: Occupancy,
    both: Occupancy,
    /// The level of the least subspace that has all the points.
    pub top: usize,
}

impl Sides {
    pub fn new(sources: &[Scaled], targets: &[Scaled]) -> Self {
        let mut both = [sources, targets].concat();
        both.sort_by_key(|scaled| scaled.point);
        let greatest = both[both.len() - 1].point;
        Self {
            sources: Occupancy::of(sources),
            targets: Occupancy::of(targets),
            both: Occupancy::of(&both),
            top: greatest.ilog2() as usize + 1,
        }
    }

    /// The cheapest method from each level.
    pub fn methods<'a>(&self, planner: &'a Planner) -> Methods<'a> {
        let prices = &planner.prices;
        let mut methods = [Method::Dense; LEVELS];
        // The price of all that is left from each level, which has `2^level` columns.
        let mut least = [0; LEVELS];
        for level in (0..self.top).rev() {
            least[level] =
                prices.dense(self.targets.blocks[level], self.sources.blocks[level]) << level;
            for radix in planner.radices {
                let above = level + radix.levels;
                let (method, price) = if above < self.top {
                    let of_layer = self.layer_price(prices, level, radix) << level;
                    (Method::Layered(radix), of_layer + least[above])
                } else if above == self.top && self.scaled_groups(level, above) == 0 {
                    (Method::Differentiate(radix), prices.differentiate(radix.levels) << level)
                } else {
                    continue;
                };
                if price < least[level] {
                    methods[level] = method;
                    least[level] = price;
                }
            }
        }
        methods
    }

    /// The price of a layer in both directions, for each column.
    fn layer_price(&self, prices: &Prices, level: usize, radix: &Radix) -> u64 {
        let above = level + radix.levels;
        let transformed = self.sources.blocks[above] + self.targets.blocks[above];
        // A group that has both sources and targets was counted twice, and takes a derivative.
        let derived = transformed - self.both.blocks[above];
        transformed as u64 * prices.transform(radix.levels)
            + self.scaled_groups(level, above) as u64 * prices.scales(radix.levels)
            + derived as u64 * prices.derivative(radix.levels)
    }

    /// The groups whose rows the layer between those levels must scale.
    fn scaled_groups(&self, level: usize, above: usize) -> usize {
        let scaled =
            [&self.sources, &self.targets].into_iter().filter(|side| side.is_scaled(level, above));
        scaled.map(|side| side.blocks[above]).sum()
    }
}

/// A method for each level that a layer may start from.
pub type Methods<'a> = [Method<'a>; LEVELS];
