//! `cargo xtask bench`: runs crates/bench, and can put its results on the speed page.

use crate::chart::{self, Bar};
use crate::checkout::{Checkout, Wanted};
use crate::page;
use anyhow::{Context, Result};
use cyclotome_cli::{exit::Status, output::Output};
use serde::Deserialize;
use std::process::{Command, Stdio};

const PAGE: &str = "docs/speed.md";

/// Time us and the peers that are installed, in one run, and check that the results agree
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask bench kernels rs")]
pub struct Task {
    /// The groups to run: kernels, rs, karatsuba, dft [default: all]
    groups: Vec<String>,
    /// Put the results on the speed page of docs/
    #[arg(long, conflicts_with = "groups")]
    write: bool,
}

/// What the benchmarks print.
#[derive(Deserialize)]
struct Report {
    machine: String,
    rows: Vec<Row>,
}

#[derive(Deserialize)]
struct Row {
    group: String,
    job: String,
    backend: String,
    nanoseconds: f64,
    peer: Option<(String, f64)>,
    target: Option<f64>,
    is_headline: bool,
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
        let Report { machine, rows } = serde_json::from_slice(&output.stdout)?;

        let publish = |part: &str, text: &str| match self.write {
            true => page::update(checkout, PAGE, part, text),
            false => Output::save(None, &format!("{text}\n")),
        };
        publish("machine", &format!("{machine}\n"))?;
        for group in rows.chunk_by(|a, b| a.group == b.group) {
            let cells: Vec<_> = group.iter().map(Row::cells).collect();
            publish(
                &group[0].group,
                &page::table(
                    &["job", "back end", "ns", "peer", "its ns", "ratio", "target"],
                    &cells,
                ),
            )?;
        }
        if self.write {
            let bars: Vec<Bar> =
                rows.iter().filter(|row| row.is_headline).filter_map(Row::bar).collect();
            let text =
                chart::bars("Speed as a multiple of the fastest peer's, on one thread", &bars);
            checkout.write([&Wanted { path: "docs/speed.svg".to_owned(), text }])?;
        }
        Ok(Status::Done)
    }
}

impl Row {
    fn ratio(&self) -> Option<f64> {
        Some(self.peer.as_ref()?.1 / self.nanoseconds)
    }

    fn cells(&self) -> Vec<String> {
        let figure = |value: f64| format!("{value:.0$}", usize::from(value < 100.0));
        let (peer, time) =
            self.peer.clone().map(|(name, time)| (name, figure(time))).unwrap_or_default();
        let target = self.target.map(|target| match self.ratio() {
            Some(ratio) if ratio < target => format!("{target} (missed)"),
            _ => target.to_string(),
        });
        let ratio = self.ratio().map(figure).unwrap_or_default();
        vec![
            self.job.clone(),
            self.backend.clone(),
            figure(self.nanoseconds),
            peer,
            time,
            ratio,
            target.unwrap_or_default(),
        ]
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
