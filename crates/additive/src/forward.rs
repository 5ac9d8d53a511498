//! From a short polynomial to its value at every symbol.
//!
//! A butterfly of level l splits `low + s_l * high` over the two halves of a block. `s_l` is some
//! twiddle t on the first half and `t + 1` on the second, so it is
//!
//! ```text
//! low += t * high;  high += low
//! ```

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
            // With a constant length, the usual sizes are copied without a call.
            match top {
                2 => spread(field, &levels[2], &low[..4], high, values),
                3 => spread(field, &levels[3], &low[..8], high, values),
                4 => spread(field, &levels[4], &low[..16], high, values),
                _ => spread(field, &levels[top], low, high, values),
            }

            if top % 2 == 1 {
                top -= 1;
                radix_2(field, &levels[top], 1 << top, values);
            }
            for l in (0..top).step_by(2).rev() {
                // A constant size lets the last and busiest pass be unrolled.
                match l {
                    0 => radix_4(field, levels, 1, values),
                    _ => radix_4(field, &levels[l..], 1 << l, values),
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
        block.copy_from_slice(low);
        for ((value, &low), &high) in block.iter_mut().zip(low).zip(high) {
            *value = low ^ field.factor(twiddle).times(high);
        }
    }
}

/// One level of butterflies, `half` apart.
#[inline(always)]
fn radix_2<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    level: &Level<S>,
    half: usize,
    values: &mut [Pack<L, P>],
) {
    let twiddles = level.twiddles.as_chunks().0;
    for (block, &[twiddle, _]) in values.chunks_exact_mut(2 * half).zip(twiddles) {
        let twiddle = *field.factor(twiddle);
        let (lows, highs) = block.split_at_mut(half);
        for (low, high) in lows.iter_mut().zip(highs) {
            *low ^= twiddle.times(*high);
            *high ^= *low;
        }
    }
}

/// The first two of `levels`, both done while the values are in registers.
#[inline(always)]
fn radix_4<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    levels: &[Level<S>],
    quarter: usize,
    values: &mut [Pack<L, P>],
) {
    let outer_twiddles = levels[1].twiddles.as_chunks().0;
    let inner_twiddles = levels[0].twiddles.as_chunks().0;
    let twiddles = outer_twiddles.iter().zip(inner_twiddles);
    for (block, (&[outer, _], &[left, _, right, _])) in
        values.chunks_exact_mut(4 * quarter).zip(twiddles)
    {
        let outer = &*field.factor(outer);
        let left = &*field.factor(left);
        let right = &*field.factor(right);
        let (front, back) = block.split_at_mut(2 * quarter);
        let (first, second) = front.split_at_mut(quarter);
        let (third, fourth) = back.split_at_mut(quarter);
        for (((first, second), third), fourth) in
            first.iter_mut().zip(second).zip(third).zip(fourth)
        {
            let [mut a, mut b, mut c, mut d] = [*first, *second, *third, *fourth];
            // The outer level pairs a with c, and b with d.
            a ^= outer.times(c);
            b ^= outer.times(d);
            c ^= a;
            d ^= b;
            // The inner one pairs neighbours.
            a ^= left.times(b);
            c ^= right.times(d);
            b ^= a;
            d ^= c;
            [*first, *second, *third, *fourth] = [a, b, c, d];
        }
    }
}
