//! The options that say what to emit and where, and the delivery of the results.

use super::spelled;
use crate::message::{say, warn};
use crate::{input::Input, output::Output, summary::Summary};
use anyhow::{Result, ensure};
use clap::ValueEnum;
use cyclotome_codegen::{Design, Error, Label, Language, Netlist};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emit {
    Rust,
    Slp,
    C,
    Verilog,
}

impl Emit {
    pub fn name(self) -> String {
        self.to_possible_value().expect("no language is hidden").get_name().to_owned()
    }

    /// The language that a file's extension stands for.
    fn of_file(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "rs" => Some(Self::Rust),
            "slp" => Some(Self::Slp),
            "c" | "h" | "cc" | "cpp" | "hpp" => Some(Self::C),
            "v" | "sv" => Some(Self::Verilog),
            _ => None,
        }
    }
}

#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The language; slp is the circuit as text [default: rust for gen, verilog for a CRC, slp for xor]
    #[arg(long)]
    pub emit: Option<Emit>,
    /// The name of the kernel, function or module
    #[arg(long)]
    pub name: Option<String>,
    /// Write the result here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print the summary as JSON on standard output; the result then goes only to -o
    #[arg(long)]
    pub json: bool,
    /// In Verilog, put registers after at most this many levels of gates
    #[arg(long, value_name = "D", value_parser = levels)]
    pub pipeline: Option<NonZeroU32>,
    /// Also write a self-checking bench for the C or Verilog
    #[arg(long, value_name = "FILE")]
    pub testbench: Option<PathBuf>,
    /// Also write a header that declares the C function
    #[arg(long, value_name = "FILE")]
    header: Option<PathBuf>,
}

fn levels(text: &str) -> Result<NonZeroU32, &'static str> {
    text.parse().or(Err("write a number of levels, from 1 up"))
}

/// One result.
pub struct Emitted {
    pub source: String,
    pub testbench: String,
    pub header: String,
    pub summary: Summary,
}

impl Emitted {
    pub fn new(source: String, summary: Summary) -> Self {
        Self { source, testbench: String::new(), header: String::new(), summary }
    }
}

/// One of a result's texts.
type Part = fn(&Emitted) -> &str;

/// A file that is written beside the source.
struct Companion {
    flag: &'static str,
    output: Output,
    part: Part,
}

impl OutputArgs {
    /// The language, once all that could fail after a search has been checked.
    pub fn checked(&self, default: Emit) -> Result<Emit> {
        let emit = self.emit.unwrap_or(default);
        let language = match emit {
            Emit::Rust | Emit::Slp => Language::Rust,
            Emit::C => Language::C,
            Emit::Verilog => Language::Verilog,
        };
        self.name.as_deref().map_or(Ok(()), |name| language.check_name(name))?;
        ensure!(
            self.pipeline.is_none() || emit == Emit::Verilog,
            "--pipeline needs --emit verilog"
        );
        ensure!(
            self.testbench.is_none() || language != Language::Rust,
            "--testbench needs --emit verilog or --emit c"
        );
        ensure!(self.header.is_none() || emit == Emit::C, "--header needs --emit c");
        let source = self.source_output()?;
        let companions = self.companions()?;
        for (index, Companion { flag, output, .. }) in companions.iter().enumerate() {
            ensure!(!output.collides_with(&source), "{flag} and -o name the same file");
            for earlier in &companions[..index] {
                let is_same = output.collides_with(&earlier.output);
                ensure!(!is_same, "{flag} and {} name the same file", earlier.flag);
            }
        }
        if self.emit.is_none()
            && let Some(meant) = self.language_of_file()
            && meant != emit
        {
            warn(format_args!(
                "{} gets {}, which is the default; add `--emit {}` if its name says what you meant",
                source.name,
                emit.name(),
                meant.name()
            ));
        }
        Ok(emit)
    }

    /// The language that the name of the result's file stands for.
    pub fn language_of_file(&self) -> Option<Emit> {
        self.output.as_deref().and_then(Emit::of_file)
    }

    /// Refuses to let any of the files change `input`.
    pub fn protect(&self, input: &Input) -> Result<()> {
        input.protect_from(&self.source_output()?)?;
        self.companions()?.iter().try_for_each(|companion| input.protect_from(&companion.output))
    }

    fn source_output(&self) -> Result<Output> {
        Output::new(self.output.as_deref())
    }

    fn companions(&self) -> Result<Vec<Companion>> {
        let mut companions = Vec::new();
        let mut add = |flag: &'static str, path: &Option<PathBuf>, part: Part| -> Result<()> {
            if let Some(path) = path {
                companions.push(Companion { flag, output: Output::new(Some(path))?, part });
            }
            Ok(())
        };
        add("--testbench", &self.testbench, |result| &result.testbench)?;
        add("--header", &self.header, |result| &result.header)?;
        Ok(companions)
    }

    /// The label of what `command` emits with these options.
    pub fn label(&self, command: &str) -> Label {
        let options = [
            spelled("emit", self.emit.map(Emit::name)),
            spelled("pipeline", self.pipeline),
            spelled("name", self.name.as_ref()),
        ];
        let mut label = Label::default();
        (label.name, label.command) =
            (self.name.clone(), Some(command.to_owned() + &options.concat()));
        label
    }

    pub fn c(&self, design: &Design, label: &Label, summary: Summary) -> Result<Emitted> {
        Ok(Emitted {
            testbench: self.bench(|| design.to_c_testbench(label))?,
            header: design.to_c_header(label)?,
            ..Emitted::new(design.to_c(label)?, summary)
        })
    }

    pub fn verilog(
        &self,
        netlist: Netlist,
        label: &Label,
        mut summary: Summary,
    ) -> Result<Emitted> {
        let netlist = self.pipeline.into_iter().fold(netlist, Netlist::pipelined);
        summary.gates(&netlist);
        Ok(Emitted {
            testbench: self.bench(|| netlist.to_testbench(label))?,
            ..Emitted::new(netlist.to_verilog(label)?, summary)
        })
    }

    /// A testbench, which is made only if it was asked for.
    pub fn bench(&self, make: impl FnOnce() -> Result<String, Error>) -> Result<String> {
        Ok(if self.testbench.is_some() { make()? } else { String::new() })
    }

    /// Writes results one after another, and then their summaries.
    pub fn deliver(&self, results: &[Emitted]) -> Result<()> {
        let joined = |part: Part| results.iter().map(part).collect::<Vec<_>>().join("\n");
        let mut outputs = Vec::new();
        for Companion { mut output, part, .. } in self.companions()? {
            output.write(joined(part).as_bytes())?;
            outputs.push(output);
        }
        if self.output.is_some() || !self.json {
            let mut source = self.source_output()?;
            source.write(joined(|result| &result.source).as_bytes())?;
            outputs.push(source);
        }
        Output::finish(outputs)?;
        results.iter().try_for_each(|result| self.report(&result.summary))
    }

    pub fn report(&self, summary: &Summary) -> Result<()> {
        if self.json {
            return Output::save(None, &summary.json());
        }
        say(summary);
        Ok(())
    }
}
