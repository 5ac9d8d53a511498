//! The results.

use crate::peers::{Absent, Peer};
use cyclotome::Backend;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// What we aim for. It is printed beside the results, and is no part of them.
#[derive(Clone, Copy)]
pub enum Target {
    /// At least this many times as fast as the fastest peer whose name starts so.
    Times(f64, &'static str),
    /// At most this many nanoseconds.
    Within(f64),
}

#[derive(Default)]
pub struct Report {
    rows: Vec<Row>,
    group: &'static str,
    absent: BTreeSet<Absent>,
}

pub struct Row {
    group: &'static str,
    job: String,
    backend: String,
    pub nanoseconds: f64,
    peers: BTreeMap<String, f64>,
    target: Option<Target>,
    is_headline: bool,
    /// The bits of data in the job, if its rate is wanted too.
    bits: Option<usize>,
}

impl Report {
    /// Runs a group of jobs. A job that was run before keeps its least time, and so do its peers.
    pub fn run(&mut self, group: &'static str, jobs: fn(&mut Self)) {
        self.group = group;
        jobs(self);
    }

    /// A peer, or a note of why there is none.
    pub fn present<T>(&mut self, peer: Result<T, Absent>) -> Option<T> {
        peer.map_err(|absent| self.absent.insert(absent)).ok()
    }

    /// Adds our time for a job.
    pub fn add(&mut self, job: &str, backend: &str, nanoseconds: f64) -> &mut Row {
        let group = self.group;
        let is_same = |row: &Row| (row.group, &*row.job, &*row.backend) == (group, job, backend);
        let at = self.rows.iter().position(is_same).unwrap_or(self.rows.len());
        if at == self.rows.len() {
            let (job, backend) = (job.to_owned(), backend.to_owned());
            let peers = BTreeMap::new();
            self.rows.push(Row {
                group,
                job,
                backend,
                nanoseconds,
                peers,
                target: None,
                is_headline: false,
                bits: None,
            });
        }
        let row = &mut self.rows[at];
        row.nanoseconds = row.nanoseconds.min(nanoseconds);
        row
    }

    pub fn json(&self) -> Value {
        let (mut missing, mut refused) = (Vec::new(), Vec::new());
        for absent in &self.absent {
            match absent {
                Absent::Missing(name) => missing.push(name),
                Absent::Refused(reason) => refused.push(reason),
            }
        }
        let rows: Value = self.rows.iter().map(Row::json).collect();
        json!({ "machine": machine(), "missing": missing, "refused": refused, "rows": rows })
    }
}

impl Row {
    /// Adds others' times for the same job. The ratio is to the fastest.
    pub fn beside(&mut self, peers: impl IntoIterator<Item = Peer>) -> &mut Self {
        for (name, nanoseconds) in peers {
            let least = self.peers.entry(name).or_insert(nanoseconds);
            *least = least.min(nanoseconds);
        }
        self
    }

    pub fn aiming_at(&mut self, target: impl Into<Option<Target>>) -> &mut Self {
        self.target = target.into();
        self
    }

    /// Shows its rate too, for so many bits of data.
    pub fn carrying(&mut self, bits: usize) {
        self.bits = Some(bits);
    }

    /// Puts it in the chart and the README, or not.
    pub fn headline_if(&mut self, is_headline: bool) {
        self.is_headline = is_headline;
    }

    fn fastest(&self, prefix: &str) -> Option<(&String, &f64)> {
        let peers = self.peers.iter().filter(|(name, _)| name.starts_with(prefix));
        peers.min_by(|a, b| a.1.total_cmp(b.1))
    }

    /// Whether the target is met, and what was measured beside it.
    fn verdict(&self) -> Option<(bool, String)> {
        Some(match self.target? {
            Target::Times(least, prefix) => {
                let (name, nanoseconds) = self.fastest(prefix)?;
                let ratio = nanoseconds / self.nanoseconds;
                (
                    ratio >= least,
                    format!("{ratio:.2} times as fast as {name}, for a target of {least:.2}"),
                )
            }
            Target::Within(most) => (
                self.nanoseconds <= most,
                format!("{:.0} ns, for a target of {most:.0}", self.nanoseconds),
            ),
        })
    }

    fn json(&self) -> Value {
        json!({
            "group": self.group, "job": self.job, "backend": self.backend,
            "nanoseconds": self.nanoseconds, "peer": self.fastest(""),
            "verdict": self.verdict(), "is_headline": self.is_headline, "bits": self.bits,
        })
    }
}

fn machine() -> String {
    let cpu = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |key: &str| {
        cpu.lines()
            .find_map(|line| line.strip_prefix(key)?.trim_start().strip_prefix(": "))
            .unwrap_or("unknown")
    };
    let backends: Vec<_> = Backend::available().map(Backend::name).collect();
    format!(
        "CPU: {} (family {}, model {}). Back ends: {}.",
        field("model name"),
        field("cpu family"),
        field("model"),
        backends.join(", ")
    )
}

/// The back end that users get, and AVX2 too if that is another, as many machines have no more.
pub fn backends() -> Vec<Backend> {
    let active = Backend::active();
    let is_also_timed = |avx2: &Backend| avx2.width() <= active.width() && !is_active(*avx2);
    [active].into_iter().chain(Backend::named("avx2").ok().filter(is_also_timed)).collect()
}

/// Those, with GFNI on 256 bits between them, so that a wider vector which is slower shows.
pub fn backends_with_gfni() -> Vec<Backend> {
    let mut backends = backends();
    if Backend::active().name() == "avx512" {
        backends.splice(1..1, Backend::named("gfni"));
    }
    backends
}

pub fn has_gfni(backend: Backend) -> bool {
    matches!(backend.name(), "gfni" | "avx512")
}

/// Whether it is the back end that users get.
pub fn is_active(backend: Backend) -> bool {
    backend.name() == Backend::active().name()
}
