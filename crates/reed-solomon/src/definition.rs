//! A code as its parity check and its generator polynomial.
//!
//! With `b = alpha^prim` and `r = n - k`, the generator is the product of `z + b^(fcr + j)` for j below r.

use crate::error::Error;
use cyclotome_codes::{Order, Params};
use cyclotome_field::{Logarithms, Representation};
use cyclotome_locator::ParityCheck;
use cyclotome_simd::{Buffer, Symbol};

#[derive(Clone, Debug)]
pub struct Definition<S: Symbol> {
    pub params: Params,
    pub check: ParityCheck<S>,
    generator: Buffer<S>,
}

impl<S: Symbol> Definition<S> {
    pub fn new(params: Params) -> Result<Self, Error> {
        let field = params.check()?;
        if field.degree() as usize > 8 * S::PLANES {
            return Err(Error::SymbolType { degree: field.degree() });
        }
        let symbols = Representation::new(field, params.basis.to_element(field));
        let b = S::truncate(symbols.to_symbol().apply(params.root(field)));
        let first = (params.fcr % field.group_order()) as usize;
        let check = ParityCheck::new(Logarithms::of(&symbols), b, first, params.parity(), params.n);
        Ok(Self { params, generator: generator(&check), check })
    }

    #[inline(always)]
    pub fn logs(&self) -> &Logarithms<S> {
        self.check.logs()
    }

    /// The generator's coefficients, lowest first and without its leading one. None of them is zero,
    /// so each is a stored [`Exponent`](cyclotome_field::Exponent).
    pub fn generator(&self) -> &[S] {
        &self.generator[..self.params.parity()]
    }

    /// Where the coefficient of `degree` lies in `len` symbols of the code's order, and the reverse.
    #[inline(always)]
    pub fn place(&self, len: usize, degree: usize) -> usize {
        if self.params.order == Order::HighFirst { len - 1 - degree } else { degree }
    }

    /// A word's message and its parity.
    #[inline]
    pub fn split<'a>(&self, word: &'a mut [S]) -> (&'a mut [S], &'a mut [S]) {
        if self.params.order == Order::HighFirst {
            return word.split_at_mut(self.params.k);
        }
        let (parity, message) = word.split_at_mut(self.params.parity());
        (message, parity)
    }
}

fn generator<S: Symbol>(check: &ParityCheck<S>) -> Buffer<S> {
    let r = check.syndrome_count();
    let mut generator = Buffer::EMPTY;
    let highest_first = generator.fit(r).iter_mut().rev();
    for (coefficient, log) in highest_first.zip(check.product(check.first_root(), r)) {
        *coefficient = log.stored();
    }
    generator
}
