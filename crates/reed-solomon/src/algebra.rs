//! A code's arithmetic, done on symbols as they are sent.
//!
//! The tables of logarithms absorb the basis, and their base is `b = x^prim`. So no symbol is ever
//! converted, the roots are `b^(fcr + j)`, and the locator of degree d is `b^d`.

use crate::symbol::Storage;
use crate::{Error, Order, Params};
use cyclotome_field::{Gf2m, LinearMap};

#[derive(Clone, Debug)]
pub struct Algebra<S: Storage> {
    pub params: Params,
    pub field: Gf2m,
    /// The order of b, which is 2^m - 1.
    pub order: usize,
    /// fcr, reduced.
    pub first_root: usize,
    logs: S::Row,
    powers: S::Row,
    /// The logarithms of the generator's coefficients below its leading one. None of them is zero.
    generator: S::Row,
    /// For each degree d, the logarithm of `b^(-d * (fcr + n - k))`.
    weights: S::Row,
}

impl<S: Storage> Algebra<S> {
    pub fn new(params: Params) -> Result<Self, Error> {
        let field = params.check()?;
        if field.degree() as usize > 8 * S::PLANES {
            return Err(Error::SymbolType { degree: field.degree() });
        }
        let order = field.group_order() as usize;
        let first_root = params.fcr as usize % order;
        let [logs, powers, generator, weights] = [S::EMPTY; 4];
        let mut algebra =
            Self { params, field, order, first_root, logs, powers, generator, weights };

        let step = algebra.multiplier(field.pow(2, params.prim.into()));
        let mut power = algebra.to_symbol().apply(1);
        for exponent in 0..order {
            S::fit(&mut algebra.powers, order)[exponent] = S::truncate(power);
            S::fit(&mut algebra.logs, order + 1)[usize::from(power)] = S::truncate(exponent as u16);
            power = step.apply(power);
        }
        for degree in 0..params.n {
            let weight = algebra.times(order - degree, first_root + params.parity());
            S::fit(&mut algebra.weights, params.n)[degree] = S::truncate(weight as u16);
        }
        algebra.generator = algebra.generator_logs();
        Ok(algebra)
    }

    /// The map from a symbol to its element of the field.
    pub fn to_element(&self) -> LinearMap {
        self.params.basis.to_element(self.field)
    }

    pub fn to_symbol(&self) -> LinearMap {
        self.to_element().inverse(self.field.degree()).expect("a basis is independent")
    }

    /// The sum of two exponents, of which one may be the order and the other must be below it.
    #[inline(always)]
    pub fn plus(&self, a: usize, b: usize) -> usize {
        (a + b).min((a + b).wrapping_sub(self.order))
    }

    /// The product of any two exponents.
    pub fn times(&self, a: usize, b: usize) -> usize {
        (a as u64 * b as u64 % self.order as u64) as usize
    }

    /// The logarithm of a symbol that is not zero.
    #[inline(always)]
    pub fn log(&self, symbol: S) -> usize {
        self.logs.as_ref()[symbol.index()].index()
    }

    /// b to a power below the order.
    #[inline(always)]
    pub fn power(&self, exponent: usize) -> S {
        self.powers.as_ref()[S::truncate(exponent as u16).index()]
    }

    /// `symbol * b^exponent`.
    #[inline(always)]
    pub fn scale(&self, symbol: S, exponent: usize) -> S {
        let product = self.power(self.plus(self.log(symbol), exponent));
        if symbol.is_zero() { symbol } else { product }
    }

    #[inline(always)]
    pub fn mul(&self, a: S, b: S) -> S {
        if b.is_zero() { b } else { self.scale(a, self.log(b)) }
    }

    /// One over a symbol, where zero stays zero.
    #[cfg(feature = "alloc")]
    pub fn inverse(&self, symbol: S) -> S {
        if symbol.is_zero() {
            symbol
        } else {
            self.scale(self.power(0), self.order - self.log(symbol))
        }
    }

    /// The value at `b^exponent` of the polynomial with these coefficients, highest first.
    #[inline]
    pub fn value(&self, coefficients: impl Iterator<Item = S>, exponent: usize) -> S {
        coefficients.fold(S::default(), |sum, coefficient| self.scale(sum, exponent) ^ coefficient)
    }

    /// The logarithms of the generator's coefficients, lowest first, without its leading one.
    pub fn generator(&self) -> &[S] {
        &self.generator.as_ref()[..self.params.parity()]
    }

    /// The logarithm of root j.
    pub fn root(&self, j: usize) -> usize {
        self.plus(self.first_root, j)
    }

    /// The root that a locator has for an error at `degree`.
    #[cfg(feature = "alloc")]
    pub fn locator_root(&self, degree: usize) -> S {
        self.power((self.order - degree) % self.order)
    }

    /// The logarithm of the factor that Forney's formula has for an error at `degree`.
    #[inline(always)]
    pub fn weight(&self, degree: usize) -> usize {
        self.weights.as_ref()[degree].index()
    }

    /// Forney's formula, for the error at `degree`. `evaluator` is the value there of the part of
    /// syndromes times locator above the syndromes, and `odd` that of the locator's odd terms.
    #[inline(always)]
    pub fn error_value(&self, degree: usize, evaluator: S, odd: S) -> S {
        self.scale(evaluator, self.plus(self.weight(degree), self.order - self.log(odd)))
    }

    /// Where the coefficient of `degree` lies in `len` symbols of the code's order, and the reverse.
    #[inline(always)]
    pub fn place(&self, len: usize, degree: usize) -> usize {
        if self.params.order == Order::HighFirst { len - 1 - degree } else { degree }
    }

    /// Multiplication of symbols by an element.
    fn multiplier(&self, element: u16) -> LinearMap {
        self.to_element().then(&self.field.multiplier(element)).then(&self.to_symbol())
    }

    /// By the q-binomial theorem, each coefficient follows from the one above it.
    fn generator_logs(&self) -> S::Row {
        let (parity, mut logs, mut log) = (self.params.parity(), S::EMPTY, 0);
        let one_plus = |exponent: usize| self.log(self.power(0) ^ self.power(exponent));
        for i in 1..=parity {
            let ratio = self.plus(one_plus(parity + 1 - i), self.order - one_plus(i));
            log = self.plus(self.plus(log, self.root(i - 1)), ratio);
            S::fit(&mut logs, parity)[parity - i] = S::truncate(log as u16);
        }
        logs
    }
}
