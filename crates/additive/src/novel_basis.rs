//! The change from the powers of x to the novel basis, and its transpose.

use crate::subspaces::Subspaces;
use cyclotome_field::packed::PackedField;
use cyclotome_simd::{Lanes, Pack, Symbol};

/// Divides by each `s_l` in turn, the greatest first. Each division leaves its remainder in the low
/// half of a block and its quotient in the high half, and both are divided by the next.
#[inline(always)]
pub fn convert<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    subspaces: &Subspaces<S>,
    coefficients: &mut [Pack<L, P>],
) {
    for (l, divisor) in subspaces.levels.iter().enumerate().rev() {
        let degree = 1 << l;
        for block in coefficients.chunks_mut(2 * degree) {
            for top in (degree..block.len()).rev() {
                let quotient = field.factor(divisor.inverse_of_lead, &mut None).times(block[top]);
                block[top] = quotient;
                for (i, &term) in divisor.lower_terms.iter().enumerate() {
                    block[top - degree + (1 << i)] ^= field.factor(term, &mut None).times(quotient);
                }
            }
        }
    }
}

/// The steps of [`convert`] in reverse, each gathering where that one scatters.
#[inline(always)]
pub fn convert_transposed<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    subspaces: &Subspaces<S>,
    sums: &mut [Pack<L, P>],
) {
    for (l, divisor) in subspaces.levels.iter().enumerate() {
        let degree = 1 << l;
        for top in (0..sums.len()).filter(|top| top & degree != 0) {
            let mut sum = sums[top];
            for (i, &term) in divisor.lower_terms.iter().enumerate() {
                sum ^= field.factor(term, &mut None).times(sums[top - degree + (1 << i)]);
            }
            sums[top] = field.factor(divisor.inverse_of_lead, &mut None).times(sum);
        }
    }
}
