//! The product of `x + p` over a set of points p, at every x at once.
//!
//! Its logarithm is the convolution, under XOR, of the set with the table of logarithms. The Walsh
//! transform turns that into a product, as Didier showed.

use alloc::{vec, vec::Vec};
use cyclotome_field::{Exponent, Logarithms};

/// The tables for the points below a power of two.
pub struct Products {
    /// The Walsh transform of the logarithms, over their number. Zero is given the logarithm 0, so a
    /// point of the set gets the product over the others.
    spectrum: Vec<u32>,
    /// The logarithms are modulo `2^degree - 1`.
    degree: u32,
}

impl Products {
    pub fn new(logs: &Logarithms<u16>, len: usize) -> Self {
        let degree = logs.field().degree();
        let log = |point: usize| u32::from(logs.log(point as u16).stored::<u16>());
        let mut spectrum: Vec<u32> = [0].into_iter().chain((1..len).map(log)).collect();
        walsh(&mut spectrum, degree);
        // As 2^degree is 1, this is the reciprocal of the length.
        let shift = degree - len.ilog2();
        spectrum.iter_mut().for_each(|entry| *entry = reduced(*entry << shift, degree));
        Self { spectrum, degree }
    }

    /// The logarithm of the product at each point.
    pub fn over(&self, set: impl Iterator<Item = usize>) -> Vec<Exponent> {
        let mut sums = vec![0; self.spectrum.len()];
        set.for_each(|point| sums[point] = 1);
        walsh(&mut sums, self.degree);
        for (sum, &entry) in sums.iter_mut().zip(&self.spectrum) {
            *sum = reduced(*sum * entry, self.degree);
        }
        walsh(&mut sums, self.degree);
        let order = (1 << self.degree) - 1;
        let exponent = |sum: u32| Exponent::from_stored(if sum == order { 0 } else { sum as u16 });
        sums.into_iter().map(exponent).collect()
    }
}

/// A number of up to twice `degree` bits, modulo `2^degree - 1`. That itself may stand for zero.
#[inline]
fn reduced(number: u32, degree: u32) -> u32 {
    let order = (1 << degree) - 1;
    let folded = (number & order) + (number >> degree);
    (folded & order) + (folded >> degree)
}

/// The Walsh transform of reduced numbers, of which there are at most `2^degree`.
///
/// Each level takes neighbours and writes to the two halves, so that all of them are one long loop.
fn walsh(numbers: &mut Vec<u32>, degree: u32) {
    let mut next = vec![0; numbers.len()];
    // A multiple of the modulus that no number is above, so that no difference is negative.
    let mut bound = (1 << degree) - 1;
    for _ in 0..numbers.len().ilog2() {
        let (sums, differences) = next.split_at_mut(numbers.len() / 2);
        for ((&[a, b], sum), difference) in numbers.as_chunks().0.iter().zip(sums).zip(differences)
        {
            *sum = a + b;
            *difference = a + (bound - b);
        }
        bound *= 2;
        core::mem::swap(numbers, &mut next);
    }
    numbers.iter_mut().for_each(|number| *number = reduced(*number, degree));
}
