//! The codec in scalar arithmetic. It runs where there is no SIMD or no allocator, and is what the
//! fast paths are tested against.

use crate::Order;
use crate::algebra::Algebra;
use crate::symbol::Storage;
use crate::workspace::Problem;

/// The parity of `message`, by a shift register. Both are in the code's order.
pub fn parity<S: Storage>(algebra: &Algebra<S>, message: &[S], parity: &mut [S]) {
    parity.fill(S::default());
    for degree in (0..message.len()).rev() {
        shift_in(algebra, parity, message[algebra.place(message.len(), degree)]);
    }
    if algebra.params.order == Order::HighFirst {
        parity.reverse();
    }
}

/// One step of division by the generator. The remainder is lowest first.
#[inline]
pub fn shift_in<S: Storage>(algebra: &Algebra<S>, remainder: &mut [S], symbol: S) {
    let feedback = symbol ^ remainder[remainder.len() - 1];
    let (log, mut below) = (algebra.log(feedback), S::default());
    for (cell, &tap) in remainder.iter_mut().zip(algebra.generator()) {
        let term = if feedback.is_zero() {
            feedback
        } else {
            algebra.power(algebra.plus(log, tap.index()))
        };
        below = core::mem::replace(cell, below ^ term);
    }
}

/// The values of `polynomial`, which is in the code's order, at the generator's roots.
pub fn syndromes<S: Storage>(algebra: &Algebra<S>, polynomial: &[S], syndromes: &mut [S]) {
    for (j, syndrome) in syndromes.iter_mut().enumerate() {
        let coefficients = (0..polynomial.len())
            .rev()
            .map(|degree| polynomial[algebra.place(polynomial.len(), degree)]);
        *syndrome = algebra.value(coefficients, algebra.root(j));
    }
}

/// The Berlekamp-Massey algorithm, started from the erasures' locator. It gives the locator, lowest
/// coefficient first, unless that is longer than `reach`.
pub fn locator<'a, S: Storage>(
    algebra: &Algebra<S>,
    syndromes: &[S],
    (erased, reach): (&[S], usize),
    [locator, previous]: [&'a mut S::Row; 2],
) -> Option<&'a [S]> {
    let (locator, previous) = (S::fit(locator, reach + 1), S::fit(previous, reach + 1));
    locator.fill(S::default());
    locator[0] = algebra.power(0);
    for (count, degree) in erased.iter().enumerate() {
        for j in (0..=count).rev() {
            locator[j + 1] ^= algebra.scale(locator[j], degree.index());
        }
    }
    previous.copy_from_slice(locator);

    // `previous` is the locator as it was `shift` steps ago, when its discrepancy had this logarithm.
    let (mut len, mut shift, mut previous_log) = (erased.len(), 0, 0);
    for step in erased.len()..syndromes.len() {
        shift += 1;
        let discrepancy = convolve(algebra, &locator[..=len], &syndromes[..=step]);
        if discrepancy.is_zero() {
            continue;
        }
        let ratio = algebra.plus(algebra.log(discrepancy), algebra.order - previous_log);
        let longer = len.max(step + 1 + erased.len() - len);
        for j in (0..=Some(longer).filter(|&longer| longer <= reach)?).rev() {
            let old = locator[j];
            locator[j] ^=
                j.checked_sub(shift).map_or(S::default(), |j| algebra.scale(previous[j], ratio));
            previous[j] = if longer > len { old } else { previous[j] };
        }
        if longer > len {
            (len, shift, previous_log) = (longer, 0, algebra.log(discrepancy));
        }
    }
    Some(&locator[..=len])
}

/// The sum of `a[j]` times the j-th of `b` from its end.
pub fn convolve<S: Storage>(algebra: &Algebra<S>, a: &[S], b: &[S]) -> S {
    a.iter().zip(b.iter().rev()).fold(S::default(), |sum, (&a, &b)| sum ^ algebra.mul(a, b))
}

/// The degrees within the word at which `locator` vanishes, ascending.
pub fn roots<S: Storage>(algebra: &Algebra<S>, locator: &[S]) -> impl Iterator<Item = usize> {
    // Reversing the coefficients inverts the roots.
    (0..algebra.params.n).filter(|&degree| algebra.value(locator.iter().copied(), degree).is_zero())
}

/// Finds the errors by a search for roots and Forney's formula.
pub fn solve<S: Storage>(algebra: &Algebra<S>, problem: Problem<'_, S>) -> Option<()> {
    let Problem { remainder, erased, reach, found, scratch } = problem;
    let [values, current, previous, evaluator] = &mut scratch.rows;
    let values = S::fit(values, remainder.len());
    syndromes(algebra, remainder, values);
    let locator = locator(algebra, values, (erased, reach), [current, previous])?;

    let evaluator = S::fit(evaluator, locator.len() - 1);
    for (k, coefficient) in evaluator.iter_mut().enumerate() {
        *coefficient = convolve(algebra, &locator[k + 1..], values);
    }
    let mut count = 0;
    for degree in roots(algebra, locator) {
        let point = algebra.order - degree;
        let odd_terms = locator.iter().copied().skip(1).step_by(2).rev();
        let odd = algebra.scale(algebra.value(odd_terms, algebra.times(point, 2)), point);
        let value = algebra.value(evaluator.iter().copied().rev(), point);
        found.push(degree, algebra.error_value(degree, value, odd));
        count += 1;
    }
    (count == evaluator.len()).then_some(())
}
