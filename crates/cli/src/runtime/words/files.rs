//! The files of one run, from their opening to its summary.

use super::tally::Tally;
use crate::runtime::Flow;
use anyhow::{Result, ensure};
use cyclotome_cli::args::ThreadArgs;
use cyclotome_cli::{exit::Status, input::Input, output::Output};
use std::path::{Path, PathBuf};

#[derive(clap::Args, Debug)]
pub struct FileArgs {
    /// Write the result here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    pub threads: ThreadArgs,
}

/// Where the results go.
pub struct Files {
    pub output: Output,
    pub report: Option<Output>,
}

impl FileArgs {
    /// Opens the outputs, unless one would change an input or the other.
    pub fn open(&self, report: Option<&Path>, inputs: &[&Input]) -> Result<Files> {
        let output = Output::stream(self.output.as_deref())?;
        let report = report.map(|path| Output::stream(Some(path))).transpose()?;
        for written in [&output].into_iter().chain(&report) {
            inputs.iter().try_for_each(|input| input.protect_from(written))?;
        }
        let is_one_file = report.as_ref().is_some_and(|report| report.collides_with(&output));
        ensure!(!is_one_file, "--report and -o name the same file");
        Ok(Files { output, report })
    }
}

impl Files {
    /// Finishes them if the input ended well. Then it calls `summarise`, unless the run was cut off
    /// and has nothing to tell.
    pub fn conclude(
        self,
        ending: Result<Flow>,
        tally: &Tally,
        summarise: impl FnOnce(),
    ) -> Result<Status> {
        let ending = ending.and_then(|flow| self.finish(flow).map(|()| flow));
        let needs_summary = match ending {
            Ok(Flow::Open) => true,
            Ok(Flow::Closed) => tally.status() == Status::Failed,
            Err(_) => tally.has_words(),
        };
        if needs_summary {
            summarise();
        }
        ending.map(|_| tally.status())
    }

    fn finish(self, flow: Flow) -> Result<()> {
        if let Some(report) = &self.report {
            ensure!(
                flow == Flow::Open || !report.is_file(),
                "standard output was closed before {} was finished",
                report.name
            );
        }
        Output::finish([self.output].into_iter().chain(self.report))
    }
}
