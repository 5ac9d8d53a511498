//! What all the text formats share: lines, numbers and polynomials, as people write them.

pub(crate) mod caption;
pub(crate) mod code;
pub(crate) mod fence;
mod lines;
mod polynomial;
mod table;
pub(crate) mod thousands;

pub use lines::{Lines, without_comment};
pub use polynomial::{Polynomial, binary_exponents};
pub(crate) use table::{Event, Table};

use std::ops::Range;

/// What is wrong with a text, and on which line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct ParseError {
    line: usize,
    message: String,
}

impl ParseError {
    #[doc(hidden)]
    pub fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    /// For `map_err`: puts a message on `line`.
    pub(crate) fn at(line: usize) -> impl Fn(String) -> Self {
        move |message| Self { line, message }
    }

    /// The line, counting from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

/// A count with its noun: `1 entry`, or `2 entries`.
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    match (count.to_string().as_str(), noun) {
        ("1", _) => format!("1 {noun}"),
        (count, "entry") => format!("{count} entries"),
        (count, "matrix") => format!("{count} matrices"),
        (count, _) => format!("{count} {noun}s"),
    }
}

/// A user's text, short and harmless enough to stand in a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).flat_map(char::escape_debug).collect();
    format!("`{shown}{}`", if text.chars().nth(40).is_some() { "..." } else { "" })
}

/// A whole number: decimal, or with `0x` or `0b`.
pub fn number(text: &str) -> Option<u64> {
    wide_number(text)?.try_into().ok()
}

/// A table's entry: a [`number`], or a whole one that NumPy printed as a float, such as `1.` or
/// `2.500e+01`.
pub fn entry(text: &str) -> Option<u64> {
    number(text).or_else(|| {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let is_clear = match exponent.strip_prefix('+') {
            // `1.2E+05` may have been rounded.
            Some(exponent) => exponent.parse().is_ok_and(|exponent: usize| exponent <= places),
            // `1.000` may have a thousands separator, and `1e0` may be hex.
            None => mantissa == text && text.contains('.') && places < 3,
        };
        let value: f64 = text.parse().ok().filter(|_| is_clear)?;
        (value.fract() == 0.0 && (0.0..9e15).contains(&value)).then_some(value as u64)
    })
}

/// A [`number`] of up to 128 bits.
pub fn wide_number(text: &str) -> Option<u128> {
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', b'b' | b'B', ..] => (&text[2..], 2),
        _ => (text, 10),
    };
    u128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}

/// A field's size as a base and an exponent: `256`, `2^8`, `2**8` or `GF(2^8)`. The base is as small
/// as the text allows, but may not be prime.
pub fn prime_power(text: &str) -> Option<(u64, u32)> {
    let text = text.trim().to_ascii_lowercase();
    let size = text.strip_prefix("gf(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(&text);
    if let Some((p, m)) = size.split_once('^').or_else(|| size.split_once("**")) {
        return Some((number(p.trim())?, number(m.trim())?.try_into().unwrap_or(u32::MAX)));
    }
    let size = number(size.trim())?;
    let exact_root = |m: u32| {
        let root = (size as f64).powf(f64::from(m).recip()).round() as u64;
        (root.checked_pow(m) == Some(size)).then_some((root, m))
    };
    Some((2..u64::BITS).rev().find_map(exact_root).unwrap_or((size, 1)))
}

/// A half-open range, `A..B`.
pub fn range(text: &str) -> Option<Range<usize>> {
    let (start, end) = text.split_once("..")?;
    let bound = |text: &str| usize::try_from(number(text.trim())?).ok();
    Some(bound(start)?..bound(end)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_float_is_an_entry_only_if_it_is_surely_that_whole_number() {
        assert_eq!(["2.", "2.0", "2E+00", "2.500e+01"].map(entry), [2, 2, 2, 25].map(Some));
        assert_eq!(["2.5", "1.000", "1e0", "1.2E+05", "-1.0", "inf"].map(entry), [None; 6]);
    }
}
