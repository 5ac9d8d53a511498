//! What announces a new matrix or vector: a heading such as `Inverse:` or `A =`, a prompt such as
//! `Out[4]:`, or a fence.

use super::{fence, without_comment};

/// If `line` has a caption, the data after it, which may be none.
pub fn data_after(line: &str) -> Result<Option<&str>, String> {
    let line = without_comment(line);
    if line.starts_with("Columns ") && (line.contains(" through ") || line.contains(" and ")) {
        return Err("MATLAB or Octave has cut the rows into blocks of columns; \
                    print them whole, with mat2str"
            .to_owned());
    }
    if let Some(rest) = after_prompt(line).map(str::trim_start) {
        let is_command = rest.starts_with(char::is_alphabetic) && !rest.contains('[');
        return Ok(Some(if is_command { "" } else { rest }));
    }
    let is_heading = line.starts_with(char::is_alphabetic) && line.ends_with([':', '=']);
    Ok((is_heading || fence::is_fence(line)).then_some(""))
}

/// A line without IPython's or Sage's mark that it carries on from the last.
pub fn without_continuation(line: &str) -> &str {
    let rest = line.strip_prefix("...:").or(line.strip_prefix("....:"));
    rest.map_or(line, str::trim_start)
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
