//! A transform over GF(2^m) as the values of a polynomial. The additive FFT finds those at every
//! symbol, and the powers of the root are among them.

use crate::binary::{narrowed, widened};
use crate::tuning::additive_work;
use core::iter::successors;
use cyclotome_additive::AdditiveFft;
use cyclotome_bluestein::Symbol;
use cyclotome_field::Gf2m;
use cyclotome_simd::Backend;
use std::vec::Vec;

pub struct Additive {
    fft: AdditiveFft,
    /// The powers of the root.
    points: Vec<u16>,
}

/// The work of a transform, in products of one symbol on vectors.
pub fn work(field: Gf2m, len: usize) -> usize {
    additive_work(1 << field.degree(), len)
}

impl Additive {
    pub fn new(field: Gf2m, len: usize, root: u16, backend: Backend) -> Self {
        let fft =
            AdditiveFft::new(field, 1 << field.degree()).expect("the whole field is a length");
        let times_root = field.multiplier(root);
        let powers = successors(Some(1), |&power| Some(times_root.apply(power)));
        Self { fft: fft.on(backend), points: powers.take(len).collect() }
    }

    /// Transforms checked, whole words.
    pub fn forward<S: Symbol>(&self, words: &mut [S]) {
        let mut values: Vec<u16> = Vec::with_capacity(self.fft.len());
        for word in words.chunks_exact_mut(self.points.len()) {
            values.clear();
            values.extend(narrowed::<S, u16>(word));
            values.resize(self.fft.len(), 0);
            self.fft.evaluate(&mut values).expect("they have the plan's length");
            for (symbol, &point) in word.iter_mut().zip(&self.points) {
                *symbol = widened(values[usize::from(point)]);
            }
        }
    }
}
