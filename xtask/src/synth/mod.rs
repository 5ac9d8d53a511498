//! `cargo xtask synth`: puts generated hardware through yosys and nextpnr, and generated C through a
//! compiler for microcontrollers, and writes their sizes into the manual.

mod firmware;
mod ice40;
mod peers;
mod tools;

use crate::checkout::Checkout;
use crate::page;
use anyhow::Result;
use cyclotome_cli::{exit::Status, message::say, output::Output};
use cyclotome_codegen::{Blueprint, Label, Optimize, Params, Search, presets};
use ice40::Synthesised;
use rayon::prelude::*;

const HARDWARE_PAGE: &str = "docs/hardware.md";
const C_PAGE: &str = "docs/c.md";

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
enum Part {
    Modules,
    Peers,
    Firmware,
}

/// Write the sizes of generated hardware and firmware into docs/, which takes ten minutes on two cores
#[derive(clap::Args)]
#[command(after_help = "\
It runs yosys, nextpnr-ice40, arm-none-eabi-gcc, and crcgen from PyPI.

Example:
  cargo xtask synth peers firmware")]
pub struct Task {
    /// The parts to write [default: all]
    parts: Vec<Part>,
}

impl Task {
    pub fn run(&self, checkout: &Checkout) -> Result<Status> {
        for (part, path, name, measure) in [
            (Part::Firmware, C_PAGE, "firmware", firmware::table as fn() -> Result<String>),
            (Part::Peers, HARDWARE_PAGE, "peers", peers::table),
            (Part::Modules, HARDWARE_PAGE, "modules", modules),
        ] {
            if self.parts.is_empty() || self.parts.contains(&part) {
                let table = measure()?;
                Output::save(None, &format!("{table}\n"))?;
                page::update(checkout, path, name, &table)?;
            }
        }
        Ok(Status::Done)
    }
}

fn modules() -> Result<String> {
    let crc = |bits: usize, has_keep: bool| {
        let title = format!("CRC-32, {bits} bits{}", if has_keep { "" } else { ", `--no-keep`" });
        anyhow::Ok((title, Blueprint::crc(&"crc-32".parse()?, bits, has_keep)?))
    };
    let encoder = |name: &str, code: Params, symbols: usize| {
        anyhow::Ok((format!("{name} encoder, P = {symbols}"), Blueprint::encoder(&code, symbols)?))
    };
    let decoder = |name: &str, code: Params, symbols: usize, optimize: Optimize| {
        let option = if optimize == Optimize::Size { ", `--optimize size`" } else { "" };
        let title = format!("{name} decoder, P = {symbols}{option}");
        anyhow::Ok((title, Blueprint::decoder(&code, symbols, optimize)?))
    };
    let blueprints = [
        crc(8, false)?,
        crc(64, false)?,
        crc(64, true)?,
        crc(512, true)?,
        encoder("DVB", presets::DVB, 1)?,
        encoder("G.709", presets::G709, 8)?,
        encoder("KP4", presets::KP4, 16)?,
        decoder("DVB", presets::DVB, 1, Optimize::Speed)?,
        decoder("DVB", presets::DVB, 1, Optimize::Size)?,
        decoder("CCSDS (255,223) dual", presets::CCSDS_255_223_DUAL, 1, Optimize::Speed)?,
        decoder("G.709", presets::G709, 4, Optimize::Speed)?,
        decoder("KR4", presets::KR4, 16, Optimize::Speed)?,
        decoder("KP4", presets::KP4, 16, Optimize::Speed)?,
        decoder("KP4", presets::KP4, 32, Optimize::Speed)?,
    ];
    let rows = blueprints.into_par_iter().with_max_len(1).map(row).collect::<Result<Vec<_>>>()?;
    let heads = ["module", "latency", "LUTs", "flip-flops", "RAM blocks", "MHz"];
    Ok(format!("{}\n{}\n", page::table(&heads, &rows), ice40::versions()?))
}

fn row((title, blueprint): (String, Blueprint)) -> Result<Vec<String>> {
    let core = blueprint.search(&Search::default())?;
    let synthesised = Synthesised::new(&core.to_verilog(&Label::default())?)?;
    let megahertz = synthesised.megahertz()?.map_or(String::new(), |rate| format!("{rate:.0}"));
    say(format_args!("{title}: {} LUTs", synthesised.luts));
    let Synthesised { luts, flip_flops, ram_blocks, .. } = synthesised;
    let figures = [core.figures().latency, luts, flip_flops, ram_blocks].map(|n| n.to_string());
    Ok([&[title], &figures[..], &[megahertz]].concat())
}
