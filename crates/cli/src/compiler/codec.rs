//! `cyclotome gen --stage encoder`, `--stage decoder` and `--crc`.

use super::generate::Gen;
use crate::args::{CodeArgs, Emit, Emitted, spelled};
use crate::summary::Summary;
use anyhow::{Context, Result, anyhow, bail, ensure};
use cyclotome_codegen::{Blueprint, CFunction, Crc, CrcError, Error, Label, Role, Search};

impl Gen {
    pub(super) fn emit_codec(&self, role: Role, emit: Emit) -> Result<Emitted> {
        let code = self.code.params(self.transform.poly.as_ref())?;
        ensure!(self.form.is_none(), "--form is for an FFT, and the {} has none", role.name());
        let mut job = format!("{} --stage {}", CodeArgs::spell(&code), role.name());
        // The label does not name the file, which may be all that chose the language.
        job += &spelled("emit", self.output.emit.is_none().then(|| emit.name()));
        let optimize = self.streaming.optimize.unwrap_or_default();
        let symbols = self.streaming.symbols.unwrap_or(1);
        match (emit, role) {
            (Emit::C, _) => self.emit_function(&job, role, |search| {
                CFunction::search(&code, role, optimize, search)
            }),
            (Emit::Verilog, Role::Encoder) => {
                self.emit_core(Blueprint::encoder(&code, symbols)?, &job)
            }
            (Emit::Verilog, Role::Decoder) => {
                self.emit_core(Blueprint::decoder(&code, symbols, optimize)?, &job)
            }
            (Emit::Rust | Emit::Slp, _) => bail!(
                "the {} needs --emit c or --emit verilog; in Rust, `cyclotome::rs` has it",
                role.name()
            ),
        }
    }

    pub(super) fn emit_crc(&self, crc: &str, emit: Emit) -> Result<Emitted> {
        ensure!(emit == Emit::Verilog, "a CRC can be emitted as verilog only");
        let crc: Crc = crc.parse().map_err(|error| match error {
            CrcError::Unknown { .. } => anyhow!(
                "{error}. `--crc list` shows them all, and `--crc \"width=16 poly=0x1021 ...\"` takes any other"
            ),
            _ => error.into(),
        })?;
        let bits =
            self.streaming.width.context("give the bits on each clock, as in `--width 64`")?;
        // With commas, its parameters are one word to a shell.
        let spelling = crc.name().map_or_else(|| crc.to_string().replace(' ', ","), str::to_owned);
        let blueprint = Blueprint::crc(&crc, bits, !self.streaming.no_keep)?;
        self.emit_core(blueprint, &format!(" --crc {spelling}"))
    }

    /// `job` is the options that say what to compute.
    fn label(&self, job: &str) -> Label {
        self.output.label(&format!("cyclotome gen{job}{}{}", self.streaming.spell(), self.spell()))
    }

    fn emit_function(
        &self,
        job: &str,
        role: Role,
        find: impl FnOnce(&Search) -> Result<CFunction, Error>,
    ) -> Result<Emitted> {
        let label = self.label(job);
        let function = &self.search.watch(&self.search.search()?, role.name(), find)?;
        let name = label.name.clone().unwrap_or_else(|| function.name());
        Ok(Emitted {
            testbench: self.output.bench(|| function.to_c_testbench(&label))?,
            header: function.to_c_header(&label)?,
            ..Emitted::new(function.to_c(&label)?, Summary::of_c_function(&name, function))
        })
    }

    fn emit_core(&self, blueprint: Blueprint, job: &str) -> Result<Emitted> {
        ensure!(
            self.output.pipeline.is_none(),
            "a streaming module has its own registers, so it takes no --pipeline; \
             --max-depth bounds the gates of its linear parts"
        );
        let label = self.label(job);
        let name = label.name.clone().unwrap_or_else(|| blueprint.name().to_owned());
        blueprint.check_name(&name)?;
        let core =
            self.search.watch(&self.search.search()?, &name, |search| blueprint.search(search))?;
        Ok(Emitted {
            testbench: self.output.bench(|| core.to_testbench(&label))?,
            ..Emitted::new(core.to_verilog(&label)?, Summary::of_core(&name, &core))
        })
    }
}
