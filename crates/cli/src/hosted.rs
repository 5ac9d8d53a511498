//! `gen` and `xor` within another program, which keeps its terminal and its signals.
//!
//! Each call has threads of its own, as a process that forks would lose those of rayon's global pool.

use crate::args::Emitted;
use crate::compiler::{generate::Gen, xor::Xor};
use anyhow::{Result, anyhow};
use clap::{Args, FromArgMatches};
use cyclotome_circuit::Progress;
use cyclotome_codegen::Network;
use std::ffi::OsString;

/// What `cyclotome gen` would write for these options.
pub fn generate(options: &[OsString], progress: Progress) -> Result<Emitted> {
    let mut command: Gen = parse(options)?;
    command.search.host = Some(progress);
    command.search.threads.pool().build()?.install(|| command.emitted())
}

/// What `cyclotome xor` would find and write, for a file with one matrix.
pub fn xor(options: &[OsString], progress: Progress) -> Result<(Network, Emitted)> {
    let mut command: Xor = parse(options)?;
    command.search.host = Some(progress);
    Ok(command.search.threads.pool().build()?.install(|| command.networks())?.remove(0))
}

fn parse<C: Args + FromArgMatches>(options: &[OsString]) -> Result<C> {
    let parser = C::augment_args(clap::Command::new("cyclotome").no_binary_name(true));
    let parsed = parser.try_get_matches_from(options).and_then(|found| C::from_arg_matches(&found));
    parsed.map_err(|error| {
        // The paragraphs after the first are about the command line.
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        anyhow!("{}", cause.split_whitespace().collect::<Vec<_>>().join(" "))
    })
}
