//! The package's exceptions, which are defined in Python.

use pyo3::{PyErr, import_exception};

import_exception!(cyclotome._errors, InputError);
import_exception!(cyclotome._errors, InputTypeError);
import_exception!(cyclotome._errors, UncorrectableError);

/// For an argument with a bad value.
#[cold]
pub fn bad_input(cause: impl ToString) -> PyErr {
    InputError::new_err(cause.to_string())
}
