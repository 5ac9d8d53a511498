//! `cyclotome rs`.

mod decode;
mod findings;
mod link;
mod mask;
mod mistakes;
mod skips;

use super::words::decode::{DecodeArgs, Sink};
use super::words::{FileArgs, Notation, Source, Tally, encode::Encoder};
use anyhow::{Result, ensure};
use cyclotome::rs::{Codec, Method, Options, presets};
use cyclotome_cli::args::{CodeArgs, named};
use cyclotome_cli::{exit::Status, input::Input, output::Output, tuning::WORDS_PER_SHARE};
use cyclotome_formats::text::Polynomial;
use decode::Decoder;
use findings::Findings;
use link::{ErasureArgs, LinkArgs};
use mask::Mask;
use mistakes::Pattern;
use skips::Skips;
use std::path::PathBuf;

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
    #[command(flatten)]
    files: FileArgs,
    /// The field's polynomial, as 0x11d or x^8+x^4+x^3+x^2+1; primitive, unless --alpha is given
    #[arg(long, value_name = "P", help_heading = "Code")]
    poly: Option<Polynomial>,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    link: LinkArgs,
}

#[derive(clap::Args, Debug)]
#[command(mut_arg("max_errors", |arg| arg.help("Fail a word with more errors than this outside its erasures; 0 only detects")))]
#[command(mut_arg("on_failure", |arg| arg.help("What becomes of a frame with a failed word: it passes with its other words corrected (as text, `uncorrectable`), or is dropped")))]
#[command(mut_arg("report", |arg| arg.help("Write a line of JSON here for each word or frame")))]
pub struct Decode {
    #[command(flatten)]
    decode: DecodeArgs,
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
        Notation::chosen(self.text, self.hex, Notation::Text)
    }

    fn codec(&self) -> Result<Codec> {
        self.link.codec(self.code.params(self.poly.as_ref())?, self.notation())
    }

    /// The input as messages.
    fn source<'a>(&self, input: &'a Input, codec: &Codec) -> Source<'a> {
        let poly = codec.params().poly;
        Source {
            input,
            notation: self.notation(),
            symbol_bytes: codec.symbol_bytes(),
            field_size: 1 << poly.ilog2(),
            poly: Some(poly),
            block: Some(codec.message_bytes()),
            has_erasures: false,
        }
    }

    fn encode(&self) -> Result<Status> {
        let codec = &self.codec()?;
        self.files.threads.start()?;
        let input = &Input::open(self.file.as_deref())?;
        let encoder = Encoder {
            source: self.source(input, codec),
            notation: self.notation(),
            share: WORDS_PER_SHARE.div_ceil(codec.depth()) * codec.message_bytes(),
            frame_bytes: codec.frame_bytes(),
            depth: codec.depth(),
            encode: &|data, offset, sent| {
                Ok(codec.encode(data, sent).map_err(|fault| fault.after(offset))?)
            },
        };
        encoder.run(&self.files, &findings::name(codec.params()))
    }
}

impl Decode {
    fn run(&self) -> Result<Status> {
        let Self { common, .. } = self;
        let (codec, notation) = (&common.codec()?, common.notation());
        let erasures = self.erasures.positions(codec)?;
        common.files.threads.start()?;
        let input = &Input::open(common.file.as_deref())?;
        let mask = self.mask(input, codec)?;
        let inputs: Vec<&Input> =
            [input].into_iter().chain(mask.as_ref().map(|it| &it.input)).collect();
        let files = common.files.open(self.decode.report.as_deref(), &inputs)?;

        let has_markers = common.link.sync.is_some();
        let block = (!has_markers).then(|| codec.frame_bytes());
        let mut source = Source { block, has_erasures: true, ..common.source(input, codec) };
        // A marker's symbols, and those that are randomised, can have any bits.
        if has_markers || common.link.randomizer.is_some() {
            source.field_size = 1 << (8 * codec.symbol_bytes());
        }
        let mut findings = Findings::default();
        // Where the erasures are known, the same corrections are no surprise.
        if !erasures.is_empty() {
            findings.pattern = Pattern::Various;
        }
        let tally = Tally::new(notation != Notation::Binary && !has_markers);
        let decoder = Decoder {
            source,
            codec,
            flags_are_blanks: notation != Notation::Binary && mask.is_none(),
            mask,
            sink: Sink::new(&self.decode, files, tally, notation, codec.symbol_bytes()),
            findings,
            skips: Skips::default(),
        };
        let options = Options::new().erasures(&erasures).method(self.method);
        decoder.run(&options.max_errors(self.decode.max_errors()))
    }

    fn mask(&self, input: &Input, codec: &Codec) -> Result<Option<Mask>> {
        let Some(path) = &self.erasures.erasure_mask else { return Ok(None) };
        let mask = Input::open(Some(path))?;
        ensure!(!mask.is_same_as(input), "the erasure mask and the input are both {}", input.name);
        let bytes = input.len.filter(|_| self.common.notation() == Notation::Binary);
        Mask::new(mask, bytes.map(|bytes| bytes / codec.symbol_bytes() as u64)).map(Some)
    }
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
