//! `cargo xtask`: writes generated/ and the measured pages of docs/.
//!
//! It never depends on generated/, so a broken or missing kernel cannot break it.

#![forbid(unsafe_code)]

mod bench;
mod chart;
mod checkout;
mod generate;
mod page;
mod synth;
mod table;

use clap::Parser;
use std::process::ExitCode;

/// Maintains this checkout
#[derive(Parser)]
#[command(name = "xtask", bin_name = "cargo xtask")]
enum Task {
    Gen(Box<generate::Task>),
    Table(table::Task),
    Bench(bench::Task),
    Synth(synth::Task),
}

fn main() -> ExitCode {
    let checkout = checkout::Checkout::locate();
    cyclotome_cli::exit::code(match Task::parse() {
        Task::Gen(task) => task.run(&checkout),
        Task::Table(task) => task.run(&checkout),
        Task::Bench(task) => task.run(&checkout),
        Task::Synth(task) => task.run(&checkout),
    })
}
