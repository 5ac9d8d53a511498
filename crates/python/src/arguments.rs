//! The arguments of constructors: numbers and names, and the way back to them for `pickle` and `repr`.

use crate::errors::bad_input;
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

/// An unsigned integer. One that is out of range is our error, and not an `OverflowError`.
#[derive(Clone, Copy)]
pub struct Whole<T>(pub T);

impl<'py, T: FromPyObjectOwned<'py>> FromPyObject<'_, 'py> for Whole<T> {
    type Error = PyErr;

    fn extract(given: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        given.extract().map(Self).map_err(|error: T::Error| match error.into() {
            error if !error.is_instance_of::<PyOverflowError>(given.py()) => error,
            _ if given.lt(0).unwrap_or(false) => bad_input(format!("{} is negative", *given)),
            _ => bad_input(format!("{} is too large", *given)),
        })
    }
}

/// The integer of an optional argument.
pub fn whole<T>(given: Option<Whole<T>>) -> Option<T> {
    given.map(|whole| whole.0)
}

/// The value that has a name. `kind` is what the message calls it.
pub fn named<T>(
    kind: &str,
    name: &str,
    all: impl IntoIterator<Item = (&'static str, T)>,
) -> PyResult<T> {
    let mut names = Vec::new();
    for (its_name, value) in all {
        if its_name == name {
            return Ok(value);
        }
        names.push(its_name);
    }
    Err(bad_input(format!("there is no {kind} {name:?}; choose from {}", names.join(", "))))
}

/// What `__getnewargs_ex__` returns. A pickle is thus a call of the public constructor, which every
/// later release takes.
pub type NewArguments<'py> = (Bound<'py, PyTuple>, Bound<'py, PyDict>);

/// Those of an object whose attributes are named as its constructor's keywords are.
pub fn of<'py, T>(object: &Bound<'py, T>, keywords: &[&str]) -> PyResult<NewArguments<'py>> {
    let (object, values) = (object.as_any(), PyDict::new(object.py()));
    for &keyword in keywords {
        values.set_item(keyword, object.getattr(keyword)?)?;
    }
    Ok((PyTuple::empty(object.py()), values))
}

/// The call that makes such an object.
pub fn call_of<T>(object: &Bound<'_, T>, keywords: &[&str]) -> PyResult<String> {
    let object = object.as_any();
    let mut spelled = Vec::new();
    for &keyword in keywords {
        let value = object.getattr(keyword)?;
        match keyword {
            _ if value.is_none() => {}
            "poly" => spelled.push(format!("poly={:#x}", value.extract::<u128>()?)),
            _ => spelled.push(format!("{keyword}={}", value.repr()?)),
        }
    }
    Ok(format!("{}({})", object.get_type().name()?, spelled.join(", ")))
}
