//! PLinOpt's programs, known by `:=` and inputs called `i0`, `i1` and so on:
//!
//! ```text
//! t3:=i0-(i1+i2);
//! o0:=-t3;
//! ```
//!
//! They are written over the integers. In characteristic 2 a difference is a sum, and a sign is
//! nothing.

use super::{Layout, Name, Step, Take, name::identifier, statement::Emit};
use crate::text::{Lines, ParseError, quoted, without_comment};

const DEEPEST_BRACKETS: usize = 256;

pub(super) fn is_opening(line: &str) -> bool {
    let Some((_, value)) = without_comment(line).split_once(":=") else { return false };
    value.split(|c: char| !is_in_word(c)).any(|word| matches!(name(word), Ok(Name::Input(_))))
}

pub(super) fn read<'a>(lines: Lines<'a>, take: &mut impl Take<'a>) -> Result<(), ParseError> {
    let first = lines.number();
    take(first, Step::Begin(Layout::Registers)).map_err(ParseError::at(first))?;
    for (number, line) in lines.significant() {
        // PLinOpt takes what is no assignment for a note.
        for statement in line.split(';').filter(|part| part.contains('=')) {
            assignment(statement, &mut |step| take(number, step))
                .map_err(ParseError::at(number))?;
        }
    }
    Ok(())
}

fn assignment<'a>(statement: &'a str, emit: &mut impl Emit<'a>) -> Result<(), String> {
    let bad = || format!("{} is not an assignment such as `t0:=i1-i2;`", quoted(statement));
    let (target, value) = statement.split_once(":=").ok_or_else(bad)?;
    let is_constant = value.trim().parse::<i64>().is_ok_and(|constant| constant != 0);
    if is_constant || value.contains(['*', '/']) {
        return Err(format!(
            "{} has a product or a constant; of a program over the integers, only sums and \
             differences are supported",
            quoted(statement.trim())
        ));
    }
    if !sum(value, 0, emit)?.is_empty() {
        return Err(bad());
    }
    emit(Step::Store(name(target.trim())?))
}

/// Reads terms joined by signs, within `depth` brackets, and returns the text after them.
fn sum<'a>(text: &'a str, depth: usize, emit: &mut impl Emit<'a>) -> Result<&'a str, String> {
    let mut rest = term(text, depth, emit)?.trim_start();
    while rest.starts_with(is_sign) {
        rest = term(rest, depth, emit)?.trim_start();
        emit(Step::Add)?;
    }
    Ok(rest)
}

/// Reads a name or a sum in brackets, after any signs, and returns the text after it.
fn term<'a>(text: &'a str, depth: usize, emit: &mut impl Emit<'a>) -> Result<&'a str, String> {
    let text = text.trim_start_matches(|c: char| is_sign(c) || c.is_whitespace());
    if let Some(inside) = text.strip_prefix('(') {
        if depth == DEEPEST_BRACKETS {
            return Err(format!(
                "brackets are more than {DEEPEST_BRACKETS} deep, which is the limit"
            ));
        }
        let rest = sum(inside, depth + 1, emit)?;
        return rest.strip_prefix(')').ok_or_else(|| "a bracket is never closed".to_owned());
    }
    let (word, rest) = text.split_at(text.find(|c| !is_in_word(c)).unwrap_or(text.len()));
    emit(Step::Load(name(word)?))?;
    Ok(rest)
}

fn name(word: &str) -> Result<Name<'_>, String> {
    if word == "0" {
        return Ok(Name::Zero);
    }
    let word = identifier(word)?;
    Ok(match (word.as_bytes()[0], word[1..].parse()) {
        (b'i', Ok(index)) => Name::Input(index),
        (b'o', Ok(index)) => Name::Output(index),
        _ => Name::Other(word),
    })
}

fn is_sign(c: char) -> bool {
    matches!(c, '+' | '-')
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
