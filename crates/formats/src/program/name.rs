//! The names of a program's values.

use crate::text::quoted;
use std::{borrow::Cow, fmt};

/// A name. `x[3]`, `X3` and `x_3` are all `x3`, and the same for y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name<'a> {
    Zero,
    Input(usize),
    Output(usize),
    Other(Cow<'a, str>),
}

impl<'a> Name<'a> {
    #[inline(always)]
    pub(super) fn parse(text: &'a str) -> Result<Self, String> {
        if text == "0" {
            return Ok(Self::Zero);
        }
        let word = identifier(text)?;
        let index = || word[1..].trim_start_matches('_').parse().ok();
        let port = match word.as_bytes()[0] {
            b'x' | b'X' => index().map(Self::Input),
            b'y' | b'Y' => index().map(Self::Output),
            _ => None,
        };
        Ok(port.unwrap_or(Self::Other(word)))
    }
}

/// Letters, digits and underscores, not starting with a digit. `t[ 3]` is `t3`.
///
/// Its usual case is inlined, as a large circuit has tens of millions of names.
#[inline(always)]
pub(super) fn identifier(text: &str) -> Result<Cow<'_, str>, String> {
    if is_identifier(text) { Ok(text.into()) } else { indexed_identifier(text).map(Cow::Owned) }
}

fn indexed_identifier(text: &str) -> Result<String, String> {
    let parts = text.strip_suffix(']').and_then(|text| text.split_once('['));
    match parts.map(|(array, index)| [array, index.trim()].concat()) {
        Some(word) if is_identifier(&word) => Ok(word),
        _ if text.is_empty() => Err("a name is missing".to_owned()),
        _ => Err(format!("{} is not a name", quoted(text))),
    }
}

#[inline]
fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.bytes().all(is_in_name)
}

#[inline]
pub(super) fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Zero => f.write_str("`0`"),
            Self::Input(index) => write!(f, "`x{index}`"),
            Self::Output(index) => write!(f, "`y{index}`"),
            Self::Other(name) => f.write_str(&quoted(name)),
        }
    }
}
