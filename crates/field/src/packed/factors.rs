//! The table from a symbol to the factor that multiplies by it.
//!
//! That factor is linear in the symbol. So each bit doubles the table, and a field that is too large
//! to list has one table for each byte of a symbol, whose entries are added.

use crate::representation::Representation;
use crate::shared::Shared;
use crate::{Factor, tuning::LISTED_DEGREE};
use alloc::vec::Vec;
use core::ops::Range;
use cyclotome_simd::Lanes;

/// The factors of one field. Each takes 64 bytes if `P` is 1, and 192 if it is 2.
pub struct Factors<const P: usize> {
    /// Those of all the symbols, or else of those below 256. There are 256 at least.
    pub(super) low: Vec<Entry<P>>,
    /// Those of the multiples of 256, unless `low` has all.
    pub(super) high: Vec<Entry<P>>,
}

/// A factor on cache lines of its own. Symbols come in no order, so each line is a miss.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Entry<const P: usize>(pub Factor<P>);

impl<const P: usize> Factors<P> {
    /// Finds or builds the table.
    pub fn of<L: Lanes>(lanes: L, symbols: &Representation) -> Shared<Self> {
        Shared::get_or_build(symbols, || {
            let degree = symbols.field().degree();
            if degree <= LISTED_DEGREE {
                Self { low: span(lanes, symbols, 0..degree.max(8)), high: Vec::new() }
            } else {
                Self { low: span(lanes, symbols, 0..8), high: span(lanes, symbols, 8..degree) }
            }
        })
    }

    /// The factor of a symbol of the field, for a loop that holds it in registers.
    #[inline(always)]
    pub fn get<L: Lanes>(&self, lanes: L, symbol: u16) -> Factor<P> {
        if P == 1 || self.high.is_empty() {
            return self.low[usize::from(symbol)].0;
        }
        self.low[usize::from(symbol & 0xff)].0.plus(lanes, &self.high[usize::from(symbol >> 8)].0)
    }

    /// The factor of a symbol that is not listed. Out of line, it costs the smaller fields' loops nothing.
    #[cold]
    #[inline(never)]
    pub(super) fn sum_of_parts<'s, L: Lanes>(
        &self,
        lanes: L,
        symbol: u16,
        spare: &'s mut Option<Factor<P>>,
    ) -> &'s Factor<P> {
        let low = &self.low[usize::from(symbol & 0xff)].0;
        let high = &self.high[usize::from(symbol >> 8)].0;
        lanes.enter(
            #[inline(always)]
            move || &*spare.insert(low.plus(lanes, high)),
        )
    }
}

/// The factors of all the symbols that have only these bits, in order.
fn span<L: Lanes, const P: usize>(
    lanes: L,
    symbols: &Representation,
    bits: Range<u32>,
) -> Vec<Entry<P>> {
    let mut factors = Vec::with_capacity(1 << bits.len());
    factors.push(Entry(Factor::ZERO));
    for bit in bits {
        let of_bit = Factor::of(&symbols.multiplier(symbols.to_element().apply(1 << bit)));
        let without_bit = factors.len();
        factors.extend_from_within(..);
        lanes.enter(
            #[inline(always)]
            || {
                for Entry(factor) in &mut factors[without_bit..] {
                    *factor = factor.plus(lanes, &of_bit);
                }
            },
        );
    }
    factors
}
