//! `cyclotome bch`.

mod code;
mod hints;

use super::Flow;
use super::words::decode::{DecodeArgs, Decoded, Sink};
use super::words::{FileArgs, Notation, Record, Source, Tally, encode::Encoder};
use anyhow::{Result, anyhow};
use code::CodeArgs;
use cyclotome::bch::{BitOrder, Code, Codec, Options, Outcome};
use cyclotome_cli::message::say;
use cyclotome_cli::{exit::Status, input::Input, output::Output, tuning::BYTES_PER_SHARE};
use hints::SpareBits;
use std::path::PathBuf;

/// Encode and decode binary BCH codes
#[derive(clap::Subcommand, Debug)]
#[command(after_help = "\
Example:
  cyclotome bch encode --poly 0x201b -t 8 --bytes 512 data.bin | cyclotome bch decode --poly 0x201b -t 8 --bytes 512")]
pub enum Bch {
    /// Add parity to each block of data
    #[command(after_help = "\
Examples:
  cyclotome bch encode data.bin --poly 0x201b -t 8 --bytes 512 -o sectors.bin
  echo 10110 | cyclotome bch encode --text -n 15 -k 5")]
    Encode(Common),
    /// Correct each word, and print its data
    #[command(after_help = "\
Examples:
  cyclotome bch decode sectors.bin --poly 0x201b -t 8 --bytes 512 --report words.jsonl
  echo 7cd215d8 | cyclotome bch decode --hex --packed --code pocsag --keep-parity")]
    Decode(Decode),
    /// List the standard codes, with their parameters
    #[command(after_help = "Example:\n  cyclotome bch codes")]
    Codes,
}

#[derive(clap::Args, Debug)]
pub struct Common {
    /// Bits packed in bytes; a word is its data's bytes and then its parity's [default: standard input]
    file: Option<PathBuf>,
    /// A word is a line of 0s and 1s
    #[arg(long)]
    text: bool,
    /// Bytes are two hex digits, with or without separators
    #[arg(long, conflicts_with = "text")]
    hex: bool,
    /// The parity starts at the bit after the data, as radios send it, and not at the next byte
    #[arg(long)]
    packed: bool,
    #[command(flatten)]
    files: FileArgs,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(clap::Args, Debug)]
pub struct Decode {
    #[command(flatten)]
    decode: DecodeArgs,
    #[command(flatten)]
    common: Common,
}

impl Bch {
    pub fn run(&self) -> Result<Status> {
        match self {
            Self::Encode(common) => common.encode(),
            Self::Decode(decode) => decode.run(),
            Self::Codes => Output::save(None, &code::list()?).map(|()| Status::Done),
        }
    }
}

impl Common {
    fn codec(&self) -> Result<Codec> {
        let params = self.code.params()?;
        // A line of bits becomes bytes with no gap, and with the first bit highest.
        let codec =
            Codec::new(if self.text { params.with_bit_order(BitOrder::Msb) } else { params })?;
        Ok(if self.text || self.packed { codec.packed() } else { codec })
    }

    /// The bits in a word as text. Those of a packed one are whole bytes.
    fn line_bits(&self, codec: &Codec) -> usize {
        if self.packed { 8 * codec.word_bytes() } else { codec.code().word_bits() }
    }

    /// That of blocks of so many bits.
    fn notation(&self, bits: usize) -> Notation {
        Notation::chosen(self.text, self.hex, Notation::Bits(bits))
    }

    fn source<'a>(&self, input: &'a Input, bits: usize, bytes: usize) -> Source<'a> {
        Source {
            input,
            notation: self.notation(bits),
            symbol_bytes: 1,
            field_size: 256,
            poly: None,
            block: Some(bytes),
            has_erasures: false,
        }
    }

    fn encode(&self) -> Result<Status> {
        let codec = &self.codec()?;
        let code = codec.code();
        self.files.threads.start()?;
        let input = &Input::open(self.file.as_deref())?;
        let spare_bits = SpareBits::after(code.params().data_bits, code);
        let encoder = Encoder {
            source: self.source(input, code.params().data_bits, code.data_bytes()),
            notation: self.notation(self.line_bits(codec)),
            share: BYTES_PER_SHARE.next_multiple_of(code.data_bytes()),
            frame_bytes: codec.word_bytes(),
            depth: 1,
            encode: &|data, _, sent| {
                spare_bits.check(data, if self.packed { "left out" } else { "not protected" });
                Ok(codec.encode(data, sent)?)
            },
        };
        encoder.run(&self.files, &name(code))
    }
}

impl Decode {
    fn run(&self) -> Result<Status> {
        let Self { common, decode: args } = self;
        let codec = &common.codec()?;
        let code = codec.code();
        common.files.threads.start()?;
        let input = &Input::open(common.file.as_deref())?;
        let files = common.files.open(args.report.as_deref(), &[input])?;

        let line_bits = common.line_bits(codec);
        let source = common.source(input, line_bits, codec.word_bytes());
        let printed_bits = if args.keep_parity { line_bits } else { code.params().data_bits };
        let tally = Tally::new(source.notation != Notation::Binary);
        let mut sink = Sink::new(args, files, tally, common.notation(printed_bits), 1);

        let options = Options::new().max_errors(args.max_errors());
        let share = BYTES_PER_SHARE.next_multiple_of(codec.word_bytes());
        let spare_bits = SpareBits::after(code.word_bits(), code);
        let mut offset = 0;
        let ending = source.read(&mut |piece| {
            if common.packed && !hints::has_extra_bit(code.params()) {
                spare_bits.check(piece.bytes, "ignored");
            }
            let mut shares: Vec<_> =
                piece.bytes.chunks(share).zip((offset..).step_by(share)).collect();
            let decode = |&mut (bytes, offset): &mut (&[u8], u64), decoded: &mut Decoded| {
                decode_share(codec, &options, bytes, offset, decoded)
            };
            sink.deliver(&mut shares, piece.lines, decode, |_| ())?;
            offset += piece.bytes.len() as u64;
            Ok(Flow::after(&sink.files.output))
        });

        let layout = hints::other_layout(code).filter(|_| !common.packed && !common.text);
        let ending = ending.map_err(|error| match &layout {
            Some(hint) if is_of_length(&error) => anyhow!("{error:#}; {hint}"),
            _ => error,
        });
        sink.files.conclude(ending, &sink.tally, || summarise(codec, &sink.tally, offset, layout))
    }
}

/// `offset` is that of `received` in the input.
fn decode_share(
    codec: &Codec,
    options: &Options,
    received: &[u8],
    mut offset: u64,
    decoded: &mut Decoded,
) -> Result<()> {
    Ok(codec.decode(received, options, |word| {
        let corrected = match word.outcome {
            Outcome::Clean => Some(0),
            Outcome::Corrected(bits) => Some(bits),
            _ => None,
        };
        let changes = if decoded.is_reported() { word.positions() } else { Vec::new() };
        let record = Record { start: 8 * offset, changes, marker: None };
        decoded.add(record, &[corrected], word.bytes, word.data);
        offset += word.bytes.len() as u64;
    })?)
}

/// Whether the input may have been cut into words at the wrong places.
fn is_of_length(error: &anyhow::Error) -> bool {
    error.is::<cyclotome::bch::Error>() || error.is::<cyclotome_formats::ParseError>()
}

/// `bytes` were decoded, and `layout` is a hint.
fn summarise(codec: &Codec, tally: &Tally, bytes: u64, layout: Option<String>) {
    tally.say_decoded(&name(codec.code()), "bit");
    tally.say_failures();
    if tally.status() == Status::Done {
        return;
    }
    let tail = bytes % codec.word_bytes() as u64;
    if tail > 0 {
        say(format_args!(
            "the last word has {tail} of {} bytes, so it is shortened or cut off",
            codec.word_bytes()
        ));
    }
    if tally.has_only_failures() {
        say(format_args!("every word failed: {}", hints::on_total_failure(codec.code().params())));
    }
    layout.into_iter().for_each(say);
}

fn name(code: &Code) -> String {
    format!("BCH({},{})", code.word_bits(), code.params().data_bits)
}
