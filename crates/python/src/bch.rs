//! `cyclotome.Bch`.

use crate::arguments::{self, NewArguments, Whole, named, whole};
use crate::arrays::{self, Array, Symbols};
use crate::decoded::{Decoded, Gathered};
use crate::{errors::bad_input, threads};
use cyclotome::bch::{BitOrder, Codec, Options, Params, presets};
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;

const KEYWORDS: &[&str] = &["poly", "t", "k", "bit_order", "packed"];

/// A narrow-sense binary BCH code over GF(2^m), for m from 3 to 16, on bits that are packed in bytes.
///
/// Name a standard one, as in `Bch("pocsag")`, which `k` then shortens. Or give the field's `poly`, the
/// errors `t` and the data bits `k`. Or give the bits `n` and `k`, with or without `poly`.
///
/// A word is its data's bytes and then its parity's, which are Linux's and bchlib's, less any
/// bytes of padding. If it is `packed`, the parity starts at the bit after the data.
/// `bit_order` is "msb" or "lsb".
#[pyclass(module = "cyclotome", frozen)]
pub struct Bch {
    codec: Codec,
    /// Whether the parity starts at the bit after the data.
    #[pyo3(get)]
    packed: bool,
}

#[pymethods]
impl Bch {
    #[new]
    #[pyo3(signature = (name=None, *, poly=None, t=None, n=None, k=None, bit_order="msb", packed=false))]
    #[allow(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        py: Python<'_>,
        name: Option<&str>,
        poly: Option<Whole<u32>>,
        t: Option<Whole<usize>>,
        n: Option<Whole<usize>>,
        k: Option<Whole<usize>>,
        bit_order: &str,
        packed: bool,
    ) -> PyResult<Self> {
        let params = match (name, whole(poly), whole(t), whole(n), whole(k)) {
            (Some(name), None, None, None, k) => {
                let preset = named("code", name, presets::ALL.iter().copied())?;
                preset.shortened(k.unwrap_or(preset.data_bits))
            }
            (None, Some(poly), Some(t), None, Some(k)) => Params::new(poly, t, k),
            (None, Some(poly), None, Some(n), Some(k)) => {
                Params::from_sizes_over(poly, n, k).map_err(bad_input)?
            }
            (None, None, None, Some(n), Some(k)) => Params::from_sizes(n, k).map_err(bad_input)?,
            _ => {
                return Err(bad_input(
                    "name a code, as in Bch(\"pocsag\"), or give just poly, t and k, or n and k without t",
                ));
            }
        };
        let orders = [BitOrder::Msb, BitOrder::Lsb].map(|order| (order.name(), order));
        let params = params.with_bit_order(named("bit_order", bit_order, orders)?);
        let codec = py.detach(|| Codec::new(params)).map_err(bad_input)?;
        Ok(Self { codec: if packed { codec.packed() } else { codec }, packed })
    }

    /// The names of the standard codes.
    #[staticmethod]
    fn names() -> Vec<&'static str> {
        presets::ALL.iter().map(|preset| preset.0).collect()
    }

    /// Adds parity to messages.
    ///
    /// A uint8 array of the shape (..., data_bytes) gives one of (..., word_bytes). Bytes give bytes:
    /// they are cut into messages, and a last short one gives a shortened word. If k is not whole bytes, the
    /// bits after a message's must be zeros.
    fn encode(&self, messages: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py = messages.py();
        match Symbols::of("messages", messages)? {
            Symbols::Bytes(data) => arrays::bytes(py, &self.encoded(py, data.as_bytes())?),
            Symbols::Array(messages) => {
                let leading = arrays::leading("messages", &messages, self.data_bytes(), "bytes")?;
                let sent = self.encoded(py, arrays::readable(&messages)?.as_slice()?)?;
                Ok(shaped(py, sent, &leading, self.word_bytes())?.into_any().unbind())
            }
        }
    }

    /// Corrects words, which are an array or bytes as `encode` gives them, and returns a `Decoded`.
    ///
    /// Its counts are of bits. A word with more errors than t or `max_errors` fails, and raises nothing.
    #[pyo3(signature = (words, *, max_errors=None))]
    fn decode(
        &self,
        words: &Bound<'_, PyAny>,
        max_errors: Option<Whole<usize>>,
    ) -> PyResult<Decoded> {
        let py = words.py();
        let options = Options::new().max_errors(whole(max_errors).unwrap_or(usize::MAX));
        match Symbols::of("words", words)? {
            Symbols::Bytes(received) => {
                let found = self.decoded(py, received.as_bytes(), &options)?;
                Decoded::of_bytes(py, &found)
            }
            Symbols::Array(received) => {
                let leading = arrays::leading("words", &received, self.word_bytes(), "bytes")?;
                let found = self.decoded(py, arrays::readable(&received)?.as_slice()?, &options)?;
                let messages = shaped(py, found.messages, &leading, self.data_bytes())?.into_any();
                let words = shaped(py, found.words, &leading, self.word_bytes())?.into_any();
                Decoded::of_arrays(messages.unbind(), found.counts, &leading, words)
            }
        }
    }

    /// The bits in a word.
    #[getter]
    fn n(&self) -> usize {
        self.codec.code().word_bits()
    }

    /// The bits in a message.
    #[getter]
    fn k(&self) -> usize {
        self.codec.code().params().data_bits
    }

    /// The most errors that are corrected.
    #[getter]
    fn t(&self) -> usize {
        self.codec.code().params().t
    }

    /// The field's polynomial.
    #[getter]
    fn poly(&self) -> u32 {
        self.codec.code().params().poly
    }

    /// Which bit of a byte comes first.
    #[getter]
    fn bit_order(&self) -> &'static str {
        self.codec.code().params().bit_order.name()
    }

    /// The bytes in a message.
    #[getter]
    fn data_bytes(&self) -> usize {
        self.codec.code().data_bytes()
    }

    /// The bytes in a word.
    #[getter]
    fn word_bytes(&self) -> usize {
        self.codec.word_bytes()
    }

    fn __getnewargs_ex__<'py>(this: &Bound<'py, Self>) -> PyResult<NewArguments<'py>> {
        arguments::of(this, KEYWORDS)
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        arguments::call_of(this, KEYWORDS)
    }
}

impl Bch {
    fn encoded(&self, py: Python<'_>, data: &[u8]) -> PyResult<Vec<u8>> {
        let Params { data_bits, bit_order, .. } = *self.codec.code().params();
        if let Some(message) = bit_order.first_with_a_spare_one(data, data_bits) {
            return Err(bad_input(format!(
                "message {message} has a one after its {data_bits} bits, which would not be protected; \
                 its first bit is the {} of its first byte",
                bit_order.name()
            )));
        }
        let len = data.len().div_ceil(self.data_bytes()).saturating_mul(self.word_bytes());
        let mut sent = arrays::buffer(len)?;
        threads::run(py, len, || self.codec.encode(data, &mut sent)).map_err(bad_input)?;
        Ok(sent)
    }

    fn decoded(&self, py: Python<'_>, received: &[u8], options: &Options) -> PyResult<Gathered> {
        let mut found = Gathered::with_room(received.len())?;
        let result = threads::run(py, received.len(), || {
            self.codec.decode(received, options, |word| {
                found.push(word.data, word.outcome.corrected(), word.bytes);
            })
        });
        result.map_err(bad_input)?;
        Ok(found)
    }
}

/// The array that has these bytes, with `last` of them along its last axis.
fn shaped<'py>(
    py: Python<'py>,
    bytes: Vec<u8>,
    leading: &[usize],
    last: usize,
) -> PyResult<Array<'py, u8>> {
    PyArray1::from_vec(py, bytes).reshape([leading, &[last]].concat())
}
