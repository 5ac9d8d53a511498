//! The `cyclotome` command.

#![forbid(unsafe_code)]

mod runtime;

use anyhow::Result;
use clap::{CommandFactory, Parser};
use cyclotome_cli::compiler::{check::Check, generate::Gen, xor::Xor};
use cyclotome_cli::{exit, exit::Status, output::Output};
use std::process::ExitCode;

/// A compiler for Fourier transforms over finite fields, and the tools that are built on it
#[derive(Parser)]
#[command(name = "cyclotome", version)]
#[command(after_help = "\
Example:
  cyclotome gen --len 15 --emit c

Exit codes: 0 done; 1 data was beyond repair, or a check failed; 2 bad usage or input.")]
enum Command {
    Gen(Box<Gen>),
    Xor(Box<Xor>),
    Check(Box<Check>),
    Dft(Box<runtime::dft::Transform>),
    #[command(subcommand)]
    Rs(Box<runtime::rs::ReedSolomon>),
    #[command(subcommand)]
    Bch(Box<runtime::bch::Bch>),
    #[command(subcommand)]
    Shards(runtime::shards::Shards),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  cyclotome completions bash > cyclotome.bash")]
    Completions {
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    exit::code(match Command::parse() {
        Command::Gen(command) => command.run(),
        Command::Xor(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Dft(command) => command.run(),
        Command::Rs(command) => command.run(),
        Command::Bch(command) => command.run(),
        Command::Shards(command) => command.run(),
        Command::Completions { shell } => completions(shell),
    })
}

fn completions(shell: clap_complete::Shell) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "cyclotome", &mut script);
    Output::new(None)?.write(&script)?;
    Ok(Status::Done)
}

#[test]
fn the_options_are_consistent() {
    Command::command().debug_assert();
}
