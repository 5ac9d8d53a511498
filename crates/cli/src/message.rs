//! Messages on standard error.

use std::io::{self, Write};

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(line: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "{line}");
}

/// Says that something may not be what the user meant.
pub fn warn(message: impl std::fmt::Display) {
    say(format_args!("warning: {message}"));
}
