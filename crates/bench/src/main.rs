//! Times Cyclotome beside its peers on one thread, and prints the results as JSON for
//! `cargo xtask bench`. It panics if two results disagree.

mod bch;
mod bindings;
mod dft;
mod karatsuba;
mod kernels;
mod matrix;
#[allow(unsafe_code)]
mod peers;
mod report;
mod rs;
mod shards;
mod timing;

use report::Report;
use std::process::ExitCode;

type Group = (&'static str, fn(&mut Report));

/// A shared machine can be slow for seconds on end, so each job is timed at several moments.
const ROUNDS: usize = 4;

const GROUPS: [Group; 8] = [
    ("kernels", kernels::run),
    ("rs", rs::run),
    ("c", rs::run_in_c),
    ("shards", shards::run),
    ("bch", bch::run),
    ("karatsuba", karatsuba::run),
    ("dft", dft::run),
    ("bindings", bindings::run),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| GROUPS.iter().all(|group| group.0 != *name)) {
        eprintln!("there is no group {unknown:?}; there are {:?}", GROUPS.map(|group| group.0));
        return ExitCode::from(2);
    }
    let mut report = Report::default();
    let is_wanted = |group: &&Group| wanted.is_empty() || wanted.iter().any(|name| name == group.0);
    for round in 1..=ROUNDS {
        for &(name, jobs) in GROUPS.iter().filter(is_wanted) {
            eprintln!("timing {name}, round {round} of {ROUNDS}");
            report.run(name, jobs);
        }
    }
    println!("{}", report.json());
    ExitCode::SUCCESS
}
