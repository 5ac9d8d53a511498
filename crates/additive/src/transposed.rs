//! The transpose of the evaluation, which gives a word's syndromes.
//!
//! It takes the same steps in reverse, each transposed. Where the evaluation copies a polynomial to
//! every block, this sums the blocks.

use crate::butterflies::{Transposed, radix_2, radix_4};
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
            let levels = &subspaces.levels;
            let count = block_len.ilog2() as usize;
            for l in (0..count / 2).map(|pair| 2 * pair) {
                // A constant size lets the first and busiest pass be unrolled.
                match l {
                    0 => radix_4(Transposed, field, levels, 1, weights),
                    _ => radix_4(Transposed, field, &levels[l..], 1 << l, weights),
                }
            }
            if count % 2 == 1 {
                radix_2(Transposed, field, &levels[count - 1], block_len / 2, weights);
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
