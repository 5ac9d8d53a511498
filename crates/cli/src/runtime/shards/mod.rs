//! `cyclotome shards`.

mod join;
mod split;

use anyhow::Result;
use cyclotome_cli::exit::Status;

const BAR: &str = "{prefix} {wide_bar} {bytes} at {bytes_per_sec}";

/// Split a file into shards, and rebuild it from any that are enough
#[derive(clap::Subcommand, Debug)]
#[command(after_help = "Example:\n  cyclotome shards split data.bin -k 10 -r 4 -o shards")]
pub enum Shards {
    Split(split::Split),
    Join(join::Join),
}

impl Shards {
    pub fn run(&self) -> Result<Status> {
        // Every shard is open at once. If the limit stays too low, opening one will say so.
        _ = rlimit::increase_nofile_limit(u64::MAX);
        match self {
            Self::Split(split) => split.run(),
            Self::Join(join) => join.run(),
        }
    }
}
