//! When other Python threads may run.

use crate::tuning::LEAST_SYMBOLS_WITHOUT_GIL;
use pyo3::{Python, marker::Ungil};

/// Does some work on so many symbols, without the GIL unless they are few.
#[inline]
pub fn run<T: Ungil>(py: Python<'_>, symbols: usize, work: impl Ungil + FnOnce() -> T) -> T {
    if symbols < LEAST_SYMBOLS_WITHOUT_GIL { work() } else { py.detach(work) }
}
