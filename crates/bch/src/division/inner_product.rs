//! Division by carry-less products, none of which waits for another.
//!
//! Each 64-bit word `d_i` of the data has a *weight* `w_i`: the remainder of the power of x at its
//! place. The sum of the `d_i * w_i` is one word longer than a remainder, and Barrett's method reduces
//! that word. Each word of the sum is an inner product, in which Winograd's identity saves half:
//!
//! ```text
//! d_0 w_0 + d_1 w_1  =  (d_0 + w_1)(d_1 + w_0)  +  d_0 d_1  +  w_0 w_1
//! ```
//!
//! The second term serves for every word of the weights, and is the first term of a row of zeros. The
//! third is a constant, and is what is left when the data is zero.

use super::table::Table;
use crate::generator::{self, Generator};
use crate::tuning::SUMS;
use alloc::{vec, vec::Vec};
use cyclotome_codes::bch::{BitOrder, Params};
use cyclotome_simd::{
    Aligned, ByteMap, CarrylessLanes, Lanes, MAX_WIDTH, VectorMultiplier, dispatch,
};

/// The data is padded with zeros to a whole number of the widest vectors.
type Line = [u8; MAX_WIDTH];

const REVERSE_BITS: ByteMap = ByteMap::new([128, 64, 32, 16, 8, 4, 2, 1]);

pub struct InnerProduct {
    multiplier: VectorMultiplier,
    bit_order: BitOrder,
    /// The row of zeros, and then a row for each word of the weights. Each is as long as the data.
    rows: Aligned,
    /// The lines of the data that need no padding.
    whole_lines: usize,
    /// The bits of data in the line after those, if there is one.
    last_line: Option<Line>,
    generator: Vec<u64>,
    /// `x^128` over the top 65 terms of the generator, less its leading term.
    reciprocal: u64,
    constant: Vec<u64>,
}

impl InnerProduct {
    pub fn new(
        params: &Params,
        generator: &Generator,
        table: &Table,
        multiplier: VectorMultiplier,
    ) -> Self {
        let Params { data_bits, bit_order, .. } = *params;
        let last_bits = data_bits % (8 * MAX_WIDTH);
        let bits_of_byte = |at: usize| (0xff00u16 >> last_bits.saturating_sub(8 * at).min(8)) as u8;
        let last_line = core::array::from_fn(|at| bit_order.first_bit_highest(bits_of_byte(at)));

        let mut divider = Self {
            multiplier,
            bit_order,
            rows: rows(data_bits, generator, table),
            whole_lines: data_bits / (8 * MAX_WIDTH),
            last_line: (last_bits > 0).then_some(last_line),
            generator: generator.words.clone(),
            reciprocal: reciprocal(generator.words[0]),
            constant: vec![0; generator.words.len()],
        };
        let mut constant = vec![0; generator.words.len()];
        divider.divide(&vec![0; data_bits.div_ceil(8)], &mut constant);
        divider.constant = constant;
        divider
    }

    /// As [`super::Divider::divide`].
    #[inline]
    pub fn divide(&self, data: &[u8], remainder: &mut [u64]) {
        dispatch!(self.multiplier, |carryless: impl CarrylessLanes| match self.bit_order {
            BitOrder::Msb => self.divide_by::<_, false>(carryless, data, remainder),
            _ => self.divide_by::<_, true>(carryless, data, remainder),
        })
    }

    fn divide_by<C: CarrylessLanes, const IS_LSB: bool>(
        &self,
        carryless: C,
        data: &[u8],
        remainder: &mut [u64],
    ) {
        const { assert!(SUMS == 4, "each count of rows has an arm") };
        carryless.enter(
            #[inline(always)]
            move || {
                let len = remainder.len();
                let mut sum = Sum { shared: 0, top: 0, rest: remainder };
                for first in (0..=len).step_by(SUMS) {
                    match len + 1 - first {
                        1 => self.add_rows::<C, IS_LSB, 1>(carryless, data, first, &mut sum),
                        2 => self.add_rows::<C, IS_LSB, 2>(carryless, data, first, &mut sum),
                        3 => self.add_rows::<C, IS_LSB, 3>(carryless, data, first, &mut sum),
                        _ => self.add_rows::<C, IS_LSB, SUMS>(carryless, data, first, &mut sum),
                    }
                }
                self.reduce(carryless, sum.top, sum.rest);
                generator::add(sum.rest, &self.constant);
            },
        );
    }

    /// Barrett's method, on the word `top` above `rest`. The quotient is one word, and its product
    /// with the generator cancels `top`.
    #[inline(always)]
    fn reduce(&self, carryless: impl CarrylessLanes, top: u64, rest: &mut [u64]) {
        // The reciprocal's leading term, which is not kept, adds `top` itself.
        let quotient = top ^ (carryless.product(top, self.reciprocal) >> 64) as u64;
        let mut from_below = 0;
        for (word, &factor) in rest.iter_mut().zip(&self.generator).rev() {
            let product = carryless.product(quotient, factor);
            *word ^= product as u64 ^ from_below;
            from_below = (product >> 64) as u64;
        }
    }

    /// Adds the products of `N` rows, from row `first` on.
    #[inline(always)]
    fn add_rows<C: CarrylessLanes, const IS_LSB: bool, const N: usize>(
        &self,
        carryless: C,
        data: &[u8],
        first: usize,
        sum: &mut Sum<'_>,
    ) {
        let (lanes, width) = (carryless.lanes(), C::Lanes::WIDTH);
        let row_len = self.whole_lines + usize::from(self.last_line.is_some());
        let rows: [&[Line]; N] = core::array::from_fn(|row| {
            &self.rows.as_chunks().0[(first + row) * row_len..][..row_len]
        });
        let (whole, rest) = data.split_at(self.whole_lines * MAX_WIDTH);

        let mut sums = [lanes.splat(0); N];
        for (line, bytes) in whole.as_chunks::<MAX_WIDTH>().0.iter().enumerate() {
            for at in (0..MAX_WIDTH).step_by(width) {
                let bytes = lanes.load(&bytes[at..]);
                add_products::<C, IS_LSB, N>(carryless, bytes, &rows, line, at, &mut sums);
            }
        }
        if let Some(kept) = &self.last_line {
            for at in (0..rest.len()).step_by(width) {
                let bytes = lanes.and(lanes.load(&rest[at..]), lanes.load(&kept[at..]));
                add_products::<C, IS_LSB, N>(
                    carryless,
                    bytes,
                    &rows,
                    self.whole_lines,
                    at,
                    &mut sums,
                );
            }
        }
        for (row, vector) in (first..).zip(sums) {
            sum.add(row, carryless.sum_of_blocks(vector));
        }
    }
}

/// Adds the first terms of one vector of data, which is at byte `at` of a line.
#[inline(always)]
fn add_products<C: CarrylessLanes, const IS_LSB: bool, const N: usize>(
    carryless: C,
    bytes: C::Vector,
    rows: &[&[Line]; N],
    line: usize,
    at: usize,
    sums: &mut [C::Vector; N],
) {
    let lanes = carryless.lanes();
    let bytes = if IS_LSB { lanes.map(bytes, &REVERSE_BITS) } else { bytes };
    let words = carryless.reverse_blocks(bytes);
    for (sum, row) in sums.iter_mut().zip(rows) {
        let weights = lanes.load(&row[line][at..at + C::Lanes::WIDTH]);
        *sum = lanes.xor(*sum, carryless.product_of_halves(lanes.xor(words, weights)));
    }
}

/// The sum of the `d_i * w_i`, as its rows come.
struct Sum<'a> {
    /// The sum of the `d_0 d_1`.
    shared: u128,
    top: u64,
    rest: &'a mut [u64],
}

impl Sum<'_> {
    /// A row's product has two words, so it reaches into the word above its own.
    #[inline(always)]
    fn add(&mut self, row: usize, first_terms: u128) {
        let Some(word) = row.checked_sub(1) else {
            self.shared = first_terms;
            return;
        };
        let product = first_terms ^ self.shared;
        self.rest[word] = product as u64;
        match word.checked_sub(1) {
            Some(above) => self.rest[above] ^= (product >> 64) as u64,
            None => self.top = (product >> 64) as u64,
        }
    }
}

/// A reversed block has its first word in its high half. So with the weights in their own order, each
/// lies beside the other's word.
fn rows(data_bits: usize, generator: &Generator, table: &Table) -> Aligned {
    let row_bytes = data_bits.div_ceil(8).next_multiple_of(MAX_WIDTH);
    let mut rows = Aligned::zeros((1 + generator.words.len()) * row_bytes);

    // The last bit of data has the weight `x^(deg g)`, and the padding goes on below that.
    let mut weight = generator.words.clone();
    for _ in data_bits..8 * row_bytes {
        generator.shift_down(&mut weight);
    }
    for byte in (0..row_bytes).step_by(8).rev() {
        for (row, word) in rows.chunks_exact_mut(row_bytes).skip(1).zip(&weight) {
            row[byte..][..8].copy_from_slice(&word.to_le_bytes());
        }
        table.shift_by_word(&mut weight);
    }
    rows
}

/// Long division, with the remainder in a register.
fn reciprocal(top_of_generator: u64) -> u64 {
    let (mut quotient, mut remainder) = (0, top_of_generator);
    for _ in 0..64 {
        let bit = remainder >> 63;
        quotient = quotient << 1 | bit;
        remainder = remainder << 1 ^ (bit * top_of_generator);
    }
    quotient
}
