//! Hex within a program's text: comments, an array's declaration, and Python's `b'...'`.

use crate::text::{quoted, without_comment};

/// The state between lines.
#[derive(Default)]
pub struct Listing {
    is_in_comment: bool,
}

impl Listing {
    /// The part of a line that is symbols.
    pub fn data(&mut self, line: &str) -> Result<String, String> {
        let line = self.without_block_comments(line);
        let data = without_declaration(without_comment(&line));
        let Some(literal) = data.strip_prefix("b'").or_else(|| data.strip_prefix("b\"")) else {
            return Ok(data.to_owned());
        };
        // Python prints some bytes as characters, which would pass for digits or separators.
        let mut escapes = literal.trim_end_matches(['\'', '"']).split("\\x");
        if literal.contains("\\x")
            && !(escapes.next() == Some("") && escapes.all(|it| it.len() == 2))
        {
            return Err(format!(
                "{} has bytes that are not in hex; print them with .hex()",
                quoted(data)
            ));
        }
        Ok(literal.to_owned())
    }

    pub fn check_end(&self) -> Result<(), String> {
        if self.is_in_comment { Err("a `/*` comment is not closed".to_owned()) } else { Ok(()) }
    }

    fn without_block_comments(&mut self, mut line: &str) -> String {
        let mut kept = String::new();
        loop {
            let (part, rest) = match line.split_once(if self.is_in_comment { "*/" } else { "/*" }) {
                Some((part, rest)) => (part, Some(rest)),
                None => (line, None),
            };
            if !self.is_in_comment {
                kept.extend([part, " "]);
            }
            let Some(rest) = rest else { return kept };
            (line, self.is_in_comment) = (rest, !self.is_in_comment);
        }
    }
}

/// What follows `name =`, if that opens an array or a string. `xxd -i` also declares a length.
fn without_declaration(line: &str) -> &str {
    if line.starts_with("```") || (line.starts_with("unsigned int") && line.contains("_len =")) {
        return "";
    }
    let Some((name, value)) = line.split_once('=') else { return line };
    let first_word = name.split([' ', ',', '\t', ':']).next().unwrap_or_default();
    let is_name = !first_word.starts_with(|c: char| c.is_ascii_digit())
        && !first_word.chars().all(|c| c.is_ascii_hexdigit());
    let value = value.trim_start();
    let opens = value.trim_start_matches('b').starts_with(['[', '{', '(', '"', '\''])
        || (value.is_empty() && name.trim_end().ends_with(']'));
    if is_name && opens { value } else { line }
}
