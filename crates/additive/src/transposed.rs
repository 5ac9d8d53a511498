//! The transpose of the evaluation, which gives a word's syndromes.
//!
//! It takes the same steps in reverse, each transposed. So a butterfly is
//!
//! ```text
//! low += high;  high += t * low
//! ```
//!
//! and where the evaluation copies a polynomial to every block, this sums the blocks.

use crate::novel_basis;
use crate::subspaces::Subspaces;
use cyclotome_field::packed::PackedField;
use cyclotome_simd::{Lanes, Pack, Symbol};

/// Sets `sums[j]` to the sum of `weights[u] * u^j` over all symbols u, and destroys the weights.
pub fn power_sums<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    subspaces: &Subspaces<S>,
    weights: &mut [Pack<L, P>],
    sums: &mut [Pack<L, P>],
) {
    field.lanes.enter(
        #[inline(always)]
        move || {
            let block_len = sums.len().next_power_of_two();
            for (l, level) in subspaces.levels[..block_len.ilog2() as usize].iter().enumerate() {
                let twiddles = level.twiddles.as_chunks().0;
                for (block, &[twiddle, _]) in weights.chunks_exact_mut(2 << l).zip(twiddles) {
                    let twiddle = &*field.factor(twiddle);
                    let (lows, highs) = block.split_at_mut(1 << l);
                    for (low, high) in lows.iter_mut().zip(highs) {
                        *low ^= *high;
                        *high ^= twiddle.times(*low);
                    }
                }
            }

            Pack::bytes_mut(sums).fill(0);
            for block in weights.chunks_exact(block_len) {
                for (sum, &weight) in sums.iter_mut().zip(block) {
                    *sum ^= weight;
                }
            }
            novel_basis::convert_transposed(field, subspaces, sums);
        },
    );
}
