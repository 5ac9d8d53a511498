//! A power of one constant, with an exponent of its own in each lane.

use alloc::vec::Vec;
use cyclotome_field::packed::products::{Products, WorkingBasis};
use cyclotome_field::{Exponent, Logarithms};
use cyclotome_simd::{Lanes, Pack, Symbol};

pub struct Powers<S> {
    /// For wide symbols: every power.
    table: Vec<S>,
    /// For bytes: the power for each low nibble of the exponent, and for each high one.
    of_nibbles: [[u8; 16]; 2],
}

impl<S: Symbol> Powers<S> {
    /// Those of `g^base`, for exponents below `len`.
    pub fn new(logs: &Logarithms<S>, base: Exponent, len: usize) -> Self {
        let listed = if S::PLANES == 1 { 0 } else { len };
        let exponents = logs.progression(Exponent::ZERO, base).take(listed);
        let of_nibbles = [1, 16].map(|unit| {
            core::array::from_fn(|nibble| {
                logs.power(logs.multiple(base, unit * nibble)).into() as u8
            })
        });
        Self { table: exponents.map(|exponent| logs.power(exponent)).collect(), of_nibbles }
    }

    /// The powers, in the working basis.
    #[inline(always)]
    pub fn at<L: Lanes, const P: usize, const N: usize>(
        &self,
        products: impl Products<L, P, N>,
        basis: &WorkingBasis<L, P>,
        mut exponents: Pack<L, P>,
    ) -> Pack<L, P> {
        let lanes = exponents.lanes;
        if P == 1 {
            let mut factors = [exponents; 2];
            for (half, nibbles) in lanes.nibbles(exponents.plane(0)).into_iter().enumerate() {
                let symbols = lanes.look_up(&self.of_nibbles[half], nibbles);
                factors[half] = basis.from_symbols.times(Pack::new(lanes, symbols, symbols));
            }
            return products.product(factors[0], factors[1]);
        }
        for lane in 0..L::WIDTH {
            exponents.set(lane, self.table[usize::from(exponents.get(lane))].into());
        }
        basis.from_symbols.times(exponents)
    }
}
