//! From a short polynomial to its value at every symbol.

use crate::butterflies::{Forward, radix_2, radix_4};
use crate::novel_basis;
use crate::subspaces::{Level, Subspaces};
use cyclotome_field::packed::PackedField;
use cyclotome_simd::{Lanes, Pack, Symbol};

/// Sets `values[u]` to the value at the symbol u. It destroys the coefficients, which are lowest first.
pub fn evaluate<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    subspaces: &Subspaces<S>,
    coefficients: &mut [Pack<L, P>],
    values: &mut [Pack<L, P>],
) {
    field.lanes.enter(
        #[inline(always)]
        move || {
            novel_basis::convert(field, subspaces, coefficients);

            let levels = &subspaces.levels;
            let mut top = coefficients.len().ilog2() as usize;
            let (low, high) = coefficients.split_at(1 << top);
            // With a constant length, the usual sizes are unrolled.
            match top {
                2 => spread(field, &levels[2], &low[..4], high, values),
                3 => spread(field, &levels[3], &low[..8], high, values),
                4 => spread(field, &levels[4], &low[..16], high, values),
                _ => spread(field, &levels[top], low, high, values),
            }

            if top % 2 == 1 {
                top -= 1;
                radix_2(Forward, field, &levels[top], 1 << top, values);
            }
            for l in (0..top).step_by(2).rev() {
                // A constant size lets the last and busiest pass be unrolled.
                match l {
                    0 => radix_4(Forward, field, levels, 1, values),
                    _ => radix_4(Forward, field, &levels[l..], 1 << l, values),
                }
            }
        },
    );
}

/// The top level, at which the one polynomial goes to every block: each becomes `low + t * high`.
#[inline(always)]
fn spread<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    level: &Level<S>,
    low: &[Pack<L, P>],
    high: &[Pack<L, P>],
    values: &mut [Pack<L, P>],
) {
    for (block, &twiddle) in values.chunks_exact_mut(low.len()).zip(&level.twiddles) {
        let spare = &mut None;
        let twiddle = field.factor(twiddle, spare);
        for (at, (value, &low)) in block.iter_mut().zip(low).enumerate() {
            *value = match high.get(at) {
                Some(&high) => low ^ twiddle.times(high),
                None => low,
            };
        }
    }
}
