//! The codec in scalar arithmetic. It runs where there is no SIMD or no allocator, and is what the
//! fast paths are tested against.

use crate::definition::Definition;
use cyclotome_codes::Order;
use cyclotome_field::Exponent;
use cyclotome_locator::{Problem, Uncorrectable};
use cyclotome_simd::Symbol;

/// The parity of `message`, by a shift register. Both are in the code's order.
pub fn parity<S: Symbol>(code: &Definition<S>, message: &[S], parity: &mut [S]) {
    parity.fill(S::ZERO);
    for degree in (0..message.len()).rev() {
        shift_in(code, parity, message[code.place(message.len(), degree)]);
    }
    if code.params.order == Order::HighFirst {
        parity.reverse();
    }
}

/// One step of division by the generator: `remainder * z + symbol * z^r`, reduced. The remainder is
/// lowest first.
#[inline]
pub fn shift_in<S: Symbol>(code: &Definition<S>, remainder: &mut [S], symbol: S) {
    let logs = code.logs();
    let feedback = symbol ^ remainder[remainder.len() - 1];
    let mut below = S::ZERO;
    for (cell, &tap) in remainder.iter_mut().zip(code.generator()) {
        let term = logs.scale(feedback, Exponent::from_stored(tap));
        below = core::mem::replace(cell, below ^ term);
    }
}

/// The values of `polynomial`, which is in the code's order, at the generator's roots.
pub fn syndromes<S: Symbol>(code: &Definition<S>, polynomial: &[S], syndromes: &mut [S]) {
    let len = polynomial.len();
    for (syndrome, root) in syndromes.iter_mut().zip(code.check.roots()) {
        let highest_first = (0..len).rev().map(|degree| polynomial[code.place(len, degree)]);
        *syndrome = code.logs().value(highest_first, root);
    }
}

/// Finds the errors of a word from its remainder, which has the same syndromes.
pub fn solve<S: Symbol>(
    code: &Definition<S>,
    remainder: &[S],
    problem: Problem<'_, S>,
) -> Result<(), Uncorrectable> {
    cyclotome_locator::plain::solve(&code.check, problem, |out| syndromes(code, remainder, out))
}
