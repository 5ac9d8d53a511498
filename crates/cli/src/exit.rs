//! Exit codes, and messages on standard error.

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

/// The exit code for `result`, whose error is printed.
pub fn code(result: anyhow::Result<Status>) -> ExitCode {
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match result {
        Ok(Status::Done) => ExitCode::SUCCESS,
        Ok(Status::Failed) => ExitCode::from(1),
        Err(error) if error.downcast_ref().is_some_and(is_closed_pipe) => ExitCode::SUCCESS,
        Err(error) => {
            say(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}
