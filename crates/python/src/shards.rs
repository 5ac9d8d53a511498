//! `cyclotome.Shards`.

use crate::arguments::{self, NewArguments, Whole, named};
use crate::arrays::{self, Array};
use crate::errors::{UncorrectableError, bad_input};
use crate::threads;
use cyclotome::shards::{self, Error, Matrix};
use numpy::{PyArrayMethods, PyUntypedArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use std::collections::BTreeSet;

const KEYWORDS: &[&str] = &["k", "r", "matrix"];

const MATRICES: [(&str, Matrix); 3] = [
    ("vandermonde", Matrix::Vandermonde),
    ("cauchy", Matrix::Cauchy),
    ("leopard16", Matrix::Leopard16),
];

/// An erasure code with `k` data shards and `r` parity shards, of which any k give back the rest.
///
/// `matrix` says whose parity it has: "vandermonde" for Backblaze's and klauspost's, "cauchy" for
/// ISA-L's, or "leopard16" for reed-solomon-simd's. The default is the first, or above 256 shards the last.
///
/// Shards are a list of bytes of one length, which gives a list, or a uint8 array of the shape
/// (..., shards, length), which gives a new array. They are numbered from 0, the data first.
#[pyclass(module = "cyclotome", frozen)]
pub struct Shards(shards::Shards);

type List<'py> = Vec<Option<Bound<'py, PyBytes>>>;

enum Stripes<'py> {
    List(List<'py>),
    Array(Array<'py, u8>),
}

#[pymethods]
impl Shards {
    #[new]
    #[pyo3(signature = (k, r, *, matrix=None))]
    fn new(
        py: Python<'_>,
        k: Whole<usize>,
        r: Whole<usize>,
        matrix: Option<&str>,
    ) -> PyResult<Self> {
        let matrix = match matrix {
            Some(name) => named("matrix", name, MATRICES)?,
            None => Matrix::for_counts(k.0, r.0),
        };
        py.detach(|| shards::Shards::with_matrix(k.0, r.0, matrix)).map(Self).map_err(raised)
    }

    /// Takes the k data shards, and returns those and then the r of parity.
    fn encode(&self, data: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        match Stripes::of("data", data, self.k())? {
            Stripes::List(list) => self.encode_list(data.py(), list),
            Stripes::Array(array) => self.encode_array(&array),
        }
    }

    /// Takes all k + r shards, and returns them with up to r rebuilt: those that are None, and those
    /// that `lost` lists or masks. It trusts the others. With more, it raises `UncorrectableError`.
    #[pyo3(signature = (shards, lost=None))]
    fn repair(
        &self,
        shards: &Bound<'_, PyAny>,
        lost: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Py<PyAny>> {
        let lost = self.indices(lost)?;
        match Stripes::of("shards", shards, self.count())? {
            Stripes::List(list) => self.repair_list(shards.py(), without(list, &lost)),
            Stripes::Array(array) => {
                let plan = shards.py().detach(|| self.0.plan(&lost)).map_err(raised)?;
                self.mend_array(&array, |stripe| plan.repair(stripe))
            }
        }
    }

    /// Does what `repair` does, and also finds and mends shards that are silently wrong. It returns the
    /// shards, and a list of the indices of those.
    ///
    /// It succeeds whenever `2 * wrong + lost <= r`. Heavier damage most often raises
    /// `UncorrectableError`, but can be miscorrected.
    #[pyo3(signature = (shards, lost=None))]
    fn correct(
        &self,
        shards: &Bound<'_, PyAny>,
        lost: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<(Py<PyAny>, Vec<usize>)> {
        let lost = self.indices(lost)?;
        match Stripes::of("shards", shards, self.count())? {
            Stripes::List(list) => self.correct_list(shards.py(), without(list, &lost)),
            Stripes::Array(array) => {
                let mut wrong = BTreeSet::new();
                let mended = self.mend_array(&array, |stripe| {
                    self.0.correct(stripe, &lost).map(|found| wrong.extend(found))
                })?;
                Ok((mended, wrong.into_iter().collect()))
            }
        }
    }

    /// The number of data shards.
    #[getter]
    fn k(&self) -> usize {
        self.0.k()
    }

    /// The number of parity shards.
    #[getter]
    fn r(&self) -> usize {
        self.0.r()
    }

    /// Whose parity it has.
    #[getter]
    fn matrix(&self) -> &'static str {
        MATRICES.iter().find(|named| named.1 == self.0.matrix()).expect("each has a name").0
    }

    fn __getnewargs_ex__<'py>(this: &Bound<'py, Self>) -> PyResult<NewArguments<'py>> {
        arguments::of(this, KEYWORDS)
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        arguments::call_of(this, KEYWORDS)
    }
}

impl Shards {
    fn count(&self) -> usize {
        self.k() + self.r()
    }

    fn size_of_stripe(&self, list: &List<'_>) -> usize {
        let len = list.iter().flatten().next().map_or(0, |shard| shard.as_bytes().len());
        len.saturating_mul(self.count())
    }

    fn indices(&self, lost: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<usize>> {
        let Some(lost) = lost else { return Ok(Vec::new()) };
        arrays::conversion(lost.py(), "lost")?.call1((lost, self.count()))?.extract()
    }

    fn encode_list<'py>(&self, py: Python<'py>, mut list: List<'py>) -> PyResult<Py<PyAny>> {
        let data: Option<Vec<&[u8]>> = borrowed(&list).into_iter().collect();
        let data = data.ok_or_else(|| bad_input("a data shard is None, but all are needed"))?;
        let mut parity = vec![vec![0; data[0].len()]; self.r()];
        threads::run(py, self.size_of_stripe(&list), || self.0.encode(&data, &mut parity))
            .map_err(raised)?;
        list.extend(parity.into_iter().map(|shard| Some(PyBytes::new(py, &shard))));
        list.into_py_any(py)
    }

    fn encode_array(&self, data: &Array<'_, u8>) -> PyResult<Py<PyAny>> {
        let shape = data.shape().to_vec();
        let [ref leading @ .., _, len] = shape[..] else {
            unreachable!("it has two axes at least")
        };
        let result = arrays::empty::<u8>(data.py(), leading, &[self.count(), len])?;
        let data = arrays::readable(data)?;
        let mut given = data.as_slice()?.chunks(len.max(1));
        self.each_stripe(&result, |stripe| {
            let (data, parity) = stripe.split_at_mut(self.k());
            data.iter_mut().zip(&mut given).for_each(|(shard, given)| shard.copy_from_slice(given));
            self.0.encode(data, parity)
        })?;
        Ok(result.into_any().unbind())
    }

    fn repair_list<'py>(&self, py: Python<'py>, mut list: List<'py>) -> PyResult<Py<PyAny>> {
        let shards = borrowed(&list);
        let rebuilt = threads::run(py, self.size_of_stripe(&list), || self.0.rebuild(&shards));
        let gaps = list.iter_mut().filter(|shard| shard.is_none());
        for (gap, shard) in gaps.zip(rebuilt.map_err(raised)?) {
            *gap = Some(PyBytes::new(py, &shard));
        }
        list.into_py_any(py)
    }

    fn correct_list<'py>(
        &self,
        py: Python<'py>,
        mut list: List<'py>,
    ) -> PyResult<(Py<PyAny>, Vec<usize>)> {
        let given = borrowed(&list);
        let lost: Vec<usize> = (0..given.len()).filter(|&at| given[at].is_none()).collect();
        let len = given.iter().flatten().next().map_or(0, |shard| shard.len());
        let mut shards: Vec<Vec<u8>> = Vec::new();
        let wrong = threads::run(py, self.size_of_stripe(&list), || {
            shards.extend(given.iter().map(|shard| shard.map_or_else(|| vec![0; len], Vec::from)));
            self.0.correct(&mut shards, &lost)
        });
        let wrong = wrong.map_err(raised)?;
        for &at in lost.iter().chain(&wrong) {
            list[at] = Some(PyBytes::new(py, &shards[at]));
        }
        Ok((list.into_py_any(py)?, wrong))
    }

    /// A copy of `shards`, after `mend` has had each stripe of it.
    fn mend_array(
        &self,
        shards: &Array<'_, u8>,
        mend: impl FnMut(&mut [&mut [u8]]) -> Result<(), Error> + Send,
    ) -> PyResult<Py<PyAny>> {
        let result = arrays::copy(shards)?;
        self.each_stripe(&result, mend)?;
        Ok(result.into_any().unbind())
    }

    fn each_stripe(
        &self,
        stripes: &Array<'_, u8>,
        mut work: impl FnMut(&mut [&mut [u8]]) -> Result<(), Error> + Send,
    ) -> PyResult<()> {
        let len = stripes.shape()[stripes.ndim() - 1].max(1);
        let mut bytes = stripes.try_readwrite()?;
        let bytes = bytes.as_slice_mut()?;
        let result = threads::run(stripes.py(), bytes.len(), || {
            let mut stripes = bytes.chunks_mut(self.count() * len);
            stripes.try_for_each(|stripe| work(&mut stripe.chunks_mut(len).collect::<Vec<_>>()))
        });
        result.map_err(raised)
    }
}

impl<'py> Stripes<'py> {
    /// The argument `name`, which must have `count` shards in a stripe.
    fn of(name: &str, given: &Bound<'py, PyAny>, count: usize) -> PyResult<Self> {
        let converted = arrays::conversion(given.py(), "shards")?.call1((name, given, count))?;
        match converted.cast_exact() {
            Ok(array) => Ok(Self::Array(array.clone())),
            Err(_) => converted.extract().map(Self::List),
        }
    }
}

fn without<'py>(mut list: List<'py>, lost: &[usize]) -> List<'py> {
    lost.iter().for_each(|&at| list[at] = None);
    list
}

fn borrowed<'a>(list: &'a List<'_>) -> Vec<Option<&'a [u8]>> {
    list.iter().map(|shard| shard.as_ref().map(|bytes| bytes.as_bytes())).collect()
}

fn raised(error: Error) -> PyErr {
    match error {
        Error::TooManyLost { .. } | Error::Uncorrectable { .. } => {
            UncorrectableError::new_err(error.to_string())
        }
        _ => bad_input(error),
    }
}
