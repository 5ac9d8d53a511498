//! The argument `erasures`.

use crate::arrays::{self, Array};
use cyclotome::rs::Options;
use numpy::{PyArrayDyn, PyUntypedArrayMethods};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList};

pub enum Erasures {
    /// Positions in every word.
    Listed(Vec<usize>),
    /// A flag for each symbol.
    Mask(Vec<bool>),
}

impl Erasures {
    /// For symbols whose last axis has `len`, in words of `n`.
    #[inline]
    pub fn of(
        given: Option<&Bound<'_, PyAny>>,
        leading: &[usize],
        len: usize,
        n: usize,
    ) -> PyResult<Self> {
        let Some(given) = given else { return Ok(Self::Listed(Vec::new())) };
        if let Ok(mask) = given.cast_exact::<PyArrayDyn<bool>>()
            && mask.shape().split_last() == Some((&len, leading))
        {
            return Self::mask(mask);
        }
        if let Some(positions) = Self::plain_list(given, len.min(n)) {
            return Ok(Self::Listed(positions));
        }
        let shape = [leading, &[len]].concat();
        let converted = arrays::conversion(given.py(), "erasures")?.call1((given, shape, n))?;
        match converted.cast() {
            Ok(mask) => Self::mask(mask),
            Err(_) => converted.extract().map(Self::Listed),
        }
    }

    /// The positions of a list of ints that is too short to be a mask for a word of `len`.
    fn plain_list(given: &Bound<'_, PyAny>, len: usize) -> Option<Vec<usize>> {
        let list = given.cast_exact::<PyList>().ok().filter(|list| list.len() < len)?;
        list.iter().map(|item| item.cast_exact::<PyInt>().ok()?.extract().ok()).collect()
    }

    /// It is read as bytes, since NumPy's true may be any that is not zero, and Rust's may not.
    fn mask(mask: &Array<'_, bool>) -> PyResult<Self> {
        let bytes = mask.call_method0(intern!(mask.py(), "tobytes"))?.cast_into::<PyBytes>()?;
        Ok(Self::Mask(bytes.as_bytes().iter().map(|&byte| byte != 0).collect()))
    }

    #[inline]
    pub fn options(&self) -> Options<'_> {
        match self {
            Self::Listed(positions) => Options::new().erasures(positions),
            Self::Mask(flags) => Options::new().mask(flags),
        }
    }
}
