//! `cargo xtask bench`: runs crates/bench, and can put its results on the speed page and in the README.

use crate::chart::{self, Bar};
use crate::checkout::{Checkout, Wanted};
use crate::page;
use anyhow::{Context, Result, bail, ensure};
use cyclotome_cli::{exit::Status, message::warn, output::Output};
use serde::Deserialize;
use std::process::{Command, Stdio};

const PAGE: &str = "docs/speed.md";

/// Time us and the peers that are installed, in one run, and check that the results agree
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask bench kernels rs")]
pub struct Task {
    /// The groups to run: kernels, rs, c, shards, bch, karatsuba, dft, bindings [default: all]
    groups: Vec<String>,
    /// Put the results on the speed page of docs/, and those of all groups' headlines in the README
    #[arg(long)]
    write: bool,
}

/// What the benchmarks print.
#[derive(Deserialize)]
struct Report {
    machine: String,
    /// The peers that are not installed.
    missing: Vec<String>,
    /// Why builds of others were not timed.
    refused: Vec<String>,
    rows: Vec<Row>,
}

#[derive(Deserialize)]
struct Row {
    group: String,
    job: String,
    backend: String,
    nanoseconds: f64,
    peer: Option<(String, f64)>,
    /// Whether its target is met, and what was measured beside that.
    verdict: Option<(bool, String)>,
    is_headline: bool,
    /// The bits of data in the job, if its rate is shown.
    bits: Option<f64>,
}

impl Task {
    pub fn run(&self, checkout: &Checkout) -> Result<Status> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(checkout.root()).stderr(Stdio::inherit());
        cargo.args([
            "run",
            "--release",
            "--package",
            "cyclotome-bench",
            "--features",
            "peers",
            "--",
        ]);
        let output = cargo.args(&self.groups).output().context("cannot run cargo")?;
        if !output.status.success() {
            return Ok(Status::Failed);
        }
        let report: Report = serde_json::from_slice(&output.stdout)?;
        report.print()?;
        if self.write {
            ensure!(
                report.refused.is_empty(),
                "a peer's build was refused, so no page was written"
            );
            if self.groups.is_empty() {
                report.publish(checkout)?;
            } else {
                report.publish_groups(checkout)?;
            }
        }
        Ok(Status::Done)
    }
}

impl Report {
    /// Each part of the speed page, by name.
    fn parts(&self) -> Vec<(&str, String)> {
        let mut machine = format!("{}\n", self.machine);
        if !self.missing.is_empty() {
            machine += &format!("Not installed, and so left out: {}.\n", self.missing.join(", "));
        }
        [("machine", machine)].into_iter().chain(self.tables()).collect()
    }

    fn tables(&self) -> impl Iterator<Item = (&str, String)> {
        self.rows.chunk_by(|a, b| a.group == b.group).map(|group| {
            let cells: Vec<_> = group.iter().map(Row::cells).collect();
            let heads = ["job", "back end", "ns", "fastest peer", "its ns", "ratio"];
            (&*group[0].group, page::table(&heads, &cells))
        })
    }

    fn print(&self) -> Result<()> {
        let mut text: String = self.parts().into_iter().map(|(_, part)| part + "\n").collect();
        for Row { job, backend, verdict, .. } in &self.rows {
            if let Some((is_met, measured)) = verdict {
                let word = if *is_met { "met" } else { "MISSED" };
                text += &format!("{word}: {job}, {backend}: {measured}\n");
            }
        }
        Output::save(None, &text)?;
        self.refused.iter().for_each(|reason| warn(format_args!("a peer was refused: {reason}")));
        Ok(())
    }

    /// Replaces some tables, where that leaves the rest of the page and the README true.
    fn publish_groups(&self, checkout: &Checkout) -> Result<()> {
        let cause = if !checkout.read(PAGE)?.contains(&self.machine) {
            "the page is of another machine"
        } else if !self.missing.is_empty() {
            "a peer is not installed"
        } else if self.rows.iter().any(|row| row.is_headline) {
            "these groups have headlines"
        } else {
            return self
                .tables()
                .try_for_each(|(name, table)| page::update(checkout, PAGE, name, &table));
        };
        bail!("{cause}, so only a run of all the groups can be written")
    }

    fn publish(&self, checkout: &Checkout) -> Result<()> {
        for (name, part) in self.parts() {
            page::update(checkout, PAGE, name, &part)?;
        }
        let headlines = || self.rows.iter().filter(|row| row.is_headline);
        let bars: Vec<Bar> = headlines().filter_map(Row::bar).collect();
        let text = chart::bars("Speed as a multiple of the fastest peer's, on one thread", &bars);
        checkout.write([&Wanted { path: "docs/speed.svg".to_owned(), text }])?;

        let cells: Vec<_> = headlines().map(Row::headline_cells).collect();
        let table = page::table(&["job", "ns", "times as fast as", "the fastest peer"], &cells);
        page::update(checkout, page::README, "speed", &format!("{table}\n{}\n", self.machine))
    }
}

fn figure(value: f64) -> String {
    format!("{value:.0$}", usize::from(value < 100.0) + usize::from(value < 2.0))
}

impl Row {
    fn ratio(&self) -> Option<f64> {
        Some(self.peer.as_ref()?.1 / self.nanoseconds)
    }

    fn cells(&self) -> Vec<String> {
        let (peer, time) =
            self.peer.clone().map(|(name, time)| (name, figure(time))).unwrap_or_default();
        let ratio = self.ratio().map(figure).unwrap_or_default();
        let rate = self.bits.map(|bits| format!(": {} Gbit/s", figure(bits / self.nanoseconds)));
        let job = self.job.clone() + &rate.unwrap_or_default();
        vec![job, self.backend.clone(), figure(self.nanoseconds), peer, time, ratio]
    }

    fn headline_cells(&self) -> Vec<String> {
        let peer = self.peer.clone().map(|(name, _)| name).unwrap_or_default();
        let ratio = self.ratio().map(figure).unwrap_or_default();
        vec![self.job.clone(), figure(self.nanoseconds), ratio, peer]
    }

    fn bar(&self) -> Option<Bar> {
        let length = self.ratio()?;
        Some(Bar {
            label: format!("{}, {}", self.job.replace('`', ""), self.backend),
            length,
            figure: format!("{length:.0}x"),
        })
    }
}
