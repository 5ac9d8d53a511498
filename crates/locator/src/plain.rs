//! The three steps in scalar arithmetic. They run where there is no SIMD or no allocator, and are
//! what the others are tested against.

use crate::parity_check::ParityCheck;
use crate::problem::{Problem, Uncorrectable};
use cyclotome_field::{Exponent, Logarithms};
use cyclotome_simd::{Buffer, Symbol};

/// Finds the errors of the word whose syndromes `write_syndromes` gives.
pub fn solve<S: Symbol>(
    check: &ParityCheck<S>,
    problem: Problem<'_, S>,
    write_syndromes: impl FnOnce(&mut [S]),
) -> Result<(), Uncorrectable> {
    let Problem { erased, radius, errata, buffers } = problem;
    let [syndromes, locator, previous, evaluator] = &mut buffers.symbols;
    let logs = check.logs();

    let syndromes = syndromes.fit(check.syndrome_count());
    write_syndromes(syndromes);
    let locator = berlekamp_massey(check, syndromes, erased, radius, locator, previous)?;
    let count = locator.len() - 1;

    let evaluator = evaluator.fit(count);
    write_evaluator(check, locator, syndromes, evaluator);

    let mut found = 0;
    for (degree, root) in roots(check, locator) {
        // The odd terms are z times a polynomial in z^2.
        let odd_coefficients = locator.iter().copied().skip(1).step_by(2).rev();
        let odd_terms = logs.scale(logs.value(odd_coefficients, logs.sum(root, root)), root);
        let value = logs.value(evaluator.iter().copied().rev(), root);
        errata.push(degree, check.error_value(degree, value, odd_terms));
        found += 1;
    }
    if found == count { Ok(()) } else { Err(Uncorrectable) }
}

/// The locator, lowest coefficient first, unless its degree is past the radius.
pub fn berlekamp_massey<'a, S: Symbol>(
    check: &ParityCheck<S>,
    syndromes: &[S],
    erased: &[S],
    radius: usize,
    locator: &'a mut Buffer<S>,
    previous: &mut Buffer<S>,
) -> Result<&'a [S], Uncorrectable> {
    let locator = locator.fit(radius + 1);
    erasure_locator(check, erased, locator);
    lengthen(check.logs(), syndromes, erased.len(), locator, previous)
}

/// The same with no erasures, for errors at any points. Its degree is at most half the syndromes.
pub fn shortest_recurrence<'a, S: Symbol>(
    logs: &Logarithms<S>,
    syndromes: &[S],
    locator: &'a mut Buffer<S>,
    previous: &mut Buffer<S>,
) -> Result<&'a [S], Uncorrectable> {
    let locator = locator.fit(syndromes.len() / 2 + 1);
    locator.fill(S::ZERO);
    locator[0] = logs.one();
    lengthen(logs, syndromes, 0, locator, previous)
}

/// Makes the locator of some erasures give every syndrome, unless it outgrows its slice.
///
/// At each step the *discrepancy* is how far it is from giving the next syndrome, and a multiple of an
/// earlier locator, shifted up, cancels that.
fn lengthen<'a, S: Symbol>(
    logs: &Logarithms<S>,
    syndromes: &[S],
    erasures: usize,
    locator: &'a mut [S],
    previous: &mut Buffer<S>,
) -> Result<&'a [S], Uncorrectable> {
    let radius = locator.len() - 1;
    let mut degree = erasures;

    // The locator as it was before it last grew, `shift` steps ago, and its discrepancy then.
    let previous = previous.fit(radius + 1);
    previous.copy_from_slice(locator);
    let mut previous_discrepancy = Exponent::ZERO;
    let mut shift = 0;

    for step in erasures..syndromes.len() {
        shift += 1;
        let discrepancy = logs.convolve(&locator[..=degree], &syndromes[..=step]);
        if discrepancy.is_zero() {
            continue;
        }
        let new_degree = degree.max(step + 1 + erasures - degree);
        if new_degree > radius {
            return Err(Uncorrectable);
        }
        let grows = new_degree > degree;
        let ratio = logs.difference(logs.log(discrepancy), previous_discrepancy);
        // From the top down, so that `previous` is read before it is replaced.
        for j in (0..=new_degree).rev() {
            let old = locator[j];
            if j >= shift {
                locator[j] ^= logs.scale(previous[j - shift], ratio);
            }
            if grows {
                previous[j] = old;
            }
        }
        if grows {
            degree = new_degree;
            previous_discrepancy = logs.log(discrepancy);
            shift = 0;
        }
    }
    Ok(&locator[..=degree])
}

/// The evaluator, which has a coefficient fewer than the locator.
pub fn write_evaluator<S: Symbol>(
    check: &ParityCheck<S>,
    locator: &[S],
    syndromes: &[S],
    evaluator: &mut [S],
) {
    for (k, coefficient) in evaluator.iter_mut().enumerate() {
        *coefficient = check.logs().convolve(&locator[k + 1..], syndromes);
    }
}

/// Chien's search: each degree d within the word at which the locator vanishes, and `1 / X_d`.
pub fn roots<S: Symbol>(
    check: &ParityCheck<S>,
    locator: &[S],
) -> impl Iterator<Item = (usize, Exponent)> {
    let value = |point: Exponent| check.logs().value(locator.iter().copied().rev(), point);
    check.inverse_locators().enumerate().filter(move |&(_, point)| value(point).is_zero())
}

/// The product of `1 + X_d z` over the erased degrees.
fn erasure_locator<S: Symbol>(check: &ParityCheck<S>, erased: &[S], locator: &mut [S]) {
    locator.fill(S::ZERO);
    locator[0] = check.logs().one();
    for (count, degree) in erased.iter().enumerate() {
        let exponent = check.locator(degree.index());
        for j in (0..=count).rev() {
            let term = check.logs().scale(locator[j], exponent);
            locator[j + 1] ^= term;
        }
    }
}
