//! The output of a command that streams.

use anyhow::Result;
use cyclotome_cli::{input::Input, output::Output};
use std::path::Path;

/// It is not opened until there is something to write, so input that is bad from its start leaves
/// an existing file alone.
pub struct Sink<'a> {
    path: Option<&'a Path>,
    /// Whether the input is a pipe, so that someone may be waiting for each piece of output.
    is_live: bool,
    output: Option<Output>,
}

impl<'a> Sink<'a> {
    pub fn new(path: Option<&'a Path>, input: &Input) -> Result<Self> {
        input.protect_from(path)?;
        Output::check(path)?;
        Ok(Self { path, is_live: input.len.is_none(), output: None })
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        // After a failed write there is no output, so nothing partial is put in place.
        let mut output = self.take()?;
        output.write(bytes)?;
        self.output = Some(output);
        Ok(())
    }

    /// Keeps what was written, even if the input went bad after that.
    pub fn finish(mut self, is_complete: bool) -> Result<()> {
        if is_complete || self.output.is_some() { self.take()?.finish() } else { Ok(()) }
    }

    fn take(&mut self) -> Result<Output> {
        self.output.take().map_or_else(
            || if self.is_live { Output::open_live(self.path) } else { Output::open(self.path) },
            Ok,
        )
    }
}
