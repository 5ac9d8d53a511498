//! The shortened codes of last short blocks. A program that sends packets has one in every call, and
//! to build it takes as long as to decode dozens of words.

use crate::{AnyCode, Error, Params};
use core::fmt;

/// Those that have been built, by their k. They are kept only up to GF(2^8), where they are few and small.
#[derive(Clone, Default)]
pub struct Tails {
    #[cfg(target_has_atomic = "ptr")]
    codes: alloc::vec::Vec<once_cell::race::OnceBox<AnyCode>>,
}

#[cfg(target_has_atomic = "ptr")]
impl Tails {
    pub fn of(code: &AnyCode) -> Self {
        let count = if matches!(code, AnyCode::Narrow(_)) { code.params().k } else { 0 };
        Self { codes: (0..count).map(|_| Default::default()).collect() }
    }

    pub fn get(&self, params: Params) -> Result<AnyCode, Error> {
        match self.codes.get(params.k) {
            Some(slot) => slot.get_or_try_init(|| AnyCode::new(params).map(Into::into)).cloned(),
            None => AnyCode::new(params),
        }
    }
}

#[cfg(not(target_has_atomic = "ptr"))]
impl Tails {
    pub fn of(_: &AnyCode) -> Self {
        Self {}
    }

    pub fn get(&self, params: Params) -> Result<AnyCode, Error> {
        AnyCode::new(params)
    }
}

impl fmt::Debug for Tails {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tails").finish_non_exhaustive()
    }
}
