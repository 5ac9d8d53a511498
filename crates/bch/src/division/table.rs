//! Division by a shift register that takes a byte at each step, as in Sarwate's CRC. It runs where
//! there is no carry-less product, and is what that is tested against.

use crate::generator::{self, Generator};
use alloc::{vec, vec::Vec};
use cyclotome_codes::bch::{BitOrder, Params};

pub struct Table {
    /// The remainder of each byte that leaves the top of the register.
    feedback: Vec<u64>,
    data_bits: usize,
    bit_order: BitOrder,
}

impl Table {
    pub fn new(params: &Params, generator: &Generator) -> Self {
        let len = generator.words.len();
        let mut feedback = vec![0; 256 * len];
        let mut of_bit = generator.words.clone();
        // Each bit doubles the bytes that are done.
        for bit in 0..8 {
            feedback.copy_within(..len << bit, len << bit);
            for entry in feedback[len << bit..][..len << bit].chunks_exact_mut(len) {
                generator::add(entry, &of_bit);
            }
            generator.shift_up(&mut of_bit);
        }
        Self { feedback, data_bits: params.data_bits, bit_order: params.bit_order }
    }

    /// As [`super::Divider::divide`].
    pub fn divide(&self, data: &[u8], remainder: &mut [u64]) {
        // A register of a constant length need not be in memory.
        match remainder {
            [a] => [*a] = self.shift_all(data, [0; 1]),
            [a, b] => [*a, *b] = self.shift_all(data, [0; 2]),
            [a, b, c] => [*a, *b, *c] = self.shift_all(data, [0; 3]),
            _ => _ = self.shift_all(data, remainder),
        }
    }

    /// Multiplies a remainder by `x^64`.
    pub fn shift_by_word(&self, remainder: &mut [u64]) {
        (0..8).for_each(|_| self.shift_in(remainder, 0, 8));
    }

    #[inline(always)]
    fn shift_all<R: AsMut<[u64]>>(&self, data: &[u8], mut register: R) -> R {
        let (whole, partial) = data.split_at(self.data_bits / 8);
        for &byte in whole {
            self.shift_in(register.as_mut(), byte, 8);
        }
        if let [byte] = *partial {
            self.shift_in(register.as_mut(), byte, self.data_bits % 8);
        }
        register
    }

    /// Takes the first `bits` of a byte, which are one at least.
    #[inline(always)]
    fn shift_in(&self, register: &mut [u64], byte: u8, bits: usize) {
        let len = register.len();
        let leaving =
            ((register[0] >> 56) as u8 ^ self.bit_order.first_bit_highest(byte)) >> (8 - bits);
        let feedback = &self.feedback[..256 * len][usize::from(leaving) * len..][..len];
        for at in 0..len {
            let from_below = register.get(at + 1).map_or(0, |below| below >> (64 - bits));
            register[at] = (register[at] << bits | from_below) ^ feedback[at];
        }
    }
}
