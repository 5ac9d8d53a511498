//! `cyclotome rs`.

mod decode;
mod encode;
mod link;
mod mask;
mod mistakes;
mod notation;
mod skips;
mod tally;

use super::Flow;
use anyhow::{Result, ensure};
use cyclotome::rs::{Codec, Method, Options, presets};
use cyclotome_cli::args::{CodeArgs, ThreadArgs, named};
use cyclotome_cli::{exit::Status, input::Input, output::Output};
use cyclotome_formats::text::Polynomial;
use decode::{Decoder, Sinks};
use link::{ErasureArgs, LinkArgs};
use mask::Mask;
use mistakes::Pattern;
use notation::{Notation, Source};
use std::path::PathBuf;
use tally::Tally;

/// Encode and decode Reed-Solomon codes
#[derive(clap::Subcommand, Debug)]
#[command(
    after_help = "Example:\n  cyclotome rs encode --code dvb data.bin | cyclotome rs decode --code dvb"
)]
pub enum ReedSolomon {
    /// Add parity to each message
    #[command(after_help = "\
Examples:
  cyclotome rs encode data.bin --code ccsds-255-223-dual -o coded.bin
  cyclotome rs encode data.bin --code ccsds-255-223-dual --sync 1acffc1d --randomizer ccsds -o capture.bin
  echo 1 2 3 | cyclotome rs encode --text --poly 0x13 --fcr 1 -n 7 -k 3")]
    Encode(Common),
    /// Correct each word, and print its message
    #[command(after_help = "\
Examples:
  cyclotome rs decode coded.bin --code ccsds-255-223-dual --report words.jsonl
  cyclotome rs decode capture.bin --code ccsds-255-223-dual --sync 1acffc1d --randomizer ccsds
  echo '0 ? 0 9 0 0 0' | cyclotome rs decode --text --code aztec-4 -n 7 -k 3")]
    Decode(Decode),
    /// List the standard codes, with their parameters
    #[command(after_help = "Example:\n  cyclotome rs codes")]
    Codes,
}

#[derive(clap::Args, Debug)]
pub struct Common {
    /// Symbols as bytes, or two bytes little-endian above GF(2^8) [default: standard input]
    file: Option<PathBuf>,
    /// Symbols are decimal or 0x hex, a word or frame on each line; `?` is an erasure
    #[arg(long)]
    text: bool,
    /// Symbols are two hex digits, or four above GF(2^8), with or without separators; `??` is an erasure
    #[arg(long, conflicts_with = "text")]
    hex: bool,
    /// Write the result here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    threads: ThreadArgs,
    /// The field's polynomial, as 0x11d or x^8+x^4+x^3+x^2+1; primitive, unless --alpha is given
    #[arg(long, value_name = "P", help_heading = "Code")]
    poly: Option<Polynomial>,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    link: LinkArgs,
}

#[derive(clap::Args, Debug)]
pub struct Decode {
    /// Print whole words, not just messages
    #[arg(long)]
    keep_parity: bool,
    /// Fail a word with more errors than this outside its erasures; 0 only detects
    #[arg(long, value_name = "E")]
    max_errors: Option<usize>,
    /// What becomes of a frame with a failed word: it passes with its other words corrected (as text, `uncorrectable`), or is dropped
    #[arg(long, default_value = "pass", value_parser = ["pass", "drop"])]
    on_failure: String,
    /// Write a line of JSON here for each word or frame
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// The methods agree on every word; auto is the faster
    #[arg(long, default_value = "auto", value_parser = named(&[Method::Auto, Method::Transform, Method::Forney], Method::name))]
    method: Method,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    erasures: ErasureArgs,
}

impl ReedSolomon {
    pub fn run(&self) -> Result<Status> {
        match self {
            Self::Encode(common) => common.encode(),
            Self::Decode(decode) => decode.run(),
            Self::Codes => Output::save(None, &codes()).map(|()| Status::Done),
        }
    }
}

impl Common {
    fn notation(&self) -> Notation {
        match (self.text, self.hex) {
            (true, _) => Notation::Text,
            (_, true) => Notation::Hex,
            _ => Notation::Binary,
        }
    }

    fn codec(&self) -> Result<Codec> {
        self.link.codec(self.code.params(self.poly.as_ref())?, self.notation())
    }

    fn encode(&self) -> Result<Status> {
        let codec = &self.codec()?;
        self.threads.start()?;
        let input = &Input::open(self.file.as_deref())?;
        let mut output = Output::stream(self.output.as_deref())?;
        input.protect_from(&output)?;

        let (notation, block) = (self.notation(), Some(codec.message_bytes()));
        let source =
            Source { input, notation, codec, block, is_received: false, has_any_bits: false };
        let mut tally = Tally::default();
        let flow = encode::run(source, &mut output, &mut tally);
        conclude(source, flow.and_then(|flow| finish(output, None, flow).map(|()| flow)), &tally)
    }
}

impl Decode {
    fn run(&self) -> Result<Status> {
        let Self { common, .. } = self;
        let (codec, notation) = (&common.codec()?, common.notation());
        let erasures = self.erasures.positions(codec)?;
        common.threads.start()?;
        let input = &Input::open(common.file.as_deref())?;
        let mask = self.mask(input, codec)?;

        let mut output = Output::stream(common.output.as_deref())?;
        let mut report =
            self.report.as_deref().map(|path| Output::stream(Some(path))).transpose()?;
        for written in [&output].into_iter().chain(&report) {
            input.protect_from(written)?;
            mask.as_ref().map_or(Ok(()), |mask| mask.input.protect_from(written))?;
        }
        let is_one_file = report.as_ref().is_some_and(|report| report.collides_with(&output));
        ensure!(!is_one_file, "--report and -o name the same file");

        let has_markers = common.link.sync.is_some();
        let block = (!has_markers).then(|| codec.frame_bytes());
        let has_any_bits = has_markers || common.link.randomizer.is_some();
        let source = Source { input, notation, codec, block, is_received: true, has_any_bits };
        let options = Options::new().erasures(&erasures).method(self.method);
        let decoder = Decoder {
            source,
            options: options.max_errors(self.max_errors.unwrap_or(usize::MAX)),
            flags_are_blanks: notation != Notation::Binary && mask.is_none(),
            keeps_parity: self.keep_parity,
            drops_failures: self.on_failure == "drop",
        };
        let mut tally = Tally::new(notation != Notation::Binary && !has_markers, has_markers);
        // Where the erasures are known, the same corrections are no surprise.
        if !erasures.is_empty() {
            tally.pattern = Pattern::Various;
        }
        let sinks = &mut Sinks { output: &mut output, report: report.as_mut(), tally: &mut tally };
        let flow = decoder.run(mask, sinks);
        conclude(source, flow.and_then(|flow| finish(output, report, flow).map(|()| flow)), &tally)
    }

    fn mask(&self, input: &Input, codec: &Codec) -> Result<Option<Mask>> {
        let Some(path) = &self.erasures.erasure_mask else { return Ok(None) };
        let mask = Input::open(Some(path))?;
        ensure!(!mask.is_same_as(input), "the erasure mask and the input are both {}", input.name);
        let bytes = input.len.filter(|_| self.common.notation() == Notation::Binary);
        Mask::new(mask, bytes.map(|bytes| bytes / codec.symbol_bytes() as u64)).map(Some)
    }
}

/// Prints the summary, unless the run was cut off and has nothing to tell.
fn conclude(source: Source<'_>, ending: Result<Flow>, tally: &Tally) -> Result<Status> {
    let needs_summary = match ending {
        Ok(Flow::Open) => true,
        Ok(Flow::Closed) => tally.status() == Status::Failed,
        Err(_) => tally.has_words(),
    };
    if needs_summary {
        tally.summarise(source.codec.params(), source.is_received);
    }
    ending.map(|_| tally.status())
}

fn finish(output: Output, report: Option<Output>, flow: Flow) -> Result<()> {
    if let Some(report) = &report {
        ensure!(
            flow == Flow::Open || !report.is_file(),
            "standard output was closed before {} was finished",
            report.name
        );
    }
    Output::finish([output].into_iter().chain(report))
}

fn codes() -> String {
    let line = |name: &str, cells: [String; 8]| {
        let [m, poly, fcr, prim, n, k, basis, order] = cells;
        format!("{name:<27}{m:>3}{poly:>8}{fcr:>5}{prim:>6}{n:>5}{k:>5}  {basis:<14}{order}\n")
    };
    let rows = presets::ALL.iter().map(|(name, code)| {
        let size = |size: usize| if size == 0 { "-".to_owned() } else { size.to_string() };
        let [m, fcr, prim] =
            [code.poly.ilog2(), code.fcr, code.prim].map(|number| number.to_string());
        line(
            name,
            [
                m,
                format!("{:#x}", code.poly),
                fcr,
                prim,
                size(code.n),
                size(code.k),
                code.basis.name().into(),
                code.order.name().into(),
            ],
        )
    });
    line("code", ["m", "poly", "fcr", "prim", "n", "k", "basis", "order"].map(String::from))
        + &rows.collect::<String>()
}
