//! The odd syndromes `S_1`, `S_3` and so on. A word and its remainder have the same.
//!
//! They are linear over GF(2), so each nibble of the remainder chooses a row of a table to add. Where
//! that would be too large, it has the rows of a few words, and Horner's rule joins such groups.

use crate::tuning::SYNDROME_TABLE_BYTES;
use alloc::vec;
use cyclotome_field::{Exponent, Logarithms};
use cyclotome_simd::{Aligned, Backend, Lanes, bytes, bytes_mut, dispatch, mask};

/// The rows for one word: one for each value of each nibble, the lowest nibble first.
const ROWS: usize = 16 * 16;

/// The table for one code, on one back end.
pub struct Syndromes {
    backend: Backend,
    /// The bits below the remainder, in its last word.
    spare_bits: usize,
    /// The words in a group.
    group: usize,
    /// For each vector of syndromes, that part of the rows of a group's words, the highest word first.
    /// With none, the bits go one by one.
    table: Aligned,
}

impl Syndromes {
    pub fn new(logs: &Logarithms<u16>, t: usize, parity_bits: usize, backend: Backend) -> Self {
        let backend = backend.for_lanes(2 * t);
        let words = parity_bits.div_ceil(64);
        let row_bytes = (2 * t).next_multiple_of(backend.width());
        let group = (SYNDROME_TABLE_BYTES / (ROWS * row_bytes)).clamp(1, words);
        let spare_bits = 64 * words - parity_bits;
        let mut syndromes = Self { backend, spare_bits, group, table: Aligned::default() };
        // A CPU with no SIMD seldom has the memory to spare.
        if backend.name() != Backend::PORTABLE.name() {
            syndromes.table = syndromes.tabulate(logs, row_bytes);
        }
        syndromes
    }

    /// Sets t syndromes.
    pub fn run(&self, logs: &Logarithms<u16>, remainder: &[u64], syndromes: &mut [u16]) {
        if self.table.is_empty() {
            syndromes.fill(0);
            for (word, &bits) in remainder.iter().rev().enumerate() {
                mask::lanes(bits).for_each(|bit| self.add_bit(logs, 64 * word + bit, syndromes));
            }
        } else if remainder.len() == self.group {
            self.of_group(remainder, false, syndromes);
        } else {
            self.by_horner(logs, remainder, syndromes);
        }
    }

    fn by_horner(&self, logs: &Logarithms<u16>, remainder: &[u64], syndromes: &mut [u16]) {
        let point = logs.multiple(Exponent::ONE, 64 * self.group);
        syndromes.fill(0);
        for words in remainder.rchunks(self.group).rev() {
            for (sum, power) in syndromes.iter_mut().zip(odd_powers(logs, point)) {
                *sum = logs.scale(*sum, power);
            }
            self.of_group(words, true, syndromes);
        }
    }

    /// Sets the syndromes of the last words of a group, or adds them to those that are there.
    fn of_group(&self, words: &[u64], adds: bool, syndromes: &mut [u16]) {
        let syndromes = bytes_mut(syndromes);
        dispatch!(self.backend, |lanes: impl Lanes| self.sum_rows(lanes, words, adds, syndromes));
    }

    fn sum_rows<L: Lanes>(&self, lanes: L, words: &[u64], adds: bool, syndromes: &mut [u8]) {
        lanes.enter(
            #[inline(always)]
            move || {
                let of_word = ROWS * L::WIDTH;
                for (part, syndromes) in (1..).zip(syndromes.chunks_mut(L::WIDTH)) {
                    let rows = &self.table[(part * self.group - words.len()) * of_word..];
                    let mut sum = if adds { lanes.load(syndromes) } else { lanes.splat(0) };
                    for (rows, word) in rows.chunks_exact(of_word).zip(words) {
                        for nibble in 0..16 {
                            let row = 16 * nibble + (word >> (4 * nibble)) as usize % 16;
                            sum = lanes.xor(sum, lanes.load(&rows[row * L::WIDTH..][..L::WIDTH]));
                        }
                    }
                    lanes.store(sum, syndromes);
                }
            },
        );
    }

    /// Adds the syndromes of one bit, which is counted from the bottom of the last word.
    fn add_bit(&self, logs: &Logarithms<u16>, bit: usize, syndromes: &mut [u16]) {
        let [place, lowest] = [bit, self.spare_bits].map(|it| logs.multiple(Exponent::ONE, it));
        let point = logs.difference(place, lowest);
        for (syndrome, exponent) in syndromes.iter_mut().zip(odd_powers(logs, point)) {
            *syndrome ^= logs.power(exponent);
        }
    }

    fn tabulate(&self, logs: &Logarithms<u16>, row_bytes: usize) -> Aligned {
        let width = self.backend.width();
        let mut table = Aligned::zeros(self.group * ROWS * row_bytes);
        let mut of_bit = vec![0; row_bytes / 2];
        for bit in 0..64 * self.group {
            of_bit.fill(0);
            self.add_bit(logs, bit, &mut of_bit);
            let first_row = (self.group - 1 - bit / 64) * ROWS + bit % 64 / 4 * 16;
            let parts = table.chunks_exact_mut(self.group * ROWS * width);
            for (part, of_bit) in parts.zip(bytes(&of_bit).chunks_exact(width)) {
                // Each bit doubles the values of its nibble that are done.
                let (done, next) = part[first_row * width..].split_at_mut(width << (bit % 4));
                for (without, with) in done.chunks_exact(width).zip(next.chunks_exact_mut(width)) {
                    with.iter_mut().zip(without).zip(of_bit).for_each(|((sum, a), b)| *sum = a ^ b);
                }
            }
        }
        table
    }
}

fn odd_powers(logs: &Logarithms<u16>, point: Exponent) -> impl Iterator<Item = Exponent> {
    logs.progression(point, logs.sum(point, point))
}
