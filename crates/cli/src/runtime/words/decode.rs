//! Decodes shares of the input on all cores, and writes them and their report in order.

use super::{Files, Notation, Record, Tally};
use anyhow::Result;
use cyclotome_formats::vectors::UNCORRECTABLE;
use rayon::prelude::*;
use std::path::PathBuf;

#[derive(clap::Args, Debug)]
pub struct DecodeArgs {
    /// Print whole words, not just messages
    #[arg(long)]
    pub keep_parity: bool,
    /// Fail a word with more errors than this; 0 only detects
    #[arg(long, value_name = "E")]
    max_errors: Option<usize>,
    /// What becomes of a failed word: it passes as it came (as text, `uncorrectable`), or is dropped
    #[arg(long, default_value = "pass", value_parser = ["pass", "drop"])]
    on_failure: String,
    /// Write a line of JSON here for each word
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
}

impl DecodeArgs {
    pub fn max_errors(&self) -> usize {
        self.max_errors.unwrap_or(usize::MAX)
    }
}

/// What is kept of each frame.
#[derive(Clone, Copy)]
struct Style {
    notation: Notation,
    symbol_bytes: usize,
    keeps_parity: bool,
    drops_failures: bool,
    is_reported: bool,
}

/// What became of the frames of a share. It is used again, as fresh memory would cost more than decoding.
pub struct Decoded {
    style: Style,
    output: Vec<u8>,
    records: Vec<Record>,
    /// For each word, the symbols that were corrected, unless it failed.
    corrections: Vec<Option<usize>>,
    /// What came after those frames, if the input was bad.
    fault: Option<anyhow::Error>,
}

impl Decoded {
    /// Whether a record needs its changes.
    pub fn is_reported(&self) -> bool {
        self.style.is_reported
    }

    /// Adds a frame, which is `whole` with its parity.
    pub fn add(
        &mut self,
        record: Record,
        corrections: &[Option<usize>],
        whole: &[u8],
        message: &[u8],
    ) {
        let Style { notation, symbol_bytes, keeps_parity, drops_failures, .. } = self.style;
        self.records.push(record);
        self.corrections.extend_from_slice(corrections);
        match corrections.contains(&None) {
            true if drops_failures => {}
            true if notation != Notation::Binary => {
                self.output.extend(format!("{UNCORRECTABLE}\n").bytes());
            }
            _ => notation.print(
                if keeps_parity { whole } else { message },
                symbol_bytes,
                &mut self.output,
            ),
        }
    }
}

/// Where the frames go.
pub struct Sink {
    pub files: Files,
    pub tally: Tally,
    style: Style,
    parts: Vec<Decoded>,
}

impl Sink {
    /// `notation` is that of the output.
    pub fn new(
        args: &DecodeArgs,
        files: Files,
        tally: Tally,
        notation: Notation,
        symbol_bytes: usize,
    ) -> Self {
        let style = Style {
            notation,
            symbol_bytes,
            keeps_parity: args.keep_parity,
            drops_failures: args.on_failure == "drop",
            is_reported: files.report.is_some(),
        };
        Self { files, tally, style, parts: Vec::new() }
    }

    /// Decodes each share, and then writes it and shows it to `written`. `lines` are those of the
    /// frames, if they have any.
    pub fn deliver<S: Send>(
        &mut self,
        shares: &mut [S],
        lines: &[usize],
        decode: impl Fn(&mut S, &mut Decoded) -> Result<()> + Sync,
        mut written: impl FnMut(&mut S),
    ) -> Result<()> {
        let Self { files, tally, style, parts } = self;
        parts.resize_with(parts.len().max(shares.len()), || Decoded {
            style: *style,
            output: Vec::new(),
            records: Vec::new(),
            corrections: Vec::new(),
            fault: None,
        });
        parts.par_iter_mut().zip(&mut *shares).for_each(|(part, share)| {
            part.output.clear();
            part.records.clear();
            part.corrections.clear();
            part.fault = decode(share, part).err();
        });

        let mut lines = lines.iter().copied();
        for (part, share) in parts.iter_mut().zip(shares) {
            files.output.write(&part.output)?;
            let mut report = String::new();
            let depth = part.corrections.len().checked_div(part.records.len()).unwrap_or(1);
            for (record, corrections) in part.records.iter().zip(part.corrections.chunks(depth)) {
                let place = lines.next().map_or(record.start / 8, |line| line as u64);
                if style.is_reported {
                    report += &tally.report_line(record, corrections, place);
                }
                tally.count(corrections, place);
            }
            written(share);
            files.report.as_mut().map_or(Ok(()), |file| file.write(report.as_bytes()))?;
            part.fault.take().map_or(Ok(()), Err)?;
        }
        Ok(())
    }
}
