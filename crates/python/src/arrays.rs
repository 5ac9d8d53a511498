//! A caller's symbols, as bytes or as a NumPy array with a word along its last axis.

use crate::errors::bad_input;
use numpy::{Element, PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyBytes, PySlice, PyTuple};
use pyo3::{IntoPyObjectExt, intern};
use std::ops::Range;

pub type Array<'py, S> = Bound<'py, PyArrayDyn<S>>;

pub enum Symbols<'py, S> {
    Bytes(Bound<'py, PyBytes>),
    Array(Array<'py, S>),
}

impl<'py, S: Element> Symbols<'py, S> {
    /// `name` is the argument's, for messages.
    #[inline]
    pub fn of(name: &str, given: &Bound<'py, PyAny>) -> PyResult<Self> {
        Self::as_they_are(given).map_or_else(|| Self::converted(name, given), Ok)
    }

    #[inline]
    fn as_they_are(given: &Bound<'py, PyAny>) -> Option<Self> {
        if let Ok(bytes) = given.cast::<PyBytes>() {
            return Some(Self::Bytes(bytes.clone()));
        }
        given.cast_exact().ok().map(|array| Self::Array(array.clone()))
    }

    fn converted(name: &str, given: &Bound<'py, PyAny>) -> PyResult<Self> {
        let py = given.py();
        let converted = if given.is_instance_of::<PyByteArray>() {
            py.get_type::<PyBytes>().call1((given,))?
        } else {
            conversion(py, "symbols")?.call1((name, given, S::get_dtype(py)))?
        };
        Ok(Self::as_they_are(&converted).expect("`symbols` gives bytes or the dtype"))
    }
}

/// A function of python/cyclotome/_convert.py.
pub fn conversion<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    static MODULE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    MODULE.import(py, "cyclotome", "_convert")?.getattr(name)
}

/// The shape before the last axis, whose length must be `len`. `unit` is what that counts.
/// It is a copy, as Python code can reshape the array.
#[inline]
pub fn leading<S: Element>(
    name: &str,
    array: &Array<'_, S>,
    len: usize,
    unit: &str,
) -> PyResult<Vec<usize>> {
    match array.shape().split_last() {
        Some((&last, leading)) if last == len => Ok(leading.to_vec()),
        _ => Err(bad_input(format!(
            "{name} has the shape {}, but its last axis must have {len} {unit}",
            PyTuple::new(array.py(), array.shape())?
        ))),
    }
}

/// The array in C's order. It is copied only if it is not.
#[inline]
pub fn readable<'py, S: Element>(array: &Array<'py, S>) -> PyResult<PyReadonlyArrayDyn<'py, S>> {
    if array.is_c_contiguous() && array.is_aligned() {
        return Ok(array.try_readonly()?);
    }
    Ok(copy(array)?.try_readonly()?)
}

/// A copy in C's order.
#[inline]
pub fn copy<'py, S: Element>(array: &Array<'py, S>) -> PyResult<Array<'py, S>> {
    Ok(array.call_method0(intern!(array.py(), "copy"))?.cast_into()?)
}

/// A new array, all of which the caller must write. Its shape is the two parts together.
///
/// NumPy is asked, and not rust-numpy, which panics where that raises a `MemoryError`.
#[inline]
pub fn empty<'py, S: Element>(
    py: Python<'py>,
    leading: &[usize],
    last: &[usize],
) -> PyResult<Array<'py, S>> {
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let shape = PyTuple::new(py, [leading, last].concat())?;
    Ok(EMPTY.import(py, "numpy", "empty")?.call1((shape, S::get_dtype(py)))?.cast_into()?)
}

/// The index that gives a view of some positions of every word.
pub fn index_of(py: Python<'_>, positions: Range<usize>) -> PyResult<Py<PyAny>> {
    let slice = PySlice::new(py, positions.start as isize, positions.end as isize, 1);
    (py.Ellipsis(), slice).into_py_any(py)
}

/// An empty vector with room for a result, or a `MemoryError`.
#[inline]
pub fn buffer(len: usize) -> PyResult<Vec<u8>> {
    let mut buffer = Vec::new();
    buffer.try_reserve_exact(len).map_err(|_| PyMemoryError::new_err(format!("{len} bytes")))?;
    Ok(buffer)
}

/// A copy for Python, or a `MemoryError`, where `PyBytes::new` would panic.
#[inline]
pub fn bytes(py: Python<'_>, bytes: &[u8]) -> PyResult<Py<PyAny>> {
    let copy = PyBytes::new_with(py, bytes.len(), |copy| {
        copy.copy_from_slice(bytes);
        Ok(())
    });
    Ok(copy?.into_any().unbind())
}
