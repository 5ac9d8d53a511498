//! The one loop of `cyclotome.reedsolo` that NumPy would make slow.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use std::collections::BTreeMap;

/// reedsolo's errata, for words of `n` symbols that were `received` and have been `corrected`. Symbols
/// and the result's positions are `width` bytes each, little-endian.
///
/// Each word in turn has its positions: those that were `erased` in their given order, and then its errors
/// from last to first. The erased ones are distinct, and count from the first word's start.
#[pyfunction]
pub fn errata<'py>(
    py: Python<'py>,
    received: &[u8],
    corrected: &[u8],
    n: usize,
    width: usize,
    erased: Vec<usize>,
) -> Bound<'py, PyBytes> {
    let mut erased_by_word: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for position in erased {
        erased_by_word.entry(position / n).or_default().push(position % n);
    }
    let (mut errata, mut positions) = (Vec::new(), Vec::new());
    let words = received.chunks(n * width).zip(corrected.chunks(n * width));
    for (word, (received, corrected)) in words.enumerate() {
        let erased = erased_by_word.remove(&word).unwrap_or_default();
        changes(received, corrected, width, &mut positions);
        let errors = positions.iter().rev().filter(|position| !erased.contains(position));
        for position in erased.iter().chain(errors) {
            errata.extend(position.to_le_bytes().into_iter().take(width));
        }
    }
    PyBytes::new(py, &errata)
}

/// Lists the positions at which two words differ, ascending.
fn changes(before: &[u8], after: &[u8], width: usize, positions: &mut Vec<usize>) {
    positions.clear();
    if before == after {
        return;
    }
    // Every position is written and only a change is kept, as a branch on it could not be predicted.
    positions.resize(before.len() + 1, 0);
    let mut count = 0;
    for (at, (before, after)) in before.iter().zip(after).enumerate() {
        positions[count] = at >> (width - 1);
        count += usize::from(before != after);
    }
    positions.truncate(count);
    positions.dedup();
}
