//! The table from a symbol to the factor that multiplies by it.
//!
//! That factor is linear in the symbol. So each bit doubles the table, and a field that is too large
//! to list has one table for each byte of a symbol, whose entries are added.

use crate::representation::Representation;
use crate::shared::Shared;
use crate::{Factor, tuning::LISTED_DEGREE};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The factors of one field. Each takes 40 bytes if `P` is 1, and 160 if it is 2.
pub struct Factors<const P: usize> {
    /// Those of the first symbols, and of 256 at least.
    listed: Vec<Factor<P>>,
    /// Those of the multiples of 256, unless all are listed.
    of_high_byte: Vec<Factor<P>>,
}

impl<const P: usize> Factors<P> {
    /// Finds or builds the table.
    pub fn of(symbols: &Representation) -> Shared<Self> {
        Shared::get_or_build(symbols, || {
            let degree = symbols.field().degree();
            if degree <= LISTED_DEGREE {
                Self { listed: span(symbols, 0..degree.max(8)), of_high_byte: Vec::new() }
            } else {
                Self { listed: span(symbols, 0..8), of_high_byte: span(symbols, 8..degree) }
            }
        })
    }

    #[inline(always)]
    pub(super) fn listed(&self) -> &[Factor<P>] {
        &self.listed
    }

    #[inline(always)]
    pub(super) fn unlisted(&self, symbol: u16) -> Factor<P> {
        self.listed[usize::from(symbol & 0xff)] ^ self.of_high_byte[usize::from(symbol >> 8)]
    }
}

/// The factors of all the symbols that have only these bits, in order.
fn span<const P: usize>(symbols: &Representation, bits: Range<u32>) -> Vec<Factor<P>> {
    let mut factors = vec![Factor::ZERO; 1 << bits.len()];
    for (place, bit) in bits.enumerate() {
        let of_bit = Factor::of(&symbols.multiplier(symbols.to_element().apply(1 << bit)));
        let (without_bit, with_bit) = factors.split_at_mut(1 << place);
        for (sum, &rest) in with_bit.iter_mut().zip(&*without_bit) {
            *sum = rest ^ of_bit;
        }
    }
    factors
}
