//! The results.

use cyclotome::Backend;
use serde_json::{Value, json};

/// A peer's name and its nanoseconds.
pub type Peer = (String, f64);

#[derive(Default)]
pub struct Report {
    rows: Vec<Row>,
    group: &'static str,
    /// The row that was added last.
    last: usize,
}

/// What makes a job the same in every round.
#[derive(PartialEq)]
struct Key {
    group: &'static str,
    job: String,
    backend: String,
    has_target: bool,
}

struct Row {
    key: Key,
    nanoseconds: f64,
    peer: Option<Peer>,
    target: Option<f64>,
    is_headline: bool,
}

impl Report {
    /// Runs a group of jobs. A job that was run before keeps its least time, and so does its peer.
    pub fn run(&mut self, group: &'static str, jobs: fn(&mut Self)) {
        self.group = group;
        jobs(self);
    }

    /// Adds our time, beside the fastest of `peers`. `target` is the least ratio that we aim for.
    pub fn add(
        &mut self,
        job: &str,
        backend: &str,
        nanoseconds: f64,
        peers: impl IntoIterator<Item = Peer>,
        target: Option<f64>,
    ) {
        let key = Key {
            group: self.group,
            job: job.to_owned(),
            backend: backend.to_owned(),
            has_target: target.is_some(),
        };
        self.last = self.rows.iter().position(|row| row.key == key).unwrap_or(self.rows.len());
        if self.last == self.rows.len() {
            self.rows.push(Row { key, nanoseconds, peer: None, target, is_headline: false });
        }
        let row = &mut self.rows[self.last];
        row.nanoseconds = row.nanoseconds.min(nanoseconds);
        row.peer = peers.into_iter().chain(row.peer.take()).min_by(|a, b| a.1.total_cmp(&b.1));
    }

    /// Puts the last row in the chart, if it ran on the back end that users get.
    pub fn headline(&mut self) {
        let row = &mut self.rows[self.last];
        row.is_headline = row.key.backend == Backend::active().name();
    }

    pub fn json(&self) -> Value {
        let cpu = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let field = |key: &str| {
            cpu.lines()
                .find_map(|line| line.strip_prefix(key)?.trim_start().strip_prefix(": "))
                .unwrap_or("unknown")
        };
        let backends: Vec<_> = Backend::available().map(Backend::name).collect();
        let machine = format!(
            "CPU: {} (family {}, model {}). Back ends: {}.",
            field("model name"),
            field("cpu family"),
            field("model"),
            backends.join(", ")
        );
        let row = |row: &Row| {
            json!({
                "group": row.key.group, "job": row.key.job, "backend": row.key.backend,
                "nanoseconds": row.nanoseconds, "peer": row.peer,
                "target": row.target, "is_headline": row.is_headline,
            })
        };
        json!({ "machine": machine, "rows": self.rows.iter().map(row).collect::<Value>() })
    }
}

/// The back end that users get, and AVX2 too if that is another, as many machines have no more.
pub fn backends() -> Vec<Backend> {
    let active = Backend::active();
    [active]
        .into_iter()
        .chain(
            Backend::named("avx2")
                .ok()
                .filter(|avx2| avx2.width() <= active.width() && avx2.name() != active.name()),
        )
        .collect()
}
