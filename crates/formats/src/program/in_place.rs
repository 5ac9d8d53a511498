//! Programs that work in place, as Xiang, Zeng, Lin, Bao and Zhang publish them:
//!
//! ```text
//! Original Matrix:
//! ...
//! Reduced Matrix:
//! ...
//! Xor Count = 44
//! x[ 4] = x[ 4] ^ x[ 8]    y[15]
//! ```
//!
//! A label says that the register now holds that output. An output that is just an input has no
//! label, so the reduced matrix, a permutation, says where each output ends. All before the
//! assignments may be missing.

use super::{Layout, Name, Step, Take, statement};
use crate::text::{Lines, ParseError, without_comment};

/// Whether `line` is the count, or overwrites an input that it reads.
pub(super) fn is_opening(line: &str) -> bool {
    let (assignment, label) = split_label(without_comment(line));
    let mut operands = Vec::new();
    let target = statement::read(assignment, &mut |step| {
        if let Step::Load(name) = step
            && operands.len() < 2
        {
            operands.push(name);
        }
        Ok(())
    });
    let overwrites = |target: Name<'_>| {
        matches!(target, Name::Input(_)) && (label.is_some() || operands.contains(&target))
    };
    is_count(line) || target.is_ok_and(overwrites)
}

/// The rows of the matrix that the program is for, if the text is such a whole file.
pub(crate) fn original_matrix(mut lines: Lines<'_>) -> Option<Lines<'_>> {
    let (_, first) = lines.clone().significant().next()?;
    let is_whole = is_original_heading(first) && lines.clone().any(|(_, line)| is_count(line));
    is_whole.then(|| lines.until(|line| is_reduced_heading(line) || is_count(line)))
}

pub(super) fn read<'a>(mut lines: Lines<'a>, take: &mut impl Take<'a>) -> Result<(), ParseError> {
    let first = lines.number();
    take(first, Step::Begin(Layout::Registers)).map_err(ParseError::at(first))?;
    let mut reduced = Lines::new("");
    if original_matrix(lines.clone()).is_some() {
        reduced = lines.until(is_count);
        reduced.until(is_reduced_heading);
    }

    for (number, line) in lines.significant().filter(|(_, line)| !is_count(line)) {
        labelled_assignment(line, &mut |step| take(number, step))
            .map_err(ParseError::at(number))?;
    }
    for (output, (number, row)) in reduced.significant().enumerate() {
        let located = ParseError::at(number);
        let register = only_one(row).map_err(&located)?;
        take(number, Step::Load(Name::Input(register))).map_err(&located)?;
        take(number, Step::Confirm(output)).map_err(&located)?;
    }
    Ok(())
}

fn labelled_assignment<'a>(
    line: &'a str,
    emit: &mut impl statement::Emit<'a>,
) -> Result<(), String> {
    let (assignment, label) = split_label(line);
    let target = statement::read(assignment, emit)?;
    if let Some(output) = label {
        emit(Step::Load(target))?;
        emit(Step::Store(Name::Output(output)))?;
    }
    Ok(())
}

/// A line without its label, and the output that the label names.
fn split_label(line: &str) -> (&str, Option<usize>) {
    let labelled = || {
        let (assignment, label) = line.split_at(line.rfind(['y', 'Y'])?);
        let Ok(Name::Output(output)) = Name::parse(label) else { return None };
        // After an operator it would be an operand.
        let is_apart = assignment.ends_with(char::is_whitespace);
        let assignment = assignment.trim_end();
        let is_complete =
            assignment.ends_with(|c: char| c.is_ascii_digit() || matches!(c, ']' | ';'));
        (is_apart && is_complete && assignment.contains('=')).then_some((assignment, Some(output)))
    };
    labelled().unwrap_or((line, None))
}

/// The column of the one in a row of a permutation matrix.
fn only_one(row: &str) -> Result<usize, String> {
    let bits = row.chars().filter(|c| !c.is_whitespace());
    let mut others = bits.enumerate().filter(|&(_, bit)| bit != '0');
    match (others.next(), others.next()) {
        (Some((column, '1')), None) => Ok(column),
        _ => Err("a row of the reduced matrix must have a single 1".to_owned()),
    }
}

fn is_original_heading(line: &str) -> bool {
    line.eq_ignore_ascii_case("Original Matrix:")
}

fn is_reduced_heading(line: &str) -> bool {
    line.eq_ignore_ascii_case("Reduced Matrix:")
}

fn is_count(line: &str) -> bool {
    line.split_once('=').is_some_and(|(key, _)| key.trim_end().eq_ignore_ascii_case("Xor Count"))
}
