//! Chen and Yan's transform-domain decoder, for a word of any length n.
//!
//! The syndromes are the first entries of the errors' spectrum, and the locator L is a recurrence
//! for the rest: from entry r on, the spectrum is the series `W / L`. As a sum of partial fractions,
//! that series is also
//!
//! ```text
//! sum of e_d * X_d^(first + r) / (1 + X_d z)  =  Q / G,    where G is the product of all the 1 + X_d z.
//! ```
//!
//! So `Q = W G / L` is a polynomial with n terms, and its value at `1 / X_d` is a fixed multiple of
//! `e_d`. For a word of full length, G is `1 + z^n`. Then Q is one period of the spectrum, and its
//! values are the paper's inverse transform.

use crate::parity_check::ParityCheck;
use crate::problem::Uncorrectable;
use cyclotome_field::Exponent;
use cyclotome_simd::Symbol;

/// The recursive extension, on one word: it sets the n terms of `quotient` to Q. `spare` has one more.
///
/// If the series stops there, its errors have the right spectrum from entry r on. They also have the
/// syndromes before that, if the locator's last coefficient lets the recurrence run backwards.
pub fn extend<S: Symbol>(
    check: &ParityCheck<S>,
    locator: &[S],
    evaluator: &[S],
    spare: &mut [S],
    quotient: &mut [S],
) -> Result<(), Uncorrectable> {
    let (logs, n, taps) = (check.logs(), check.word_len(), &locator[1..]);
    locator_of_all(check, spare);
    for j in 0..n {
        quotient[j] = logs.convolve(evaluator, &spare[..=j]) ^ logs.convolve(taps, &quotient[..j]);
    }
    let stops = (0..taps.len())
        .all(|j| logs.convolve(&evaluator[j..], spare) == logs.convolve(&taps[j..], quotient));
    let is_reversible = !locator[taps.len()].is_zero();
    if stops && is_reversible { Ok(()) } else { Err(Uncorrectable) }
}

/// The coefficients of G, lowest first.
pub(crate) fn locator_of_all<S: Symbol>(check: &ParityCheck<S>, coefficients: &mut [S]) {
    let (logs, n) = (check.logs(), check.word_len());
    coefficients[0] = logs.one();
    if check.locator(n) == Exponent::ZERO {
        coefficients[1..n].fill(S::ZERO);
        coefficients[n] = logs.one();
        return;
    }
    for (coefficient, log) in coefficients[1..].iter_mut().zip(check.product(Exponent::ZERO, n)) {
        *coefficient = logs.power(log);
    }
}

/// For each degree d, what takes Q's value at `1 / X_d` to `e_d`.
///
/// It divides by the product of `1 + b^(i - d)` over the other degrees i. From one d to the next,
/// that product gains a factor at one end and loses one at the other.
pub fn weights<S: Symbol>(check: &ParityCheck<S>) -> impl Iterator<Item = Exponent> {
    let (logs, n) = (check.logs(), check.word_len());
    let factors = logs.progression(check.step(), check.step()).take(n - 1);
    let mut product = factors.fold(Exponent::ZERO, |sum, x| logs.sum(sum, logs.one_plus(x)));
    let mut lost = check.locator(n);
    check.inverse_locators().enumerate().map(move |(degree, gained)| {
        if degree > 0 {
            lost = logs.difference(lost, check.step());
            product =
                logs.sum(product, logs.difference(logs.one_plus(gained), logs.one_plus(lost)));
        }
        logs.difference(check.forney_weight(degree), product)
    })
}
