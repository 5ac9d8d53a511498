//! An assignment on each line, as we and most heuristics print them.

use super::{Layout, Name, Step, Take, statement};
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

fn is_header(line: &str) -> bool {
    line.strip_prefix('#').is_some_and(|rest| rest.split_whitespace().next() == Some(MAGIC))
}
