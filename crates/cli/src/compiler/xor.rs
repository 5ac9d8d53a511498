//! `cyclotome xor`.

use super::drop_repeats;
use crate::args::{Emit, Emitted, OutputArgs, SearchArgs, binary_field, spelled};
use crate::{exit::Status, input::Input, summary::Summary};
use anyhow::{Context, Result, ensure};
use cyclotome_circuit::{BitMatrix, Budget, Search, parse_matrices, slp::Program};
use cyclotome_codegen::{Design, Label, Netlist, Network};
use cyclotome_formats::text::{Polynomial, counted};
use std::path::{Path, PathBuf};

/// Find, prove and emit a short network of XORs for y = Mx
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  cyclotome xor matrix.txt --effort 1 -o network.slp
  cyclotome xor matrix.txt --start network.slp --seconds 1 -o network.slp
  cyclotome xor mds.txt --poly 0x11b --max-depth 3 --effort 1 --emit verilog")]
pub struct Xor {
    /// A file with one or more matrices [default: standard input]
    matrix: Option<PathBuf>,
    /// The entries are elements of this field; bit i of symbol j is variable m*j + i
    #[arg(long, value_name = "P")]
    poly: Option<Polynomial>,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Xor {
    pub fn run(&self) -> Result<Status> {
        let results: Vec<Emitted> = self.networks()?.into_iter().map(|result| result.1).collect();
        self.output.deliver(&results)?;
        Ok(Status::Done)
    }

    /// Finds, proves and emits a network for each matrix, and writes nothing.
    pub fn networks(&self) -> Result<Vec<(Network, Emitted)>> {
        let emit = self.output.checked(Emit::Slp)?;
        let field = self.poly.as_ref().map(binary_field).transpose()?;
        let input = Input::open(self.matrix.as_deref())?;
        self.output.protect(&input)?;
        let mut matrices = input.parse(|text| parse_matrices(text, field))?;
        let starts = self.search.starts(&self.output, emit, matrices.len())?;
        let circuits = starts.as_ref().map_or(matrices.len(), Vec::len);
        drop_repeats(&mut matrices, circuits);
        let count = matrices.len();
        ensure!(
            circuits == count,
            "found {}, but {} to start from",
            counted(count, "matrix"),
            counted(circuits, "circuit")
        );
        ensure!(
            count == 1 || self.search.host.is_none(),
            "the file has {count} matrices; give one at a time"
        );
        ensure!(
            count == 1 || self.output.testbench.is_none(),
            "--testbench needs a file with one matrix, not {count}"
        );

        let mut search = self.search.search()?;
        if let Budget::Time(time) = &mut search.budget {
            *time /= count as u32;
        }
        let file =
            self.matrix.as_deref().and_then(Path::file_name).unwrap_or("-".as_ref()).display();
        let poly = spelled("poly", field.map(|field| format!("{:#x}", field.poly())));
        let label =
            self.output.label(&format!("cyclotome xor {file}{poly}{}", self.search.spell()));
        let results = matrices.into_iter().enumerate().map(|(index, matrix)| {
            let mut label = label.clone();
            let name = label.name.get_or_insert(Network::NAME.to_owned());
            if count > 1 {
                *name += &format!("_{index}");
            }
            let start = starts.as_ref().map(|starts| &starts[index]);
            let network = self.search.watch(&search, name, |search| find(matrix, start, search))?;
            let mut emitted = self.emit(emit, &network, &label, &search)?;
            emitted.summary.field("poly", field.map(|field| field.poly()));
            Ok((network, emitted))
        });
        results.collect()
    }

    fn emit(
        &self,
        emit: Emit,
        network: &Network,
        label: &Label,
        search: &Search,
    ) -> Result<Emitted> {
        let design = Design::from(network);
        let mut summary =
            Summary::of_design(label.name.as_deref().unwrap_or_default(), &design, None, search);
        let plain = counted(network.matrix().plain_additions(), "XOR");
        summary.line(format!("  the plain matrix: {plain}"));
        match emit {
            Emit::Slp => Ok(Emitted::new(network.to_slp(), summary)),
            Emit::Rust => Ok(Emitted::new(design.to_rust(label)?, summary)),
            Emit::C => self.output.c(&design, label, summary),
            Emit::Verilog => self.output.verilog(Netlist::new(design)?, label, summary),
        }
    }
}

fn find(matrix: BitMatrix, start: Option<&Program>, search: &Search) -> Result<Network> {
    let Some(start) = start else { return Ok(Network::search(matrix, search)?) };
    let start = start.circuit(0..matrix.column_count(), 0..matrix.row_count());
    let circuit =
        search.minimise_from(&matrix, &start.context("the circuit to start from is wrong")?)?;
    Ok(Network::new(matrix, circuit)?)
}
