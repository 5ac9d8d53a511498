//! All that is known of a code here.

use cyclotome_field::{Exponent, Logarithms, Shared};
use cyclotome_simd::{Buffer, Symbol};

/// The matrix that takes a word to its syndromes: entry (j, d) is `X_d^(first + j)`, with `X_d = b^d`.
///
/// Methods give logarithms.
#[derive(Clone, Debug)]
pub struct ParityCheck<S: Symbol> {
    logs: Shared<Logarithms<S>>,
    len: usize,
    syndromes: usize,
    step: Exponent,
    first_root: Exponent,
    /// Each degree's [`ParityCheck::forney_weight`].
    weights: Buffer<S>,
}

impl<S: Symbol> ParityCheck<S> {
    /// For words of `len` symbols. The order of the symbol `b` is at least that.
    pub fn new(
        logs: Shared<Logarithms<S>>,
        b: S,
        first: usize,
        syndromes: usize,
        len: usize,
    ) -> Self {
        let step = logs.log(b);
        let first_root = logs.multiple(step, first);
        let past_last_root = logs.sum(first_root, logs.multiple(step, syndromes));

        let mut weights = Buffer::EMPTY;
        let exponents = logs.progression(Exponent::ZERO, logs.negative(past_last_root));
        for (weight, exponent) in weights.fit(len).iter_mut().zip(exponents) {
            *weight = exponent.stored();
        }
        Self { logs, len, syndromes, step, first_root, weights }
    }

    /// The field's arithmetic.
    #[inline(always)]
    pub fn logs(&self) -> &Logarithms<S> {
        &self.logs
    }

    /// The symbols in a word.
    #[inline(always)]
    pub fn word_len(&self) -> usize {
        self.len
    }

    /// r.
    #[inline(always)]
    pub fn syndrome_count(&self) -> usize {
        self.syndromes
    }

    /// b.
    #[inline(always)]
    pub fn step(&self) -> Exponent {
        self.step
    }

    /// `b^first`.
    #[inline(always)]
    pub fn first_root(&self) -> Exponent {
        self.first_root
    }

    /// `b^(first + j)`, at which a word has the value `S_j`, for each j.
    pub fn roots(&self) -> impl Iterator<Item = Exponent> {
        self.logs.progression(self.first_root, self.step).take(self.syndromes)
    }

    /// The coefficients after the first of the product of `1 + g^start * b^i * z`, for i below `count`.
    /// That is less than the order of b, so none is zero.
    ///
    /// By the q-binomial theorem, coefficient i is the one before it times
    /// `g^start * b^(i - 1) * (1 + b^(count + 1 - i)) / (1 + b^i)`.
    pub fn product(&self, start: Exponent, count: usize) -> impl Iterator<Item = Exponent> {
        let logs = self.logs();
        let rising = logs.progression(self.step, self.step);
        let falling = logs.progression(self.locator(count), logs.negative(self.step));
        let factors = logs.progression(start, self.step).zip(falling.zip(rising));
        let mut coefficient = Exponent::ZERO;
        factors.take(count).map(move |(factor, (above, below))| {
            let ratio = logs.difference(logs.one_plus(above), logs.one_plus(below));
            coefficient = logs.sum(coefficient, logs.sum(factor, ratio));
            coefficient
        })
    }

    /// `X_d`.
    pub fn locator(&self, degree: usize) -> Exponent {
        self.logs.multiple(self.step, degree)
    }

    /// `1 / X_d`, at which the locator vanishes if there is an error, for each d.
    pub fn inverse_locators(&self) -> impl Iterator<Item = Exponent> {
        self.logs.progression(Exponent::ZERO, self.logs.negative(self.step)).take(self.len)
    }

    /// `X_d^first`. A word whose symbols are multiplied by these has its syndromes at `b^j`.
    pub fn twist(&self, degree: usize) -> Exponent {
        self.logs.multiple(self.first_root, degree)
    }

    /// `X_d^-(first + r)`.
    #[inline(always)]
    pub fn forney_weight(&self, degree: usize) -> Exponent {
        Exponent::from_stored(self.weights[degree])
    }

    /// Forney's formula, from the values at `1 / X_d` of the evaluator and of the locator's odd terms.
    #[inline(always)]
    pub fn error_value(&self, degree: usize, evaluator: S, odd_terms: S) -> S {
        let logs = self.logs();
        logs.scale(evaluator, logs.difference(self.forney_weight(degree), logs.log(odd_terms)))
    }
}
