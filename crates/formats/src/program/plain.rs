//! An assignment on each line, as we and most heuristics print them.

use super::{Layout, MAX_GATES, Name, Step, Take, statement, too_many_gates};
use crate::text::{Lines, ParseError, without_comment};

/// The word after `#` on our own first line.
pub const MAGIC: &str = "cyclotome-slp";

/// Whether `line` is our header, or an assignment that reads an input.
pub(super) fn is_opening(line: &str) -> bool {
    let mut reads_input = false;
    let is_assignment = statement::read(without_comment(line), &mut |step| {
        reads_input |= matches!(step, Step::Load(Name::Input(_)));
        Ok(())
    });
    is_header(line) || is_assignment.is_ok() && reads_input
}

/// Each header starts another program.
pub(super) fn read<'a>(lines: Lines<'a>, take: &mut impl Take<'a>) -> Result<(), ParseError> {
    check_operator_count(lines.clone())?;
    let mut has_begun = false;
    let mut read_line = |number: usize, line: &'a str| {
        if is_header(line) {
            has_begun = true;
            return take(number, Step::Begin(Layout::Header(line)));
        }
        let line = without_comment(line);
        if line.is_empty() {
            return Ok(());
        }
        if !has_begun {
            has_begun = true;
            take(number, Step::Begin(Layout::Bare))?;
        }
        statement::read(line, &mut |step| take(number, step)).map(drop)
    };
    for (number, line) in lines {
        read_line(number, line).map_err(ParseError::at(number))?;
    }
    Ok(())
}

/// Each `+`, `^` or `*` is a gate. Counting them is many times faster than reading, so most programs
/// past the limit are refused at once.
fn check_operator_count(lines: Lines<'_>) -> Result<(), ParseError> {
    let is_operator = |byte: &u8| matches!(byte, b'+' | b'^' | b'*');
    let mut operators = 0;
    for (number, line) in lines {
        if is_header(line) {
            operators = 0;
        }
        operators += without_comment(line).bytes().filter(is_operator).count();
        if operators > MAX_GATES {
            return Err(ParseError::new(number, too_many_gates()));
        }
    }
    Ok(())
}

fn is_header(line: &str) -> bool {
    line.strip_prefix('#').is_some_and(|rest| rest.split_whitespace().next() == Some(MAGIC))
}
