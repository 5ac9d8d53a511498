//! The library's enums, which C knows by number.

use crate::status::{CYCLOTOME_BAD_PARAMS, Failure, Result};
use std::ffi::c_int;

/// Each value beside its number.
pub(crate) struct Choices<T: 'static>(pub &'static [(c_int, T)]);

impl<T: Copy + PartialEq> Choices<T> {
    /// `name` is the argument's, for the message.
    pub(crate) fn value(&self, name: &str, number: c_int) -> Result<T> {
        let found = self.0.iter().find(|choice| choice.0 == number);
        found.map(|choice| choice.1).ok_or_else(|| {
            let cause = format!("`{name}` is {number}, which is none of the header's constants");
            Failure::new(CYCLOTOME_BAD_PARAMS, cause)
        })
    }

    pub(crate) fn number(&self, value: T) -> c_int {
        self.0.iter().find(|choice| choice.1 == value).expect("every value has a number").0
    }
}
