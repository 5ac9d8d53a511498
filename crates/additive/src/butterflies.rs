//! The levels of the FFT, in either direction.

use crate::subspaces::Level;
use cyclotome_field::{Factor, packed::PackedField};
use cyclotome_simd::{Lanes, Pack, Symbol};

/// What a level does to a value in each half of a block, given that block's twiddle t.
pub trait Butterfly {
    /// Whether the levels go from the greatest down.
    const STARTS_AT_THE_TOP: bool;

    fn apply<L: Lanes, const P: usize>(t: &Factor<P>, low: &mut Pack<L, P>, high: &mut Pack<L, P>);
}

/// It splits `low + s_l * high` over the halves, on which `s_l` is t and `t + 1`.
pub struct Forward;

impl Butterfly for Forward {
    const STARTS_AT_THE_TOP: bool = true;

    #[inline(always)]
    fn apply<L: Lanes, const P: usize>(t: &Factor<P>, low: &mut Pack<L, P>, high: &mut Pack<L, P>) {
        *low ^= t.times(*high);
        *high ^= *low;
    }
}

/// The same two steps in reverse, each transposed.
pub struct Transposed;

impl Butterfly for Transposed {
    const STARTS_AT_THE_TOP: bool = false;

    #[inline(always)]
    fn apply<L: Lanes, const P: usize>(t: &Factor<P>, low: &mut Pack<L, P>, high: &mut Pack<L, P>) {
        *low ^= *high;
        *high ^= t.times(*low);
    }
}

/// One level of butterflies, `half` apart.
#[inline(always)]
pub fn radix_2<B: Butterfly, L: Lanes, S: Symbol, const P: usize>(
    _: B,
    field: PackedField<'_, L, S, P>,
    level: &Level<S>,
    half: usize,
    values: &mut [Pack<L, P>],
) {
    let twiddles = level.twiddles.as_chunks().0;
    for (block, &[twiddle, _]) in values.chunks_exact_mut(2 * half).zip(twiddles) {
        let twiddle = *field.factor(twiddle, &mut None);
        let (lows, highs) = block.split_at_mut(half);
        for (low, high) in lows.iter_mut().zip(highs) {
            B::apply(&twiddle, low, high);
        }
    }
}

/// The first two of `levels`, both done while the values are in registers.
#[inline(always)]
pub fn radix_4<B: Butterfly, L: Lanes, S: Symbol, const P: usize>(
    _: B,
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
        let [for_outer, for_left, for_right] = &mut [None; 3];
        let outer = field.factor(outer, for_outer);
        let left = field.factor(left, for_left);
        let right = field.factor(right, for_right);
        let (front, back) = block.split_at_mut(2 * quarter);
        let (first, second) = front.split_at_mut(quarter);
        let (third, fourth) = back.split_at_mut(quarter);
        for (((first, second), third), fourth) in
            first.iter_mut().zip(second).zip(third).zip(fourth)
        {
            let [mut a, mut b, mut c, mut d] = [*first, *second, *third, *fourth];
            // The outer level pairs a with c and b with d, and the inner one pairs neighbours.
            if B::STARTS_AT_THE_TOP {
                B::apply(outer, &mut a, &mut c);
                B::apply(outer, &mut b, &mut d);
            }
            B::apply(left, &mut a, &mut b);
            B::apply(right, &mut c, &mut d);
            if !B::STARTS_AT_THE_TOP {
                B::apply(outer, &mut a, &mut c);
                B::apply(outer, &mut b, &mut d);
            }
            [*first, *second, *third, *fourth] = [a, b, c, d];
        }
    }
}
