//! The options of a search.

use super::{Emit, OutputArgs, named, spelled};
use crate::{input::Input, watch};
use anyhow::{Context, Result};
use cyclotome_circuit::{Budget, Cse, Progress, Search, slp};
use std::{path::PathBuf, time::Duration};

#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// The method: all that we have, Chen and Yan's Algorithm 2 or 1, or Paar's [default: best]
    #[arg(long, value_parser = named(Cse::ALL, Cse::name))]
    pub cse: Option<Cse>,
    /// Different seeds give independent searches [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How hard to search; the result is the same on any machine. 0 is one greedy pass [default: 10]
    #[arg(long, value_name = "E")]
    effort: Option<u32>,
    /// Search for this long instead
    #[arg(long, value_name = "T", conflicts_with = "effort", value_parser = seconds)]
    seconds: Option<Duration>,
    /// The most additions on any path, or in Verilog the most gates
    #[arg(long, value_name = "D")]
    pub max_depth: Option<u32>,
    /// Continue from a circuit in this file
    #[arg(long, value_name = "CIRCUIT")]
    pub start: Option<PathBuf>,
    #[command(flatten)]
    pub threads: ThreadArgs,
    /// How a program that [hosts](crate::hosted) the command watches it.
    #[arg(skip)]
    pub host: Option<Progress>,
}

#[derive(clap::Args, Clone, Debug, Default)]
pub struct ThreadArgs {
    /// The threads to use [default: one for each core]
    #[arg(long, value_name = "J", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl ThreadArgs {
    pub fn start(&self) -> Result<()> {
        Ok(self.pool().build_global()?)
    }

    pub fn pool(&self) -> rayon::ThreadPoolBuilder {
        rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0).into())
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("write a number of seconds, such as 60 or 0.5")
}

impl SearchArgs {
    /// The search, with its threads started.
    pub fn search(&self) -> Result<Search> {
        let mut search = Search::default();
        match &self.host {
            Some(progress) => search.progress = progress.clone(),
            None => self.threads.start()?,
        }
        search.cse = self.cse.unwrap_or_default();
        search.seed = self.seed.unwrap_or_default();
        search.budget =
            self.seconds.map(Budget::Time).or(self.effort.map(Budget::Effort)).unwrap_or_default();
        search.max_depth = self.max_depth;
        Ok(search)
    }

    /// Calls `work` under [`watch::search`], unless the terminal and the signals are a host's.
    pub fn watch<T>(&self, search: &Search, what: &str, work: impl FnOnce(&Search) -> T) -> T {
        if self.host.is_some() { work(search) } else { watch::search(search, what, work) }
    }

    /// The programs in `--start`'s file, which are at least one.
    ///
    /// Only the improved circuits, of which there will be `count`, may take that file's place.
    pub fn starts(
        &self,
        output: &OutputArgs,
        emit: Emit,
        count: usize,
    ) -> Result<Option<Vec<slp::Program>>> {
        let Some(path) = &self.start else { return Ok(None) };
        let input = Input::open(Some(path))?;
        let programs = input.parse(slp::parse)?;
        if emit != Emit::Slp {
            output.protect(&input).context("only `--emit slp` may replace --start's circuit")?;
        }
        if programs.len() > count {
            output.protect(&input).context("--start's file has other circuits too")?;
        }
        Ok(Some(programs))
    }

    /// The options that change the result.
    pub fn spell(&self) -> String {
        [
            spelled("cse", self.cse.filter(|&cse| cse != Cse::default()).map(Cse::name)),
            spelled("seed", self.seed.filter(|&seed| seed != 0)),
            spelled("effort", self.effort.filter(|&effort| effort != Budget::DEFAULT_EFFORT)),
            spelled("seconds", self.seconds.map(|time| time.as_secs_f64())),
            spelled("max-depth", self.max_depth),
            spelled(
                "start",
                self.start.as_deref().and_then(|path| Some(path.file_name()?.display())),
            ),
        ]
        .concat()
    }
}
