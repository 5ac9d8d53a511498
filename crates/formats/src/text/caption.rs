//! What announces a new matrix or vector: a heading such as `Inverse:` or `A =`, a prompt such as
//! `Out[4]:`, or a fence.

use super::{fence, quoted};

/// If `line` has a caption, the data after it, which may be none.
pub fn data_after(line: &str, follows_data: bool) -> Result<Option<&str>, String> {
    if line.starts_with("Columns ") && (line.contains(" through ") || line.contains(" and ")) {
        return Err("MATLAB or Octave has cut the rows into blocks of columns; \
                    print them whole, with mat2str"
            .to_owned());
    }
    if let Some(rest) = after_prompt(line).map(str::trim_start) {
        if !is_command(rest) {
            return Ok(Some(rest));
        }
        if follows_data && rest.contains('=') {
            return Err(format!(
                "{} may change the data above it; paste the result instead",
                quoted(rest)
            ));
        }
        return Ok(Some(""));
    }
    let is_heading = line.starts_with(char::is_alphabetic) && line.ends_with([':', '=']);
    // Julia's is like `2×3 Matrix{Int64}:`.
    let is_julias = line.ends_with("}:");
    Ok((is_heading || is_julias || fence::is_fence(line)).then_some(""))
}

/// A line without Python's, IPython's or Sage's mark that it carries on from the last.
pub fn without_continuation(line: &str) -> &str {
    let rest = line.strip_prefix("...:").or(line.strip_prefix("....:"));
    // Before anything but a row, three dots may stand for entries that NumPy left out.
    let before_row = line.strip_prefix("...").filter(|rest| rest.trim_start().starts_with('['));
    rest.or(before_row).map_or(line, str::trim_start)
}

/// Whether what was typed is code with no list of entries. The brackets of `x[0]` are no list.
fn is_command(typed: &str) -> bool {
    let is_indexed = |(before, _): (&str, &str)| before.ends_with(char::is_alphanumeric);
    typed.starts_with(char::is_alphabetic) && typed.split_once('[').is_none_or(is_indexed)
}

fn after_prompt(line: &str) -> Option<&str> {
    const PLAIN: [&str; 4] = [">>>", ">>", "sage:", "julia>"];
    /// What comes before and after the number of a command.
    const NUMBERED: [(&str, &str); 4] =
        [("In [", "]:"), ("Out[", "]:"), ("Out[", "]="), ("octave:", ">")];
    let numbered = |&(before, after): &(&str, &str)| {
        let rest = line.strip_prefix(before)?.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.strip_prefix(after)
    };
    let plain = PLAIN.iter().find_map(|prompt| line.strip_prefix(prompt));
    plain.or_else(|| NUMBERED.iter().find_map(numbered))
}
