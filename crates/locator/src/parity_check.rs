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

    /// The order of b, after which the locators and the syndromes repeat.
    pub fn period(&self) -> usize {
        let b = self.logs.representation().to_element().apply(self.logs.power(self.step).into());
        self.logs.field().order_of(b).expect("b is not zero") as usize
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
