//! Markdown's fences, which come along when data is copied from a page or a chat.

use super::{Lines, ParseError};

pub fn is_fence(line: &str) -> bool {
    line.starts_with("```") || line.starts_with("~~~")
}

/// Calls `read` on each fenced block, or on the whole text if it has none.
pub fn for_each_block<'a>(
    text: &'a str,
    mut read: impl FnMut(Lines<'a>) -> Result<(), ParseError>,
) -> Result<(), ParseError> {
    let mut lines = Lines::new(text);
    let may_have_fence = memchr::memchr2(b'`', b'~', text.as_bytes()).is_some();
    if !may_have_fence || !lines.clone().any(|(_, line)| is_fence(line)) {
        return read(lines);
    }
    while !lines.rest().is_empty() {
        let mut prose = lines.until(is_fence).significant();
        if let Some((number, _)) = prose.find(|(_, line)| is_data(line)) {
            return Err(ParseError::new(number, "these numbers are outside the ``` fences"));
        }
        read(lines.until(is_fence))?;
    }
    Ok(())
}

fn is_data(line: &str) -> bool {
    let is_numeral = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    let mut words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.next().is_some_and(is_numeral) && words.all(is_numeral)
}
