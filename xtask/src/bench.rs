//! `cargo xtask bench`: runs crates/bench, and can put its results on the speed page and in the README.

use crate::chart::{self, Bar};
use crate::checkout::{Checkout, Wanted};
use crate::page;
use anyhow::{Context, Result, ensure};
use cyclotome_cli::{exit::Status, message::warn, output::Output};
use serde::Deserialize;
use std::process::{Command, Stdio};

const PAGE: &str = "docs/speed.md";

/// Time us and the peers that are installed, in one run, and check that the results agree
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask bench kernels rs")]
pub struct Task {
    /// The groups to run: kernels, rs, c, shards, bch, karatsuba, dft [default: all]
    groups: Vec<String>,
    /// Put the results on the speed page of docs/, and the headlines in the README
    #[arg(long, conflicts_with = "groups")]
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
            report.publish(checkout)?;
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
        let mut parts = vec![("machine", machine)];
        for group in self.rows.chunk_by(|a, b| a.group == b.group) {
            let cells: Vec<_> = group.iter().map(Row::cells).collect();
            let heads = ["job", "back end", "ns", "fastest peer", "its ns", "ratio"];
            parts.push((&group[0].group, page::table(&heads, &cells)));
        }
        parts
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
