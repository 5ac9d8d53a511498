//! The polynomials `s_l`, and their values.

use alloc::{vec, vec::Vec};
use cyclotome_field::Logarithms;
use cyclotome_simd::Symbol;

/// The tables for polynomials up to some length. They take two symbols for each element of the field.
pub struct Subspaces<S> {
    pub(crate) levels: Vec<Level<S>>,
}

/// `s_l`, whose only terms are those in `x^(2^i)`, for i up to l.
pub(crate) struct Level<S> {
    /// The coefficients for i below l.
    pub lower_terms: Vec<S>,
    /// The reciprocal of the leading coefficient.
    pub inverse_of_lead: S,
    /// Its value on each block.
    pub twiddles: Vec<S>,
}

impl<S: Symbol> Subspaces<S> {
    /// For up to `len` coefficients, which is less than the size of the field.
    pub fn new(logs: &Logarithms<S>, len: usize) -> Self {
        // `s_0` is a multiple of x, and each `s_(l+1)` is a multiple of `s_l^2 + s_l`.
        let mut terms = vec![logs.one()];
        let mut values: Vec<S> = (0..=logs.order() as u16).map(S::truncate).collect();
        let mut levels = Vec::new();
        for level in 0..=len.ilog2() as usize {
            let normaliser = logs.inverse(values[1]);
            for symbol in terms.iter_mut().chain(&mut values) {
                *symbol = logs.mul(*symbol, normaliser);
            }
            let next_value = |&value: &S| logs.mul(value, value) ^ value;
            let next_values = values.iter().step_by(2).map(next_value).collect();
            levels.push(Level {
                lower_terms: terms[..level].to_vec(),
                inverse_of_lead: logs.inverse(terms[level]),
                twiddles: core::mem::replace(&mut values, next_values),
            });

            terms.push(S::ZERO);
            for i in (0..=level).rev() {
                let square = logs.mul(terms[i], terms[i]);
                terms[i + 1] ^= square;
            }
        }
        Self { levels }
    }
}
