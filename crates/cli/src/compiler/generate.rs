//! `cyclotome gen`.

use super::{check_fits_slp, list_of_crcs};
use crate::args::{
    CodeArgs, CodeStage, Emit, Emitted, OutputArgs, SearchArgs, StreamingArgs, TransformArgs,
    named, shard_matrix, spelled,
};
use crate::{exit::Status, output::Output, summary::Summary, tuning::CODELET_EFFORT};
use anyhow::{Context, Result, ensure};
use cyclotome_circuit::SearchError;
use cyclotome_codegen::{
    BinaryStage, Design, Error, Fft, Form, Kernel, Matrix, MatrixProduct, Multiplier, Netlist,
    Operands, Search, Stage, Transform, kernel_name,
};
use cyclotome_formats::text;
use std::path::PathBuf;

const FFT_OPTIONS: [&str; 6] = ["poly", "form", "binary_stage", "stage", "start", "max_depth"];

/// Find, prove and emit a short circuit for a Fourier transform or a matrix over GF(2^m), or a whole
/// Reed-Solomon codec or CRC
#[derive(clap::Args, Clone, Debug)]
#[command(after_help = "\
Examples:
  cyclotome gen --len 85 -o dft85.rs
  cyclotome gen --len 63 --emit verilog --pipeline 4 -o dft63.v --testbench dft63_tb.v
  cyclotome gen --matrix mds.txt --poly 0x11b --effort 1 -o mds.rs
  cyclotome gen --shards 4+2 --emit c -o shards.c
  cyclotome gen --code dvb --stage syndromes --emit c -o syndromes.c
  cyclotome gen --code dvb --stage decoder --emit c --optimize size -o dvb.c --header dvb.h
  cyclotome gen --code kr4 --stage decoder --emit verilog --symbols 16 --effort 0 -o kr4.v
  cyclotome gen --crc crc-32/iso-hdlc --width 64 --emit verilog --effort 0 -o crc32.v")]
#[command(group = CodeArgs::for_a_stage())]
pub struct Gen {
    /// The shape of the FFT; auto has the least total cost, or in Verilog the fewest gates [default: auto]
    #[arg(long, value_name = "F", value_parser = named(Form::ALL, Form::name), conflicts_with = "start")]
    pub form: Option<Form>,
    /// Take the FFT's binary matrix AQ whole, as Q and then A, or with A in factors [default: by --cse]
    #[arg(long, value_name = "B", value_parser = named(BinaryStage::ALL, BinaryStage::name))]
    #[arg(conflicts_with_all = ["start", "stage", "matrix"])]
    pub binary_stage: Option<BinaryStage>,
    /// Emit a Reed-Solomon code's encoder or decoder, or one linear stage of that
    #[arg(long, value_parser = named(CodeStage::ALL, CodeStage::name), conflicts_with_all = TransformArgs::SHAPE, conflicts_with = "start")]
    pub stage: Option<CodeStage>,
    /// Emit a CRC in Verilog, by its name in Cook's catalogue or as "width=16 poly=0x1021 init=0xffff ..."; `list` lists the names
    #[arg(long, value_name = "NAME", conflicts_with_all = TransformArgs::SHAPE)]
    #[arg(conflicts_with_all = ["poly", "form", "binary_stage", "stage", "matrix", "shards", "modulus", "koa", "start", "a_code"])]
    pub crc: Option<String>,
    /// Emit the product with the matrix in this file, whose entries are in the field of --poly
    #[arg(long, value_name = "FILE", conflicts_with_all = TransformArgs::SHAPE)]
    #[arg(conflicts_with_all = ["form", "stage", "modulus", "koa"])]
    pub matrix: Option<PathBuf>,
    /// Emit the encoder for K data shards and R parity shards, of which there are up to 256
    #[arg(long, value_name = "K+R", value_parser = shard_matrix, conflicts_with_all = TransformArgs::SHAPE)]
    #[arg(conflicts_with_all = ["poly", "form", "binary_stage", "stage", "matrix", "modulus", "koa"])]
    pub shards: Option<Matrix>,
    /// Emit multiplication in the binary field modulo this, as x^239+x^158+1 or 239,158,0
    #[arg(long, value_name = "P", value_delimiter = ',', value_parser = exponents)]
    #[arg(conflicts_with_all = FFT_OPTIONS, conflicts_with_all = TransformArgs::SHAPE)]
    modulus: Option<Vec<Exponents>>,
    /// Emit a Karatsuba formula for binary polynomials of this many 64-bit words
    #[arg(long, value_name = "WORDS", conflicts_with = "modulus")]
    #[arg(conflicts_with_all = FFT_OPTIONS, conflicts_with_all = TransformArgs::SHAPE)]
    koa: Option<usize>,
    #[command(flatten)]
    pub transform: TransformArgs,
    #[command(flatten)]
    pub(super) code: CodeArgs,
    #[command(flatten)]
    pub(super) streaming: StreamingArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

/// What lies between two commas of `--modulus`.
type Exponents = Vec<u32>;

fn exponents(text: &str) -> Result<Exponents, String> {
    match text.trim().parse() {
        Ok(exponent) => Ok(vec![exponent]),
        Err(_) => text::binary_exponents(text),
    }
}

/// A transform, and perhaps a circuit for it to start from.
pub struct Request {
    pub transform: Transform,
    binary_stage: Option<BinaryStage>,
    start: Option<Fft>,
}

impl Request {
    pub fn find(&self, form: Form, search: &Search) -> Result<Fft, Error> {
        match (&self.start, self.binary_stage) {
            (Some(start), _) => start.improved(search),
            (None, Some(binary)) => Fft::search_with(self.transform.clone(), form, binary, search),
            (None, None) => Fft::search(self.transform.clone(), form, search),
        }
    }
}

impl Gen {
    pub fn run(&self) -> Result<Status> {
        if self.crc.as_deref() == Some("list") {
            Output::save(None, &list_of_crcs())?;
            return Ok(Status::Done);
        }
        self.output.deliver(&[self.emitted()?])?;
        Ok(Status::Done)
    }

    /// Finds, proves and emits what was asked for, and writes nothing.
    pub fn emitted(&self) -> Result<Emitted> {
        let emit = self.output.checked(self.default_language())?;
        self.streaming.check(self.stage, self.crc.is_some(), emit)?;
        let emitted = match (&self.crc, self.stage, self.operands()?) {
            (Some(crc), ..) => self.emit_crc(crc, emit),
            (_, Some(CodeStage::Whole(role)), _) => self.emit_codec(role, emit),
            (_, Some(CodeStage::Linear(stage)), _) => self.emit_stage(stage, emit),
            (.., Some(operands)) => self.emit_multiplier(operands, emit),
            _ if self.is_for_a_matrix() => self.emit_matrix(emit),
            _ => self.emit_transform(emit),
        };
        emitted.map_err(|error| self.explained(error))
    }

    /// A whole encoder or decoder has no Rust, so there the file's name can say which language is meant.
    fn default_language(&self) -> Emit {
        match self.stage {
            _ if self.crc.is_some() => Emit::Verilog,
            Some(CodeStage::Whole(_)) => self.output.language_of_file().unwrap_or(Emit::Rust),
            _ => Emit::Rust,
        }
    }

    /// The least depth that an error names is that of the shape that was asked for, so it says which.
    pub fn explained(&self, error: anyhow::Error) -> anyhow::Error {
        let shape = self.spell_shape();
        match error.downcast_ref() {
            Some(Error::Search(SearchError::TooShallow { .. })) if !shape.is_empty() => {
                error.context(format!("with{shape}"))
            }
            _ => error,
        }
    }

    /// It proves any start on the threads, so the search must have started those.
    pub fn request(&self) -> Result<Request> {
        let named = self.transform.transform()?;
        let emit = self.output.emit.unwrap_or(Emit::Rust);
        let Some(programs) = self.search.starts(&self.output, emit, 1)? else {
            return Ok(Request {
                transform: named.context("give a length, as in `--len 255`")?,
                binary_stage: self.binary_stage,
                start: None,
            });
        };
        let transform = named.or(programs[0].transform().cloned());
        let transform = transform
            .context("the circuit to start from does not name its transform; give --len")?;
        let start = Fft::from_program(transform.clone(), &programs[0])
            .context("the circuit to start from is wrong")?;
        Ok(Request { transform, binary_stage: None, start: Some(start) })
    }

    /// Whether a matrix is asked for, from a file or for shards.
    pub fn is_for_a_matrix(&self) -> bool {
        self.matrix.is_some() || self.shards.is_some()
    }

    /// What to multiply, if a multiplier is asked for.
    pub fn operands(&self) -> Result<Option<Operands>> {
        Ok(self
            .modulus
            .as_ref()
            .map(|parts| Operands::field(&parts.concat()))
            .or(self.koa.map(Operands::polynomials))
            .transpose()?)
    }

    /// A multiplier, and the words from `gen` on of the command that finds it.
    pub fn find_multiplier(&self, operands: Operands) -> Result<(Multiplier, String)> {
        let exponents = operands
            .modulus()
            .map(|all| all.iter().map(u32::to_string).collect::<Vec<_>>().join(","));
        let command = format!(
            "gen{}{}{}",
            spelled("modulus", exponents),
            spelled("koa", self.koa),
            self.spell()
        );
        let multiplier = self.search.watch(&self.search.search()?, &operands.name(), |search| {
            Multiplier::search(operands, search)
        })?;
        Ok((multiplier, command))
    }

    /// The options, after those that say what to compute, that change the circuit.
    pub fn spell(&self) -> String {
        self.spell_shape() + &self.search.spell()
    }

    fn spell_shape(&self) -> String {
        let form = spelled("form", self.form.filter(|&form| form != Form::Auto));
        form + &spelled("binary-stage", self.binary_stage)
    }

    fn emit_transform(&self, emit: Emit) -> Result<Emitted> {
        let search = self.search.search()?;
        let request = self.request()?;
        let transform = &request.transform;
        let command = format!("cyclotome gen{}{}", TransformArgs::spell(transform), self.spell());
        if let Emit::C | Emit::Verilog = emit {
            let design =
                |form: Form, search: &Search| Ok(Design::from(&request.find(form, search)?));
            return self.emit_design(emit, &command, Some(transform), &search, design);
        }
        let label = self.output.label(&command);
        let name = label.name.clone().unwrap_or_else(|| kernel_name(transform));
        let fft = self
            .search
            .watch(&search, &name, |search| request.find(self.form.unwrap_or_default(), search))?;
        let summary = Summary::of_design(&name, &Design::from(&fft), Some(transform), &search);
        let source = match emit {
            Emit::Slp => fft.to_slp(),
            _ => Kernel::with_effort(fft, CODELET_EFFORT)?.to_rust(&label)?,
        };
        Ok(Emitted::new(source, summary))
    }

    fn emit_multiplier(&self, operands: Operands, emit: Emit) -> Result<Emitted> {
        ensure!(
            matches!(emit, Emit::Rust | Emit::Slp),
            "a multiplier can be emitted as rust or slp only"
        );
        let (multiplier, command) = self.find_multiplier(operands)?;
        let label = self.output.label(&format!("cyclotome {command}"));
        let source =
            if emit == Emit::Slp { multiplier.to_slp() } else { multiplier.to_rust(&label)? };
        Ok(Emitted::new(source, Summary::of_multiplier(&multiplier)))
    }

    fn emit_stage(&self, stage: Stage, emit: Emit) -> Result<Emitted> {
        let code = self.code.params(self.transform.poly.as_ref())?;
        if emit == Emit::Slp {
            check_fits_slp(stage, &code)?;
        }
        let command = format!(
            "cyclotome gen{} --stage {}{}",
            CodeArgs::spell(&code),
            stage.name(),
            self.spell()
        );
        let design = |form: Form, search: &Search| stage.search(&code, form, search);
        let (transform, search) = (stage.transform(&code)?, self.search.search()?);
        if emit != Emit::Slp {
            return self.emit_design(emit, &command, Some(&transform), &search, design);
        }
        let form = self.form.unwrap_or_default();
        let design =
            self.search.watch(&search, &kernel_name(&transform), |search| design(form, search))?;
        let name = self.output.name.as_deref().unwrap_or(design.name());
        let summary = Summary::of_design(name, &design, Some(&transform), &search);
        Ok(Emitted::new(stage.to_slp(&code, &design), summary))
    }

    /// `transform` is what the design is, or is a part of, unless it is a matrix.
    pub(super) fn emit_design(
        &self,
        emit: Emit,
        command: &str,
        transform: Option<&Transform>,
        search: &Search,
        design: impl Fn(Form, &Search) -> Result<Design, Error>,
    ) -> Result<Emitted> {
        let label = self.output.label(command);
        // A matrix has no forms to choose among, so any one stands for all.
        let form = if transform.is_some() { self.form.unwrap_or_default() } else { Form::Dcfft };
        let summary = |design: &Design| {
            Summary::of_design(
                label.name.as_deref().unwrap_or(design.name()),
                design,
                transform,
                search,
            )
        };
        let of_matrix =
            || self.shards.as_ref().map_or(MatrixProduct::NAME.to_owned(), Matrix::name);
        let what = transform.map_or_else(of_matrix, kernel_name);
        if emit == Emit::Verilog {
            let is_bounded_start = self.search.start.is_some() && search.max_depth.is_some();
            ensure!(
                !is_bounded_start,
                "in Verilog, --max-depth chooses the circuit, so it cannot be used with --start"
            );
            let netlist = self.search.watch(search, &what, |search| match self.search.start {
                Some(_) => Netlist::new(design(form, search)?),
                None => {
                    Netlist::search_shaped(form, !self.spell_shape().is_empty(), search, &design)
                }
            })?;
            let summary = summary(netlist.design());
            return self.output.verilog(netlist, &label, summary);
        }
        let design = self.search.watch(search, &what, |search| design(form, search))?;
        match emit {
            Emit::C => self.output.c(&design, &label, summary(&design)),
            _ => Ok(Emitted::new(design.to_rust(&label)?, summary(&design))),
        }
    }
}
