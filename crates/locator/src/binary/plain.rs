//! The two costly steps in scalar arithmetic. They run where there is no SIMD, and are what the others
//! are tested against.

use crate::plain::shortest_recurrence;
use crate::problem::Uncorrectable;
use cyclotome_field::{Exponent, Logarithms};
use cyclotome_simd::Buffer;

/// Writes the locator, highest coefficient first, and returns its degree.
pub fn locator(
    logs: &Logarithms<u16>,
    syndromes: &[u16],
    reversed: &mut [u16],
    [locator, previous]: &mut [Buffer<u16>; 2],
) -> Result<usize, Uncorrectable> {
    let locator = shortest_recurrence(logs, syndromes, locator, previous)?;
    for (target, &coefficient) in reversed.iter_mut().zip(locator.iter().rev()) {
        *target = coefficient;
    }
    Ok(locator.len() - 1)
}

/// Chien's search over `len` degrees, until `roots` is full. From each to the next, term j of the
/// polynomial gains a factor `x^j`.
pub fn search(
    logs: &Logarithms<u16>,
    len: usize,
    polynomial: &[u16],
    roots: &mut [u16],
    buffer: &mut Buffer<u16>,
) -> usize {
    // Each term that is not zero, as its logarithm and j.
    let terms = buffer.fit(2 * polynomial.len()).as_chunks_mut::<2>().0;
    let mut count = 0;
    for (j, &coefficient) in polynomial.iter().enumerate().skip(1) {
        terms[count] = [logs.log(coefficient).stored(), j as u16];
        count += usize::from(coefficient != 0);
    }

    let mut found = 0;
    for point in logs.progression(Exponent::ZERO, Exponent::ONE).take(len) {
        let mut value = polynomial[0];
        for [log, j] in &mut terms[..count] {
            let exponent = Exponent::from_stored(*log);
            value ^= logs.power(exponent);
            *log = logs.sum(exponent, Exponent::from_stored(*j)).stored();
        }
        if value == 0 {
            roots[found] = logs.power(point);
            found += 1;
            if found == roots.len() {
                break;
            }
        }
    }
    found
}
