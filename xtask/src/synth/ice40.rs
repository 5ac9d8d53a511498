//! Verilog on Lattice's iCE40, whose tools are all open.

use super::tools::{Workbench, word_after};
use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// With the registers and memories gone, the longest path is one clock's.
const SCRIPT: &str = "read_verilog design.v; synth_ice40 -json design.json; \
    tee -o cells.json stat -json; delete t:SB_DFF* t:SB_RAM*; tee -o path.txt ltp";

pub struct Synthesised {
    workbench: Workbench,
    pub luts: usize,
    /// The cells on the longest path, of which any carry is one.
    pub levels: usize,
    pub flip_flops: usize,
    pub ram_blocks: usize,
}

impl Synthesised {
    pub fn new(verilog: &str) -> Result<Self> {
        let workbench = Workbench::new()?;
        workbench.write("design.v", verilog)?;
        workbench.run("yosys", &["-q", "-p", SCRIPT])?;
        let statistics: Value = serde_json::from_str(&workbench.read("cells.json")?)?;
        let cells = statistics["design"]["num_cells_by_type"]
            .as_object()
            .context("yosys lists no cells")?;
        let count = |family: &str| {
            let of_family = cells.iter().filter(|(kind, _)| kind.starts_with(family));
            of_family.filter_map(|(_, count)| count.as_u64()).sum::<u64>() as usize
        };
        Ok(Self {
            luts: count("SB_LUT4"),
            levels: word_after(&workbench.read("path.txt")?, "(length=")?.parse()?,
            flip_flops: count("SB_DFF"),
            ram_blocks: count("SB_RAM"),
            workbench,
        })
    }

    /// The clock rate on the largest device, if its cells and its pins are enough.
    pub fn megahertz(&self) -> Result<Option<f64>> {
        let arguments = ["--hx8k", "--package", "ct256", "--json", "design.json", "--seed", "1"];
        let (is_placed, log) = self.workbench.attempt("nextpnr-ice40", &arguments)?;
        if !is_placed {
            let is_too_large = log.contains("Unable to place") || log.contains("Unable to find");
            ensure!(is_too_large, "nextpnr-ice40 failed:\n{log}");
            return Ok(None);
        }
        let routed = log.lines().rfind(|line| line.contains("Max frequency for clock"));
        let routed = routed.context("nextpnr-ice40 found no clock")?;
        Ok(Some(word_after(routed, "': ")?.parse()?))
    }
}

pub fn versions() -> Result<String> {
    let workbench = Workbench::new()?;
    let yosys = workbench.run("yosys", &["-V"])?;
    let nextpnr = workbench.run("nextpnr-ice40", &["--version"])?;
    Ok(format!(
        "From yosys {} and nextpnr-ice40 {}.",
        word_after(&yosys, "Yosys ")?,
        word_after(&nextpnr, "(Version ")?
    ))
}
