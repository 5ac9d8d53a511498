//! `cyclotome.Dft`.

use crate::arguments::{self, NewArguments, Whole, whole};
use crate::arrays::{self, Array, Symbols};
use crate::errors::{InputTypeError, bad_input};
use crate::threads;
use cyclotome::{DftError, Field, Symbol};
use cyclotome_formats::text;
use numpy::{Element, PyArrayDescrMethods, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

const KEYWORDS: &[&str] = &["field", "len", "poly", "root"];

/// The transform `F[k] = sum of f[i] * root^(i*k)` over any GF(p^m) below 2^64. It is exact.
///
/// `field` is its size, as 243 or "3^5", and `len` must divide one less than that. An element or a
/// polynomial is the integer `sum of c[i] * p^i`. By default `poly` is MATLAB's up to GF(2^16) and
/// otherwise the least primitive one, and `root` is a power of the least primitive element.
#[pyclass(module = "cyclotome", frozen)]
pub struct Dft(cyclotome::Dft);

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Inverse,
}

#[pymethods]
impl Dft {
    #[new]
    #[pyo3(signature = (field, len, *, poly=None, root=None))]
    fn new(
        field: &Bound<'_, PyAny>,
        len: Whole<usize>,
        poly: Option<Whole<u128>>,
        root: Option<Whole<u64>>,
    ) -> PyResult<Self> {
        let size = match field.cast::<PyString>() {
            Ok(size) => size.to_string(),
            Err(_) => field.extract::<Whole<u64>>()?.0.to_string(),
        };
        let (p, m) = text::prime_power(&size).ok_or_else(|| {
            bad_input(format!("{size} is not a prime power below 2^64, such as 3^5 or 929"))
        })?;
        let plan = || {
            let field = match whole(poly) {
                Some(poly) => Field::with_poly(p, m, poly)?,
                None => Field::new(p, m)?,
            };
            match whole(root) {
                Some(root) => cyclotome::Dft::builder(&field, len.0).root(root).build(),
                None => cyclotome::Dft::new(&field, len.0),
            }
        };
        field.py().detach(plan).map(Self).map_err(bad_input)
    }

    /// Transforms each vector along the last axis of an array, and returns a new one of the same dtype.
    ///
    /// That is any unsigned one that holds the field. Bytes are vectors back to back, and give bytes.
    fn forward(&self, vectors: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.apply(Direction::Forward, vectors)
    }

    /// Undoes `forward`, the factor 1/n included.
    fn inverse(&self, vectors: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.apply(Direction::Inverse, vectors)
    }

    /// The number of elements in the field.
    #[getter]
    fn field(&self) -> u64 {
        self.0.field().size()
    }

    /// The symbols in a vector.
    #[getter]
    fn len(&self) -> usize {
        self.0.len()
    }

    /// The field's polynomial.
    #[getter]
    fn poly(&self) -> u128 {
        self.0.field().poly()
    }

    /// The root of unity.
    #[getter]
    fn root(&self) -> u64 {
        self.0.root()
    }

    /// The method that it took, such as "kernel" or "bluestein".
    #[getter]
    fn method(&self) -> &'static str {
        self.0.method().name()
    }

    fn __getnewargs_ex__<'py>(this: &Bound<'py, Self>) -> PyResult<NewArguments<'py>> {
        arguments::of(this, KEYWORDS)
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        arguments::call_of(this, KEYWORDS)
    }
}

impl Dft {
    fn apply(&self, direction: Direction, vectors: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let width = match vectors.cast::<PyUntypedArray>() {
            Ok(array) if array.dtype().kind() == b'u' => array.dtype().itemsize(),
            _ => 1,
        };
        // A narrower array than the field needs is thus refused for its dtype.
        let needed = (self.field() - 1).ilog2() as usize / 8 + 1;
        match width.max(needed) {
            1 => self.apply_on::<u8>(direction, vectors),
            2 => self.apply_on::<u16>(direction, vectors),
            3 | 4 => self.apply_on::<u32>(direction, vectors),
            _ => self.apply_on::<u64>(direction, vectors),
        }
    }

    fn apply_on<S: Symbol + Element>(
        &self,
        direction: Direction,
        vectors: &Bound<'_, PyAny>,
    ) -> PyResult<Py<PyAny>> {
        match Symbols::<S>::of("vectors", vectors)? {
            Symbols::Array(array) => self.on_array(direction, &array),
            Symbols::Bytes(bytes) if size_of::<S>() == 1 => self.on_bytes(direction, &bytes),
            Symbols::Bytes(_) => Err(InputTypeError::new_err(format!(
                "a field of {} elements does not fit in bytes; give an array of {}",
                self.field(),
                S::get_dtype(vectors.py())
            ))),
        }
    }

    fn on_bytes(&self, direction: Direction, bytes: &Bound<'_, PyBytes>) -> PyResult<Py<PyAny>> {
        let result = PyBytes::new_with(bytes.py(), bytes.as_bytes().len(), |symbols| {
            symbols.copy_from_slice(bytes.as_bytes());
            self.in_place(bytes.py(), direction, symbols).map_err(bad_input)
        });
        Ok(result?.into_any().unbind())
    }

    fn on_array<S: Symbol + Element>(
        &self,
        direction: Direction,
        vectors: &Array<'_, S>,
    ) -> PyResult<Py<PyAny>> {
        arrays::leading("vectors", vectors, self.len(), "symbols")?;
        let result = arrays::copy(vectors)?;
        self.in_place(vectors.py(), direction, result.try_readwrite()?.as_slice_mut()?)
            .map_err(bad_input)?;
        Ok(result.into_any().unbind())
    }

    fn in_place<S: Symbol + Send>(
        &self,
        py: Python<'_>,
        direction: Direction,
        symbols: &mut [S],
    ) -> Result<(), DftError> {
        threads::run(py, symbols.len(), || match direction {
            Direction::Forward => self.0.forward_batch(symbols),
            Direction::Inverse => self.0.inverse_batch(symbols),
        })
    }
}
