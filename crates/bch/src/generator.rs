//! The generator polynomial g, and remainders by it.
//!
//! A remainder is in 64-bit words, the highest first, with its highest term in the top bit. So its
//! bytes are the parity. For W words, that is a remainder by `G = g * x^(64 W - deg g)`.

use alloc::{vec, vec::Vec};
use cyclotome_codes::cosets;
use cyclotome_field::{Exponent, Logarithms, gf2x};

/// G, less its leading term.
pub struct Generator {
    pub words: Vec<u64>,
    /// The degree of g, which is `n - k`.
    pub degree: usize,
}

impl Generator {
    /// The product of the minimal polynomials of `x^1` to `x^2t`, which has that degree.
    pub fn new(logs: &Logarithms<u16>, t: usize, degree: usize) -> Self {
        let len = degree.div_ceil(64);
        // Here words are lowest first, and the leading term has one of its own.
        let mut product = vec![0; len + 1];
        product[0] = 1 << (64 * len - degree);
        for leader in (1..2 * t).step_by(2).filter(|&odd| cosets::is_leader(odd, 2, logs.order())) {
            let factor = core::mem::replace(&mut product, vec![0; len + 1]);
            for exponent in minimal_polynomial(logs, leader) {
                gf2x::add_shifted(&mut product, exponent, &factor);
            }
        }
        Self { words: product[..len].iter().rev().copied().collect(), degree }
    }

    /// Multiplies a remainder by x.
    pub fn shift_up(&self, remainder: &mut [u64]) {
        let mut carry = 0;
        for word in remainder.iter_mut().rev() {
            (*word, carry) = (*word << 1 | carry, *word >> 63);
        }
        if carry == 1 {
            add(remainder, &self.words);
        }
    }

    /// Undoes [`Generator::shift_up`]. The constant term of g is one, so adding g clears another's.
    pub fn shift_down(&self, remainder: &mut [u64]) {
        let spare_bits = 64 * self.words.len() - self.degree;
        let mut carry = remainder[remainder.len() - 1] >> spare_bits & 1;
        if carry == 1 {
            add(remainder, &self.words);
        }
        for word in remainder {
            (*word, carry) = (*word >> 1 | carry << 63, *word & 1);
        }
    }
}

/// Adds one remainder to another.
#[inline]
pub fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}

/// The exponents of the product of `z + x^j` over a coset. Its coefficients are all 0 or 1.
fn minimal_polynomial(logs: &Logarithms<u16>, leader: usize) -> impl Iterator<Item = usize> {
    let mut coefficients = [0; 17];
    coefficients[0] = 1;
    for exponent in cosets::orbit(leader, 2, logs.order()) {
        let root = logs.multiple(Exponent::ONE, exponent);
        let mut below = 0;
        for coefficient in &mut coefficients {
            below = core::mem::replace(coefficient, below ^ logs.scale(*coefficient, root));
        }
    }
    (0..coefficients.len()).filter(move |&exponent| coefficients[exponent] == 1)
}
