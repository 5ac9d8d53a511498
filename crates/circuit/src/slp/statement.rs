//! One line of a program, in our spelling or another tool's.

use crate::text::{number, quoted};
use std::borrow::Cow;

/// A name. `x[3]`, `X3` and `x_3` are all `x3`, and the same for y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name<'a> {
    Zero,
    Input(usize),
    Output(usize),
    Other(Cow<'a, str>),
}

pub(super) enum Expression<'a> {
    /// Of one name or more.
    Sum(Vec<Name<'a>>),
    Product(Name<'a>, u16),
}

/// The name that `line` assigns, and its value.
pub(super) fn parse(line: &str) -> Result<(Name<'_>, Expression<'_>), String> {
    let line = line.trim_end_matches(';').trim_end();
    let Some((target, value)) = line.split_once('=') else {
        // NIST's circuit files put the operation first.
        return match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
            [xor, target, a, b] if is_xor(xor) => {
                Ok((name(target)?, Expression::Sum(vec![name(a)?, name(b)?])))
            }
            _ => Err(format!("{} is not an assignment such as `t0 = x1 + x2`", quoted(line))),
        };
    };
    Ok((name(target.strip_suffix(':').unwrap_or(target))?, expression(value.trim())?))
}

fn expression(text: &str) -> Result<Expression<'_>, String> {
    if let Some((left, right)) = text.split_once('*') {
        let (left, right) = (left.trim(), right.trim());
        let (factor, constant) =
            if number(right).is_some() { (left, right) } else { (right, left) };
        let constant = number(constant).and_then(|constant| constant.try_into().ok());
        let bad = || format!("{} is not a name times a constant below 0x10000", quoted(text));
        return Ok(Expression::Product(
            name(factor).map_err(|_| bad())?,
            constant.ok_or_else(bad)?,
        ));
    }
    if let Some((xor, arguments)) = text.split_once('(')
        && let Some(arguments) = arguments.strip_suffix(')').filter(|_| is_xor(xor.trim()))
    {
        return arguments.split(',').map(name).collect::<Result<_, _>>().map(Expression::Sum);
    }
    let mut terms = Vec::new();
    for part in text.split(['+', '^', '⊕']) {
        let mut words = part.split_whitespace();
        terms.push(name(words.next().unwrap_or_default())?);
        while let Some(operator) = words.next() {
            if !is_xor(operator) {
                return Err(format!("expected `+`, `^` or `XOR`, but found {}", quoted(operator)));
            }
            terms.push(name(words.next().unwrap_or_default())?);
        }
    }
    Ok(Expression::Sum(terms))
}

fn is_xor(word: &str) -> bool {
    word.eq_ignore_ascii_case("xor")
}

fn name(text: &str) -> Result<Name<'_>, String> {
    let text = text.trim();
    if text == "0" {
        return Ok(Name::Zero);
    }
    let plain: Cow<'_, str> = match text.strip_suffix(']').and_then(|text| text.split_once('[')) {
        Some((array, index)) => format!("{array}{index}").into(),
        None => text.into(),
    };
    let is_word = plain.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !is_word || plain.bytes().next().is_none_or(|first| first.is_ascii_digit()) {
        return Err(match text {
            "" => "a name is missing".to_owned(),
            _ => format!("{} is not a name", quoted(text)),
        });
    }
    Ok(match (&plain[..1], plain[1..].trim_start_matches('_').parse()) {
        ("x" | "X", Ok(index)) => Name::Input(index),
        ("y" | "Y", Ok(index)) => Name::Output(index),
        _ => Name::Other(plain),
    })
}

impl std::fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Zero => f.write_str("`0`"),
            Self::Input(index) => write!(f, "`x{index}`"),
            Self::Output(index) => write!(f, "`y{index}`"),
            Self::Other(name) => f.write_str(&quoted(name)),
        }
    }
}
