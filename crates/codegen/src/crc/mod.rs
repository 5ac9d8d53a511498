//! A cyclic redundancy check, in the parameters of Ross Williams's model.

mod catalogue;
mod parameters;
#[cfg(test)]
mod tests;

use std::{fmt, str::FromStr};

/// A CRC. It is read from a name in the catalogue, or from a line of parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crc {
    name: Option<String>,
    pub(crate) width: u32,
    /// The generator, without its leading term. Its constant term is 1.
    poly: u128,
    init: u128,
    /// Whether a byte's lowest bit comes first.
    refin: bool,
    /// Whether the remainder's highest coefficient is the result's lowest bit.
    refout: bool,
    pub(crate) xorout: u128,
}

/// Why a text names no CRC, or a CRC has no module.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum CrcError {
    #[error("the catalogue has no CRC named {name}; the nearest: {nearest}")]
    Unknown { name: String, nearest: String },
    #[error(
        "{0} is no parameter of a CRC; write them as in \
         `width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0`"
    )]
    Key(String),
    #[error("`{0}` is given twice")]
    Repeated(&'static str),
    #[error("`{0}` is missing from the CRC's parameters")]
    Missing(&'static str),
    #[error("`{key}` must be {expected}, not {found}")]
    Value { key: &'static str, expected: &'static str, found: String },
    #[error("{key}={value:#x} does not fit in the CRC's {width} bits")]
    TooWide { key: &'static str, value: u128, width: u32 },
    #[error("poly={0:#x} has no constant term, and a CRC's generator must have one")]
    Even(u128),
    #[error(
        "poly={poly:#x} seems to be bit-reversed; give poly={reversed:#x}, with any reflection in refin"
    )]
    Reversed { poly: u128, reversed: u128 },
    #[error("poly={decimal} may be meant as hex; write poly={hex:#x}, or else poly={decimal:#x}")]
    Decimal { decimal: u128, hex: u128 },
    #[error("the parameters give `123456789` the CRC {found:#x}, but they say check={stated:#x}")]
    Check { stated: u128, found: u128 },
    #[error("a CRC takes whole bytes, from 8 to 512 bits a clock, not {0} bits")]
    Beat(usize),
}

impl Crc {
    /// The message whose CRC is the catalogue's check value.
    pub(crate) const CHECK_MESSAGE: &[u8] = b"123456789";

    /// The entries of the catalogue.
    pub fn catalogue() -> Vec<Self> {
        catalogue::all().into_iter().map(|(crc, _)| crc).collect()
    }

    /// Its name in the catalogue, if it was asked for by that.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The CRC of some bytes, a bit at a time.
    pub(crate) fn of(&self, bytes: &[u8]) -> u128 {
        self.reflected_out(self.after(self.init, bytes)) ^ self.xorout
    }

    /// What a remainder becomes with more bytes.
    pub(crate) fn after(&self, mut remainder: u128, bytes: &[u8]) -> u128 {
        let top = self.width - 1;
        for &byte in bytes {
            let highest_first = if self.refin { byte.reverse_bits() } else { byte };
            for bit in (0..8).rev() {
                let feedback = (remainder >> top) ^ u128::from(highest_first >> bit & 1);
                remainder &= !(1 << top);
                remainder <<= 1;
                remainder ^= feedback * self.poly;
            }
        }
        remainder
    }

    /// What a remainder was before that many bytes of zeros.
    pub(crate) fn before(&self, mut remainder: u128, zeros: usize) -> u128 {
        for _ in 0..8 * zeros {
            // Only the generator's constant term can have set the low bit.
            let feedback = remainder & 1;
            remainder ^= feedback * self.poly;
            remainder >>= 1;
            remainder |= feedback << (self.width - 1);
        }
        remainder
    }

    /// A remainder with its bits in the order of the result, or the reverse.
    pub(crate) fn reflected_out(&self, remainder: u128) -> u128 {
        if self.refout { reversed(remainder, self.width) } else { remainder }
    }
}

fn reversed(bits: u128, width: u32) -> u128 {
    bits.reverse_bits() >> (u128::BITS - width)
}

impl FromStr for Crc {
    type Err = CrcError;

    fn from_str(text: &str) -> Result<Self, CrcError> {
        if text.contains('=') { parameters::read(text) } else { catalogue::find(text) }
    }
}

/// Its line of parameters.
impl fmt::Display for Crc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, poly, init, refin, refout, xorout, .. } = self;
        let check = self.of(Self::CHECK_MESSAGE);
        write!(f, "width={width} poly={poly:#x} init={init:#x} refin={refin} refout={refout} ")?;
        write!(f, "xorout={xorout:#x} check={check:#x}")
    }
}
