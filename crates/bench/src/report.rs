//! The results.

use cyclotome::Backend;
use serde_json::{Value, json};

/// A peer's name and its nanoseconds.
pub type Peer = (String, f64);

#[derive(Default)]
pub struct Report {
    pub group: &'static str,
    rows: Vec<Value>,
}

impl Report {
    /// Adds our time, beside the fastest of `peers`. `target` is the least ratio that we aim for.
    pub fn add(
        &mut self,
        job: &str,
        backend: &str,
        nanoseconds: f64,
        peers: impl IntoIterator<Item = Peer>,
        target: Option<f64>,
    ) {
        let peer = peers.into_iter().min_by(|a, b| a.1.total_cmp(&b.1));
        self.rows.push(json!({
            "group": self.group, "job": job, "backend": backend, "nanoseconds": nanoseconds,
            "peer": peer, "target": target, "is_headline": false,
        }));
    }

    /// Puts the last row in the chart, if it ran on the back end that users get.
    pub fn headline(&mut self) {
        if let Some(row) = self.rows.last_mut() {
            row["is_headline"] = (row["backend"] == Backend::active().name()).into();
        }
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
        json!({ "machine": machine, "rows": self.rows })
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
