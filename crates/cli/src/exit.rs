//! Exit codes, and messages on standard error.

use crate::output::unfinished;
use std::io::{self, Write};
use std::process::ExitCode;

/// How a command ended, if its input was good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done,
    /// A word was uncorrectable, or a check failed.
    Failed,
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(line: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "{line}");
}

/// Says that something may not be what the user meant.
pub fn warn(message: impl std::fmt::Display) {
    say(format_args!("warning: {message}"));
}

/// The exit code for `result`, whose error is printed.
pub fn code(result: anyhow::Result<Status>) -> ExitCode {
    match result {
        Ok(Status::Done) => ExitCode::SUCCESS,
        Ok(Status::Failed) => ExitCode::from(1),
        Err(error) => {
            say(format_args!("error: {error:#}"));
            unfinished::abandon_and(|| ());
            ExitCode::from(2)
        }
    }
}
