//! `cyclotome shards`.

mod join;
mod split;

use anyhow::{Result, ensure};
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
        match self {
            Self::Split(split) => split.run(),
            Self::Join(join) => join.run(),
        }
    }
}

/// Raises the limit on open files, or refuses so many shards at once.
fn allow_open(shards: usize) -> Result<()> {
    const OTHER_FILES: u64 = 16;
    let needed = shards as u64 + OTHER_FILES;
    let most = rlimit::increase_nofile_limit(needed).unwrap_or(needed);
    ensure!(
        needed <= most,
        "{shards} shards take {needed} open files, and the system allows {most}; see `ulimit -Hn`"
    );
    Ok(())
}
