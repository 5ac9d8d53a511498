//! A code whose field is known only at run time.

use crate::{Code, Error, Params};

/// A code on the narrowest symbols that hold its field.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a program has few of them")]
pub enum AnyCode {
    /// Up to GF(2^8).
    Narrow(Code<u8>),
    /// Above that.
    Wide(Code<u16>),
}

impl AnyCode {
    /// [`Code::new`].
    pub fn new(params: Params) -> Result<Self, Error> {
        Ok(match params.poly.checked_ilog2() {
            Some(9..) => Self::Wide(Code::new(params)?),
            _ => Self::Narrow(Code::new(params)?),
        })
    }

    /// Its parameters.
    pub fn params(&self) -> &Params {
        match self {
            Self::Narrow(code) => code.params(),
            Self::Wide(code) => code.params(),
        }
    }
}
