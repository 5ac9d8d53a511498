//! `cyclotome.ReedSolomon`.

use crate::arguments::{self, NewArguments, Whole, named, whole};
use crate::arrays::{self, Array, Symbols};
use crate::decoded::{self, Decoded, Gathered};
use crate::{erasures::Erasures, errors::bad_input, threads};
use cyclotome::rs::presets::{self, ResizeError};
use cyclotome::rs::{AnyCode, Basis, Code, Codec, Error, Order, Outcome, Params, Symbol};
use numpy::{Element, PyArrayDescr, PyArrayMethods};
use pyo3::prelude::*;

const KEYWORDS: &[&str] = &["poly", "fcr", "n", "k", "prim", "alpha", "basis", "order"];

/// A systematic Reed-Solomon code over GF(2^m), for m from 2 to 16.
///
/// Name a standard one, as in `ReedSolomon("dvb")`. `n` or `k` alone then shortens it, and a
/// barcode needs both. Or give `poly`, `fcr`, `n` and `k`, for the generator whose roots are
/// `alpha^(prim * (fcr + i))`. By default `prim` is 1 and `alpha` is x.
///
/// `basis` is "conventional" or "ccsds-dual". `order` is "high-first", which is the message and then
/// the parity, or its mirror image "low-first".
#[pyclass(module = "cyclotome", frozen)]
pub struct ReedSolomon {
    codec: Codec,
    /// It takes an array of words to their messages.
    message_index: Py<PyAny>,
}

#[pymethods]
impl ReedSolomon {
    #[new]
    #[pyo3(signature = (
        name=None, *, poly=None, fcr=None, n=None, k=None, prim=None, alpha=None, basis=None, order=None
    ))]
    #[allow(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        py: Python<'_>,
        name: Option<&str>,
        poly: Option<Whole<u32>>,
        fcr: Option<Whole<u32>>,
        n: Option<Whole<usize>>,
        k: Option<Whole<usize>>,
        prim: Option<Whole<u32>>,
        alpha: Option<Whole<u32>>,
        basis: Option<&str>,
        order: Option<&str>,
    ) -> PyResult<Self> {
        let has_own_roots = poly.or(fcr).or(prim).or(alpha).is_some();
        let params = match (name, whole(poly), whole(fcr), whole(n), whole(k)) {
            (Some(_), ..) if has_own_roots || basis.or(order).is_some() => {
                return Err(bad_input("a standard code takes only n and k beside its name"));
            }
            (Some(name), .., n, k) => preset(name, n, k)?,
            (None, Some(poly), Some(fcr), Some(n), Some(k)) => {
                let mut params = Params::new(poly, fcr, n, k).with_prim(whole(prim).unwrap_or(1));
                params.alpha = whole(alpha);
                laid_out(params, basis, order)?
            }
            _ => {
                return Err(bad_input(
                    "name a code, as in ReedSolomon(\"dvb\"), or give all of poly, fcr, n and k; \
                     fcr has no default, as libraries disagree",
                ));
            }
        };
        let codec = threads::run(py, params.n, || Codec::new(params, 1)).map_err(bad_input)?;
        Ok(Self { codec, message_index: arrays::index_of(py, params.message())? })
    }

    /// The names of the standard codes.
    #[staticmethod]
    fn names() -> Vec<&'static str> {
        presets::ALL.iter().map(|preset| preset.0).collect()
    }

    /// Adds parity to messages.
    ///
    /// An array of the shape (..., k) and the code's `dtype` gives one of (..., n). Bytes of any length
    /// give bytes: they are cut into messages, and a last short one gives a shortened word. Above
    /// GF(2^8), a symbol is two of them, little-endian.
    fn encode(&self, messages: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        match self.codec.code() {
            AnyCode::Narrow(code) => self.encode_on(code, messages),
            AnyCode::Wide(code) => self.encode_on(code, messages),
        }
    }

    /// Corrects words, which are an array or bytes as `encode` gives them, and returns a `Decoded`.
    ///
    /// `erasures` is a bool array with a flag for each symbol, or a list of the positions that are erased
    /// in every word. A word is corrected if `2 * errors + erasures <= n - k`, and its errors are no
    /// more than `max_errors`. Any other fails, and raises nothing.
    #[pyo3(signature = (words, erasures=None, *, max_errors=None))]
    fn decode(
        &self,
        words: &Bound<'_, PyAny>,
        erasures: Option<&Bound<'_, PyAny>>,
        max_errors: Option<Whole<usize>>,
    ) -> PyResult<Decoded> {
        let max_errors = whole(max_errors).unwrap_or(usize::MAX);
        match self.codec.code() {
            AnyCode::Narrow(code) => self.decode_on(code, words, erasures, max_errors),
            AnyCode::Wide(code) => self.decode_on(code, words, erasures, max_errors),
        }
    }

    /// The symbols in a word.
    #[getter]
    fn n(&self) -> usize {
        self.codec.params().n
    }

    /// The symbols in a message.
    #[getter]
    fn k(&self) -> usize {
        self.codec.params().k
    }

    /// The bits in a symbol.
    #[getter]
    fn m(&self) -> u32 {
        self.codec.params().poly.ilog2()
    }

    /// The type of its arrays: uint8, or uint16 above GF(2^8).
    #[getter]
    fn dtype<'py>(&self, py: Python<'py>) -> Bound<'py, PyArrayDescr> {
        match self.codec.code() {
            AnyCode::Narrow(_) => u8::get_dtype(py),
            AnyCode::Wide(_) => u16::get_dtype(py),
        }
    }

    /// The field's polynomial.
    #[getter]
    fn poly(&self) -> u32 {
        self.codec.params().poly
    }

    /// The first consecutive root.
    #[getter]
    fn fcr(&self) -> u32 {
        self.codec.params().fcr
    }

    /// The step between roots.
    #[getter]
    fn prim(&self) -> u32 {
        self.codec.params().prim
    }

    /// The element whose powers are the roots, or None for x.
    #[getter]
    fn alpha(&self) -> Option<u32> {
        self.codec.params().alpha
    }

    /// How a symbol's bits stand for an element.
    #[getter]
    fn basis(&self) -> &'static str {
        self.codec.params().basis.name()
    }

    /// Which end of the polynomial comes first.
    #[getter]
    fn order(&self) -> &'static str {
        self.codec.params().order.name()
    }

    fn __getnewargs_ex__<'py>(this: &Bound<'py, Self>) -> PyResult<NewArguments<'py>> {
        arguments::of(this, KEYWORDS)
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        arguments::call_of(this, KEYWORDS)
    }
}

impl ReedSolomon {
    fn encode_on<S: Symbol + Element>(
        &self,
        code: &Code<S>,
        messages: &Bound<'_, PyAny>,
    ) -> PyResult<Py<PyAny>> {
        let py = messages.py();
        match Symbols::of("messages", messages)? {
            Symbols::Array(messages) => Ok(encode_array(code, &messages)?.into_any().unbind()),
            Symbols::Bytes(data) => {
                let data = data.as_bytes();
                let words = data.len().div_ceil(self.codec.message_bytes());
                let len = words.saturating_mul(self.codec.frame_bytes());
                let mut sent = arrays::buffer(len)?;
                threads::run(py, len, || self.codec.encode(data, &mut sent)).map_err(bad_input)?;
                arrays::bytes(py, &sent)
            }
        }
    }

    fn decode_on<S: Symbol + Element>(
        &self,
        code: &Code<S>,
        words: &Bound<'_, PyAny>,
        erasures: Option<&Bound<'_, PyAny>>,
        max_errors: usize,
    ) -> PyResult<Decoded> {
        let (py, n) = (words.py(), code.params().n);
        match Symbols::of("words", words)? {
            Symbols::Array(words) => self.decode_array(code, &words, erasures, max_errors),
            Symbols::Bytes(received) => {
                let received = received.as_bytes();
                let erasures = Erasures::of(erasures, &[], received.len() / size_of::<S>(), n)?;
                self.decode_bytes(py, received, &erasures, max_errors)
            }
        }
    }

    fn decode_array<S: Symbol + Element>(
        &self,
        code: &Code<S>,
        received: &Array<'_, S>,
        erasures: Option<&Bound<'_, PyAny>>,
        max_errors: usize,
    ) -> PyResult<Decoded> {
        let (py, params) = (received.py(), code.params());
        let leading = arrays::leading("words", received, params.n, "symbols")?;
        let erasures = Erasures::of(erasures, &leading, params.n, params.n)?;
        let options = erasures.options().max_errors(max_errors);

        let result = arrays::copy(received)?;
        let mut words = result.try_readwrite()?;
        let words = words.as_slice_mut()?;
        let mut outcomes = vec![Outcome::Clean; words.len() / params.n];
        threads::run(py, words.len(), || code.decode_batch_with(words, &options, &mut outcomes))
            .map_err(|error| located(error, params.n, "word", 0))?;

        let counts = outcomes.iter().map(|outcome| decoded::count(outcome.corrected())).collect();
        let messages = result.as_any().get_item(&self.message_index)?.unbind();
        Decoded::of_arrays(messages, counts, &leading, result.into_any())
    }

    fn decode_bytes(
        &self,
        py: Python<'_>,
        received: &[u8],
        erasures: &Erasures,
        max_errors: usize,
    ) -> PyResult<Decoded> {
        let options = erasures.options().max_errors(max_errors);
        let mut found = Gathered::with_room(received.len())?;
        let result = threads::run(py, received.len(), || {
            self.codec.decode(received, &options, |frame| {
                found.push(frame.message, frame.outcomes[0].corrected(), frame.bytes);
            })
        });
        result.map_err(bad_input)?;
        Decoded::of_bytes(py, &found)
    }
}

fn encode_array<'py, S: Symbol + Element>(
    code: &Code<S>,
    messages: &Array<'py, S>,
) -> PyResult<Array<'py, S>> {
    let (py, params) = (messages.py(), code.params());
    let leading = arrays::leading("messages", messages, params.k, "symbols")?;
    let result = arrays::empty(py, &leading, &[params.n])?;
    let (messages, mut words) = (arrays::readable(messages)?, result.try_readwrite()?);
    let (messages, words) = (messages.as_slice()?, words.as_slice_mut()?);
    let encoded = threads::run(py, words.len(), || {
        for (word, message) in words.chunks_mut(params.n).zip(messages.chunks(params.k)) {
            word[params.message()].copy_from_slice(message);
        }
        code.encode_batch(words)
    });
    encoded.map_err(|error| located(error, params.n, "message", params.message().start))?;
    Ok(result)
}

/// The library counts symbols through all its words of `n`. The caller gave each from `first` on.
fn located(error: Error, n: usize, part: &str, first: usize) -> PyErr {
    let Error::Symbol { position, symbol, degree } = error else { return bad_input(error) };
    let (word, position) = (position / n, position % n - first);
    bad_input(format!(
        "the symbol {symbol} at position {position} of {part} {word} is outside GF(2^{degree})"
    ))
}

fn preset(name: &str, n: Option<usize>, k: Option<usize>) -> PyResult<Params> {
    let preset = named("code", name, presets::ALL.iter().copied())?;
    presets::resized(preset, n, k).map_err(|error| match error {
        ResizeError::NeedsBoth => bad_input(format!(
            "the sizes of {name} depend on the barcode's version; give both n and k"
        )),
        ResizeError::NoMessage { n, parity } => {
            bad_input(format!("n = {n} leaves no message, as {name} has {parity} parity symbols"))
        }
    })
}

fn laid_out(mut params: Params, basis: Option<&str>, order: Option<&str>) -> PyResult<Params> {
    if let Some(name) = basis {
        let all = [Basis::Conventional, Basis::CcsdsDual];
        params.basis = named("basis", name, all.map(|basis| (basis.name(), basis)))?;
    }
    if let Some(name) = order {
        let all = [Order::HighFirst, Order::LowFirst];
        params.order = named("order", name, all.map(|order| (order.name(), order)))?;
    }
    Ok(params)
}
