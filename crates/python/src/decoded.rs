//! What a decoder returns.

use crate::{arrays, tuning};
use numpy::{Element, PyArray1, PyArrayDescrMethods, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::sync::PyOnceLock;

/// What `decode` found. A word that failed is as it was received, so look at `failures`.
#[pyclass(module = "cyclotome", frozen, get_all, generic)]
pub struct Decoded {
    /// The message of each word: bytes for bytes, and for an array, one of the shape (..., k).
    messages: Py<PyAny>,
    /// For each word, the number of symbols that were changed, or -1 if it failed.
    ///
    /// It is an int32 array of the words' leading shape. For bytes it has one axis.
    corrected: Py<PyAny>,
    /// The whole words, with their parity.
    words: Py<PyAny>,
}

/// An entry of `corrected`.
pub fn count(corrected: Option<usize>) -> i32 {
    corrected.map_or(-1, |count| count as i32)
}

/// A `numpy.int32`. The usual ones are kept, as making one takes longer than decoding a clean word.
fn scalar(py: Python<'_>, count: i32) -> PyResult<Bound<'_, PyAny>> {
    static KEPT: [PyOnceLock<Py<PyAny>>; tuning::KEPT_SCALARS] = [const { PyOnceLock::new() }; _];
    let make = || Ok(i32::get_dtype(py).typeobj().call1((count,))?.unbind());
    let scalar = match KEPT.get((count + 1) as usize) {
        Some(kept) => kept.get_or_try_init(py, make).map(|kept| kept.clone_ref(py)),
        None => make(),
    };
    scalar.map(|scalar| scalar.into_bound(py))
}

/// The words of a stream, gathered as a codec shows them.
pub struct Gathered {
    pub messages: Vec<u8>,
    pub counts: Vec<i32>,
    pub words: Vec<u8>,
}

impl Gathered {
    /// With room for a stream of `len` bytes.
    #[inline]
    pub fn with_room(len: usize) -> PyResult<Self> {
        Ok(Self { messages: arrays::buffer(len)?, counts: Vec::new(), words: arrays::buffer(len)? })
    }

    #[inline]
    pub fn push(&mut self, message: &[u8], corrected: Option<usize>, word: &[u8]) {
        self.messages.extend_from_slice(message);
        self.counts.push(count(corrected));
        self.words.extend_from_slice(word);
    }
}

impl Decoded {
    pub fn of_bytes(py: Python<'_>, found: &Gathered) -> PyResult<Self> {
        let messages = arrays::bytes(py, &found.messages)?;
        let corrected = PyArray1::from_slice(py, &found.counts).into_any().unbind();
        Ok(Self::new(messages, corrected, arrays::bytes(py, &found.words)?))
    }

    /// `leading` is the shape of the counts.
    pub fn of_arrays(
        messages: Py<PyAny>,
        counts: Vec<i32>,
        leading: &[usize],
        words: Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let py = words.py();
        let corrected = match leading {
            // One word has a scalar, as NumPy's own reductions give.
            [] => scalar(py, counts[0])?,
            _ => PyArray1::from_vec(py, counts).reshape(leading)?.into_any(),
        };
        Ok(Self::new(messages, corrected.unbind(), words.unbind()))
    }
}

#[pymethods]
impl Decoded {
    #[new]
    fn new(messages: Py<PyAny>, corrected: Py<PyAny>, words: Py<PyAny>) -> Self {
        Self { messages, corrected, words }
    }

    /// The number of words that failed.
    #[getter]
    fn failures(&self, py: Python<'_>) -> PyResult<usize> {
        self.corrected.bind(py).rich_compare(0, CompareOp::Lt)?.call_method0("sum")?.extract()
    }

    fn __getnewargs__(&self) -> (&Py<PyAny>, &Py<PyAny>, &Py<PyAny>) {
        (&self.messages, &self.corrected, &self.words)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let (messages, corrected) = (self.messages.bind(py), self.corrected.bind(py));
        Ok(format!("Decoded(messages={}, corrected={})", messages.repr()?, corrected.repr()?))
    }
}
