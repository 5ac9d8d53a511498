//! The languages that code is emitted in, and the names that each allows.

mod keywords;

use crate::Error;
use cyclotome_formats::text;

/// Verilog tools need not take more, and neither need file systems.
const LONGEST_NAME: usize = 120;

/// A language that code is emitted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Rust, of any edition.
    Rust,
    /// C99, and C++.
    C,
    /// Verilog-2005, and SystemVerilog.
    Verilog,
}

impl Language {
    /// Checks that `name` is an identifier, and is not reserved.
    pub fn check_name(self, name: &str) -> Result<(), Error> {
        let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let reason = if !is_word || !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            "use an ASCII letter, followed by letters, digits and underscores"
        } else if name.len() > LONGEST_NAME {
            "it is longer than 120 characters"
        } else if keywords::is_reserved(self, name) {
            "it is a keyword or is reserved; choose another"
        } else {
            return Ok(());
        };
        Err(self.refusal(name, reason))
    }

    /// The same for a module that is made of these templates, in whose code it must not be a word.
    pub(crate) fn check_name_within(self, name: &str, templates: &[&str]) -> Result<(), Error> {
        self.check_name(name)?;
        let lines = templates.iter().flat_map(|template| template.lines());
        let code = lines.map(|line| line.split_once("//").map_or(line, |(code, _)| code));
        // A placeholder stays whole, and so is no name.
        let is_between_words = |c: char| !c.is_ascii_alphanumeric() && !"_@'$".contains(c);
        if code.flat_map(|code| code.split(is_between_words)).any(|word| word == name) {
            return Err(self.refusal(name, "the module has a signal of that name; choose another"));
        }
        Ok(())
    }

    fn refusal(self, name: &str, reason: &'static str) -> Error {
        let language = match self {
            Self::Rust => "Rust",
            Self::C => "C",
            Self::Verilog => "Verilog",
        };
        Error::Name { name: text::quoted(name), language, reason }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_checked_for_each_language() {
        for language in [Language::Rust, Language::C, Language::Verilog] {
            assert_eq!(language.check_name("mix_columns2"), Ok(()));
            for name in ["", "2x", "a-b", "é", "a;b", "for", "_", &"a".repeat(200)] {
                assert!(language.check_name(name).is_err(), "{name}");
            }
        }
        assert!(Language::Rust.check_name("fn").is_err() && Language::C.check_name("fn").is_ok());
        assert!(
            Language::C.check_name("class").is_err() && Language::C.check_name("uint8_t").is_err()
        );
        assert!(
            Language::Verilog.check_name("wire").is_err()
                && Language::Rust.check_name("wire").is_ok()
        );
    }

    #[test]
    fn a_name_that_libc_declares_is_refused_in_c_alone() {
        for name in ["j0", "y1f", "gamma", "cexpl", "ffs", "read", "stdin", "EOF"] {
            assert!(Language::C.check_name(name).is_err(), "{name}");
            assert_eq!(Language::Rust.check_name(name), Ok(()));
        }
        for name in ["fft", "mix", "encode", "syndromes", "gamma2", "f"] {
            assert_eq!(Language::C.check_name(name), Ok(()));
        }
    }
}
