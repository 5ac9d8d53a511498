//! The words and marks of C, without its comments and the preprocessor's lines.

use crate::text::Lines;

pub(super) struct Tokens<'a> {
    lines: Lines<'a>,
    /// What is left of the current line.
    rest: &'a str,
    line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(lines: Lines<'a>) -> Self {
        Self { lines, rest: "", line: 1 }
    }

    /// The line of the token that was last looked at.
    pub fn line(&self) -> usize {
        self.line
    }

    pub fn peek(&mut self) -> Option<&'a str> {
        self.skip_to_token();
        let first_len = self.rest.chars().next()?.len_utf8();
        let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.');
        let word_len = self.rest.find(|c| !is_in_word(c)).unwrap_or(self.rest.len());
        Some(&self.rest[..word_len.max(first_len)])
    }

    pub fn advance(&mut self) {
        if let Some(token) = self.peek() {
            self.rest = &self.rest[token.len()..];
        }
    }

    /// At the end of the text, it leaves nothing.
    fn skip_to_token(&mut self) {
        let mut is_in_comment = false;
        loop {
            let rest = self.rest.trim_start();
            if is_in_comment && let Some((_, after)) = rest.split_once("*/") {
                is_in_comment = false;
                self.rest = after;
            } else if !is_in_comment && let Some(comment) = rest.strip_prefix("/*") {
                is_in_comment = true;
                self.rest = comment;
            } else if is_in_comment
                || rest.is_empty()
                || rest.starts_with("//")
                || rest.starts_with('#')
            {
                self.rest = "";
                let Some(next) = self.lines.next() else { return };
                (self.line, self.rest) = next;
            } else {
                self.rest = rest;
                return;
            }
        }
    }
}
