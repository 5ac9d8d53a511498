//! The options of a whole encoder, decoder or CRC.

use super::{Emit, named, spelled};
use anyhow::{Result, ensure};
use cyclotome_codegen::{Optimize, Role, Stage};

/// What `gen --stage` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeStage {
    Whole(Role),
    Linear(Stage),
}

impl CodeStage {
    pub const ALL: &[Self] = &[
        Self::Whole(Role::Encoder),
        Self::Whole(Role::Decoder),
        Self::Linear(Stage::Syndromes),
        Self::Linear(Stage::Chien),
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Whole(role) => role.name(),
            Self::Linear(stage) => stage.name(),
        }
    }
}

#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Encoders, decoders and CRCs")]
pub struct StreamingArgs {
    /// The symbols that an encoder or decoder in Verilog takes on each clock, from 1 to 64 [default: 1]
    #[arg(long, value_name = "P")]
    pub symbols: Option<usize>,
    /// size is for microcontrollers, and in Verilog trades a decoder's latency for area [default: speed]
    #[arg(long, value_parser = named(Optimize::ALL, Optimize::name))]
    pub optimize: Option<Optimize>,
    /// The bits that a CRC takes on each clock: whole bytes, from 8 to 512
    #[arg(long, value_name = "BITS")]
    pub width: Option<usize>,
    /// Leave out a CRC's s_axis_tkeep, as every packet is whole beats
    #[arg(long)]
    pub no_keep: bool,
}

impl StreamingArgs {
    /// Refuses an option that would have no effect.
    pub fn check(&self, stage: Option<CodeStage>, is_crc: bool, emit: Emit) -> Result<()> {
        let is_codec = matches!(stage, Some(CodeStage::Whole(_)));
        ensure!(
            self.width.is_none() || is_crc,
            "--width needs --crc; the beat of an encoder or decoder is set by --symbols"
        );
        ensure!(!self.no_keep || is_crc, "--no-keep needs --crc");
        ensure!(
            self.symbols.is_none() || is_codec && emit == Emit::Verilog,
            "--symbols needs --stage encoder or decoder, with --emit verilog"
        );
        let has_a_choice =
            is_codec && (emit != Emit::Verilog || stage == Some(CodeStage::Whole(Role::Decoder)));
        ensure!(
            self.optimize.is_none() || has_a_choice,
            "--optimize needs --stage encoder or decoder in C, or --stage decoder in Verilog"
        );
        Ok(())
    }

    pub fn spell(&self) -> String {
        [
            spelled("symbols", self.symbols),
            spelled("optimize", self.optimize.map(Optimize::name)),
            spelled("width", self.width),
            if self.no_keep { " --no-keep" } else { "" }.to_owned(),
        ]
        .concat()
    }
}
