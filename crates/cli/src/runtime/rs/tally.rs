//! Counts what became of the words, for the summary and the report.

use super::{mistakes::Pattern, skips::Skips};
use cyclotome::rs::{Frame, Outcome, Params};
use cyclotome_cli::{exit::Status, message::say};
use cyclotome_formats::text::counted;
use serde_json::json;

const FAILURES_SHOWN: usize = 10;

#[derive(Default)]
pub struct Tally {
    /// What a frame's place is: `offset` or `line`.
    unit: &'static str,
    has_markers: bool,
    frames: u64,
    inverted: u64,
    clean: u64,
    corrected: u64,
    symbols: u64,
    failed: u64,
    overerased: u64,
    first_failures: Vec<u64>,
    pub skips: Skips,
    pub pattern: Pattern,
}

/// What is kept of a frame, beside its outcomes.
pub struct Record {
    /// In bits.
    pub start: u64,
    skipped: u64,
    is_inverted: bool,
    overerased: usize,
    /// The positions that changed, if they were asked for.
    changes: Vec<usize>,
}

impl Record {
    pub fn of(frame: &Frame<'_>, lists_changes: bool) -> Self {
        let Frame { start, skipped, is_inverted, .. } = *frame;
        let changes = if lists_changes { frame.changes() } else { Vec::new() };
        Self { start, skipped, is_inverted, overerased: frame.overerased(), changes }
    }
}

/// The symbols that were corrected in a word, unless it failed.
fn corrections(outcome: &Outcome) -> Option<usize> {
    match *outcome {
        Outcome::Clean => Some(0),
        Outcome::Corrected(symbols) => Some(symbols),
        _ => None,
    }
}

impl Tally {
    pub fn new(has_lines: bool, has_markers: bool) -> Self {
        Self { unit: if has_lines { "line" } else { "offset" }, has_markers, ..Self::default() }
    }

    pub fn count_encoded(&mut self, frames: usize, depth: usize) {
        self.frames += frames as u64;
        self.clean += (frames * depth) as u64;
    }

    /// Counts one decoded frame.
    pub fn count(&mut self, record: &Record, outcomes: &[Outcome], place: u64) {
        self.frames += 1;
        self.inverted += u64::from(record.is_inverted);
        self.overerased += record.overerased as u64;
        for symbols in outcomes.iter().map(corrections) {
            *match symbols {
                Some(0) => &mut self.clean,
                Some(_) => &mut self.corrected,
                None => &mut self.failed,
            } += 1;
            self.symbols += symbols.unwrap_or(0) as u64;
        }
        if self.first_failures.len() < FAILURES_SHOWN && outcomes.contains(&Outcome::Failed) {
            self.first_failures.push(place);
        }
    }

    /// The JSON for the frame that is counted next.
    pub fn report_line(&self, record: &Record, outcomes: &[Outcome], place: u64) -> String {
        let words: Vec<Option<usize>> = outcomes.iter().map(corrections).collect();
        let corrected: usize = words.iter().flatten().sum();
        let status = match corrected {
            _ if words.contains(&None) => "failed",
            0 => "clean",
            _ => "corrected",
        };
        let mut line = json!({ "index": self.frames, self.unit: place, "status": status, "corrected": corrected, "positions": record.changes, "words": words });
        if self.has_markers {
            line["bit"] = json!(record.start % 8);
            line["inverted"] = json!(record.is_inverted);
            line["skipped_bits"] = json!(record.skipped);
        }
        format!("{line}\n")
    }

    pub fn has_words(&self) -> bool {
        self.frames > 0
    }

    pub fn status(&self) -> Status {
        if self.failed + self.skips.lost == 0 { Status::Done } else { Status::Failed }
    }

    /// Prints the summary.
    pub fn summarise(&self, code: &Params, is_decoding: bool) {
        let Self { unit, clean, corrected, symbols, failed, .. } = *self;
        let words = clean + corrected + failed;
        let total = format!("RS({},{}): {}", code.n, code.k, counted(words, "word"));
        if !is_decoding {
            say(format_args!("{total} encoded"));
            return;
        }
        say(format_args!(
            "{total}: {clean} clean, {corrected} corrected ({}), {failed} failed",
            counted(symbols, "symbol")
        ));
        if self.inverted > 0 {
            say(format_args!("{} came inverted", counted(self.inverted, "frame")));
        }
        self.skips.summarise();
        self.pattern.check();
        if failed == 0 {
            return;
        }
        let places: Vec<String> = self.first_failures.iter().map(u64::to_string).collect();
        say(format_args!("the first failures are at {unit} {}", places.join(", ")));
        if self.overerased > 0 {
            let (words, parity) = (counted(self.overerased, "word"), code.parity());
            say(format_args!(
                "{words} had more erasures than the {parity} parity symbols can fill"
            ));
        } else if failed == words {
            let more = match self.first_failures[..] {
                [first, second, ..] if self.has_markers => {
                    format!(
                        ", and --randomizer; the first markers are {} bytes apart",
                        second - first
                    )
                }
                _ if self.has_markers => ", and --randomizer".to_owned(),
                _ => String::new(),
            };
            say(format_args!(
                "every word failed: check the basis, fcr and order, and the interleaving depth{more}"
            ));
        }
    }
}
