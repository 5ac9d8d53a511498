//! One assignment, in any of its usual spellings.

use super::{Name, Step, name::is_in_name};
use crate::text::{number, quoted};
use memchr::memchr;

/// Takes the steps of one line.
pub(super) trait Emit<'a>: FnMut(Step<'a>) -> Result<(), String> {}

impl<'a, F: FnMut(Step<'a>) -> Result<(), String>> Emit<'a> for F {}

/// Reads `t = a + b`, `t ^= a`, `t = a * 3`, `t = XOR(a, b)` or `XOR t a b`, and returns `t`.
pub(super) fn read<'a>(line: &'a str, emit: &mut impl Emit<'a>) -> Result<Name<'a>, String> {
    let line = line.trim_end_matches(';').trim_end();
    let Some(equals) = memchr(b'=', line.as_bytes()) else {
        return operation_first(line, emit);
    };
    let (left, value) = (&line[..equals], line[equals + 1..].trim_start());
    let accumulates = left.ends_with(['^', '+']);
    let target = Name::parse(left.strip_suffix([':', '^', '+']).unwrap_or(left).trim_end())?;
    expression(value, emit)?;
    if accumulates {
        emit(Step::Load(target.clone()))?;
        emit(Step::Add)?;
    }
    emit(Step::Store(target.clone()))?;
    Ok(target)
}

fn operation_first<'a>(line: &'a str, emit: &mut impl Emit<'a>) -> Result<Name<'a>, String> {
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        [xor, target, a, b] if is_xor(xor) => {
            let target = Name::parse(target)?;
            sum([a, b].into_iter().map(Name::parse), emit)?;
            emit(Step::Store(target.clone()))?;
            Ok(target)
        }
        _ => Err(format!("{} is not an assignment such as `t0 = x1 + x2`", quoted(line))),
    }
}

fn expression<'a>(text: &'a str, emit: &mut impl Emit<'a>) -> Result<(), String> {
    if let Some(star) = memchr(b'*', text.as_bytes()) {
        let (left, right) = (text[..star].trim(), text[star + 1..].trim());
        let (factor, constant) =
            if number(right).is_some() { (left, right) } else { (right, left) };
        let constant = number(constant).and_then(|constant| constant.try_into().ok());
        let (Ok(factor), Some(constant)) = (Name::parse(factor), constant) else {
            return Err(format!("{} is not a name times a constant below 0x10000", quoted(text)));
        };
        emit(Step::Load(factor))?;
        return emit(Step::Scale(constant));
    }
    if let Some((xor, arguments)) = text.strip_suffix(')').and_then(|call| call.split_once('('))
        && is_xor(xor.trim())
    {
        return sum(arguments.split(',').map(|name| Name::parse(name.trim())), emit);
    }
    sum(Terms { rest: Some(text) }, emit)
}

/// Adds from left to right.
pub(super) fn sum<'a>(
    terms: impl Iterator<Item = Result<Name<'a>, String>>,
    emit: &mut impl Emit<'a>,
) -> Result<(), String> {
    for (place, term) in terms.enumerate() {
        emit(Step::Load(term?))?;
        if place > 0 {
            emit(Step::Add)?;
        }
    }
    Ok(())
}

/// The names between the operators of a sum.
struct Terms<'a> {
    /// The text after the last operator, until the sum ends.
    rest: Option<&'a str>,
}

impl<'a> Iterator for Terms<'a> {
    type Item = Result<Name<'a>, String>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (name, rest) = split_word(self.rest.take()?);
        if !rest.is_empty() {
            let (word, after_word) = split_word(rest);
            self.rest = rest.strip_prefix(is_plus).or(is_xor(word).then_some(after_word));
            if self.rest.is_none() {
                return Some(Err(format!(
                    "expected `+`, `^` or `XOR`, but found {}",
                    quoted(word)
                )));
            }
        }
        Some(Name::parse(name))
    }
}

/// The first word and what follows it. Spaces within brackets, as in `x[ 3]`, do not end a word.
#[inline]
fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let mut end = text.bytes().take_while(|&byte| is_in_name(byte)).count();
    if text[end..].starts_with('[') {
        end = text.find(']').unwrap_or(end);
    }
    // What else clings to a name is kept, to be shown in the error.
    let rest = text[end..].trim_start_matches(|c: char| !is_plus(c) && !c.is_whitespace());
    (&text[..text.len() - rest.len()], rest.trim_start())
}

fn is_plus(c: char) -> bool {
    matches!(c, '+' | '^' | '⊕')
}

fn is_xor(word: &str) -> bool {
    word.eq_ignore_ascii_case("xor")
}
