//! `cyclotome rs`.

mod coder;
mod stream;
mod tally;

use super::Flow;
use anyhow::{Result, bail, ensure};
use coder::{Coder, Decoding};
use cyclotome::rs::{Codec, Error, Method, Options, presets};
use cyclotome_cli::args::{CodeArgs, ThreadArgs, named};
use cyclotome_cli::{exit::Status, input::Input, output::Output};
use cyclotome_formats::text::Polynomial;
use std::path::PathBuf;
use stream::Stream;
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
  echo 1 2 3 | cyclotome rs encode --text --poly 0x13 --fcr 1 -n 7 -k 3")]
    Encode(Common),
    /// Correct each word, and print its message
    #[command(after_help = "\
Examples:
  cyclotome rs decode coded.bin --code ccsds-255-223-dual --report words.jsonl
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
    /// The words in a frame; symbol j of word i is at j*I + i
    #[arg(long, value_name = "I", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    interleave: u32,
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
}

impl ReedSolomon {
    pub fn run(&self) -> Result<Status> {
        match self {
            Self::Encode(common) => common.run(None),
            Self::Decode(decode) => decode.common.run(Some(decode)),
            Self::Codes => Output::save(None, &codes()).map(|()| Status::Done),
        }
    }
}

impl Common {
    fn codec(&self) -> Result<Codec> {
        match Codec::new(self.code.params(self.poly.as_ref())?, self.interleave as usize) {
            Err(Error::Depth { deepest, .. }) => bail!(
                "a frame has at most {} symbols, so --interleave is at most {deepest} here",
                Codec::MAX_FRAME
            ),
            result => Ok(result?),
        }
    }

    fn run(&self, decode: Option<&Decode>) -> Result<Status> {
        let codec = self.codec()?;
        self.threads.start()?;
        let decoding = decode.map(|decode| Decoding {
            options: Options::new()
                .method(decode.method)
                .max_errors(decode.max_errors.unwrap_or(usize::MAX)),
            keeps_parity: decode.keep_parity,
            drops_failures: decode.on_failure == "drop",
            lists_changes: decode.report.is_some(),
        });
        let coder = Coder { codec, is_text: self.text, decoding };
        let input = Input::open(self.file.as_deref())?;
        let output = Output::stream(self.output.as_deref())?;
        input.protect_from(&output)?;
        let report = decode.and_then(|decode| decode.report.as_deref());
        let report = report.map(|path| Output::stream(Some(path))).transpose()?;
        if let Some(report) = &report {
            input.protect_from(report)?;
            ensure!(!report.collides_with(&output), "--report and -o name the same file");
        }

        let mut stream = Stream { output, report, tally: Tally::new(self.text) };
        let flow =
            if self.text { stream.text(&coder, &input) } else { stream.binary(&coder, &input) };
        let Stream { output, report, tally } = stream;
        let ending = flow.and_then(|flow| finish(output, report, flow).map(|()| flow));
        let needs_summary = match ending {
            Ok(Flow::Open) => true,
            Ok(Flow::Closed) => tally.status() == Status::Failed,
            Err(_) => tally.has_words(),
        };
        if needs_summary {
            tally.summarise(coder.codec.params(), decode.is_some());
        }
        ending.map(|_| tally.status())
    }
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
