//! The product with a scaled Cauchy matrix: `a_y` times the sum of `b_x w_x / (x + y)`, between any
//! two sets of points.
//!
//! Let P be the polynomial through the terms of one group, and s the one that vanishes on the group.
//! The group's part of the sum is `s' P(y) / s(y)` outside it, and `P'(y)` inside. As s is constant on
//! each other group, the first is the same kind of product on the coefficients, one layer up. So a layer
//! inverts the groups that have sources, multiplies above, adds the derivative, and transforms the
//! groups that have targets. With every layer, that is Lin, Chung and Han's erasure decoder.
//!
//! Above the lowest layer, a block can be both a source and a target. There `P'(y)` has a term too many,
//! which is `w_y` times the slopes of the layer's levels. The dense product cancels those on its diagonal.

mod choice;

use super::layer::{self, Layer};
use super::{
    Planner,
    operations::{LARGEST, Radix},
};
use alloc::{vec, vec::Vec};
use choice::{Method, Methods, Occupancy, Sides};
use cyclotome_field::Exponent;
use cyclotome_kernel::schedule::{Builder, Value};

/// A point, or a block of some level, with its scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scaled {
    /// Its number.
    pub point: usize,
    /// The logarithm of its scale.
    pub scale: Exponent,
}

/// One product, with the method for each level that a layer may start from.
struct Product<'a> {
    planner: &'a Planner,
    sides: Sides,
    methods: Methods<'a>,
}

impl Planner {
    /// The products at the targets. Both lists are rising and not empty, and they share no point.
    pub fn cauchy(
        &self,
        builder: &mut Builder<'_>,
        sources: &[Scaled],
        terms: &[Value],
        targets: &[Scaled],
    ) -> Vec<Value> {
        let sides = Sides::new(sources, targets);
        let product = Product { planner: self, methods: sides.methods(self), sides };
        // The first half has the terms and their coefficients, and the second has the sums.
        let size = 1 << product.sides.top;
        let mut values = vec![builder.zero(); 2 * size];
        sources.iter().zip(terms).for_each(|(source, &term)| values[source.point] = term);
        let columns: Vec<usize> = (0..size).collect();
        product.multiply(builder, &mut values, &columns, 0, [sources, targets]);
        targets.iter().map(|target| values[size + target.point]).collect()
    }

    /// The derivative of `s_level`, which is a constant.
    fn slope(&self, level: usize) -> u16 {
        self.subspaces.levels[level].lower_terms.first().copied().unwrap_or(self.logs.one())
    }
}

impl Product<'_> {
    /// Fills the targets' blocks in the second half of `values`. Those of the sources, in the first
    /// half, are left as they were.
    fn multiply(
        &self,
        builder: &mut Builder<'_>,
        values: &mut [Value],
        places: &[usize],
        level: usize,
        [sources, targets]: [&[Scaled]; 2],
    ) {
        let (planner, columns) = (self.planner, &places[..1 << level]);
        match self.methods[level] {
            Method::Dense => self.dense(builder, values, (level, columns), [sources, targets]),
            Method::Differentiate(radix) => {
                let layer = Layer { planner, radix, level, columns };
                let slopes = self.slopes(layer, sources[0], targets[0]);
                let constants = layer.constants(builder, 0);
                builder.constants(layer.radix.planes, slopes);
                layer.apply(builder, &radix.differentiate, constants, values, [0], 1);
            }
            Method::Layered(radix) => {
                let layer = Layer { planner, radix, level, columns };
                let terms = values[..places.len()].to_vec();
                let source_groups = self.invert(builder, values, layer, sources);
                let target_groups = self.groups(layer, targets, &self.sides.targets);
                self.multiply(
                    builder,
                    values,
                    places,
                    layer.top(),
                    [&source_groups, &target_groups],
                );
                self.transform(builder, values, layer, targets, [&source_groups, &target_groups]);
                values[..places.len()].copy_from_slice(&terms);
            }
        }
    }

    fn dense(
        &self,
        builder: &mut Builder<'_>,
        values: &mut [Value],
        (level, columns): (usize, &[usize]),
        [sources, targets]: [&[Scaled]; 2],
    ) {
        let (planner, logs) = (self.planner, self.planner.logs());
        let slope = logs.log(planner.slope(level));
        // Each layer adds its slopes to the diagonal. With these they make those of all the levels,
        // whose sum does not matter: at the bottom, no source is a target.
        let diagonal = (level..self.sides.top).fold(0, |sum, above| sum ^ planner.slope(above));
        let entry = |output: usize, input: usize| {
            let (target, source) = (targets[output], sources[input]);
            let scale = logs.sum(target.scale, source.scale);
            match planner.point(level, target.point ^ source.point) {
                0 => logs.scale(diagonal, scale),
                distance => logs.power(logs.sum(scale, logs.difference(slope, logs.log(distance)))),
            }
        };
        let second_half = 1 << (self.sides.top - level);
        let outputs: Vec<usize> = targets.iter().map(|target| second_half + target.point).collect();
        let inputs: Vec<usize> = sources.iter().map(|source| source.point).collect();
        layer::dense(builder, values, (level, columns), [&outputs, &inputs], entry);
    }

    /// Inverts each group that has a source, and returns those groups.
    fn invert(
        &self,
        builder: &mut Builder<'_>,
        values: &mut [Value],
        layer: Layer<'_>,
        sources: &[Scaled],
    ) -> Vec<Scaled> {
        let is_scaled = self.sides.sources.is_scaled(layer.level, layer.top());
        let routine = if is_scaled { &layer.radix.scaled_inverse } else { &layer.radix.inverse };
        for (group, members) in by_group(layer, sources) {
            let constants = layer.constants(builder, group);
            if is_scaled {
                builder.constants(layer.radix.planes, self.scales(layer, members));
            }
            layer.apply(builder, routine, constants, values, [group], group);
        }
        self.groups(layer, sources, &self.sides.sources)
    }

    /// Transforms each group that has a target, with the derivative of its own terms if it has any.
    fn transform(
        &self,
        builder: &mut Builder<'_>,
        values: &mut [Value],
        layer: Layer<'_>,
        targets: &[Scaled],
        [source_groups, target_groups]: [&[Scaled]; 2],
    ) {
        let is_scaled = self.sides.targets.is_scaled(layer.level, layer.top());
        let Radix { forward, scaled_forward, derived_forward, scaled_derived_forward, .. } =
            layer.radix;
        let [plain, derived] = if is_scaled {
            [scaled_forward, scaled_derived_forward]
        } else {
            [forward, derived_forward]
        };
        let second_half = 1 << (self.sides.top - layer.top());
        for ((group, members), &target) in by_group(layer, targets).zip(target_groups) {
            let constants = layer.constants(builder, group);
            if is_scaled {
                builder.constants(layer.radix.planes, self.scales(layer, members));
            }
            let sums = second_half + group;
            match source_groups.binary_search_by_key(&group, |source| source.point) {
                Ok(at) => {
                    builder.constants(
                        layer.radix.planes,
                        self.slopes(layer, source_groups[at], target),
                    );
                    layer.apply(builder, derived, constants, values, [sums, group], sums);
                }
                Err(_) => layer.apply(builder, plain, constants, values, [sums], sums),
            }
        }
    }

    /// The groups that have some of `blocks`. Scales that the layer does not apply pass up to them.
    fn groups(&self, layer: Layer<'_>, blocks: &[Scaled], side: &Occupancy) -> Vec<Scaled> {
        let is_scaled = side.is_scaled(layer.level, layer.top());
        let scale = |members: &[Scaled]| if is_scaled { Exponent::ZERO } else { members[0].scale };
        by_group(layer, blocks)
            .map(|(point, members)| Scaled { point, scale: scale(members) })
            .collect()
    }

    /// The scale of each row of a group, of which only `members` matter.
    fn scales(&self, layer: Layer<'_>, members: &[Scaled]) -> impl Iterator<Item = u16> {
        let mut scales = [0; LARGEST];
        for member in members {
            scales[member.point % layer.radix.len()] = self.planner.logs.power(member.scale);
        }
        scales.into_iter().take(layer.radix.len())
    }

    /// A layer's slopes, for a group whose derivative bypasses the scales that were passed up.
    fn slopes(
        &self,
        layer: Layer<'_>,
        source: Scaled,
        target: Scaled,
    ) -> impl Iterator<Item = u16> {
        let (planner, logs) = (self.planner, self.planner.logs());
        let scale = logs.sum(source.scale, target.scale);
        (layer.level..layer.top()).map(move |level| logs.scale(planner.slope(level), scale))
    }
}

/// Each group of a layer that has some of `blocks`, and which it has.
fn by_group<'b>(
    layer: Layer<'_>,
    blocks: &'b [Scaled],
) -> impl Iterator<Item = (usize, &'b [Scaled])> + use<'b> {
    let levels = layer.radix.levels;
    let members = blocks.chunk_by(move |a, b| a.point >> levels == b.point >> levels);
    members.map(move |members| (members[0].point >> levels, members))
}
