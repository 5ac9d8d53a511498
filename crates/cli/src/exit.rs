//! Exit codes.

use crate::{message::say, unfinished};
use std::process::ExitCode;

/// How a command ended, if its input was good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done,
    /// Data was beyond repair, or a check failed.
    Failed,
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
