//! Counts what became of the words, for the summary and the report.

use cyclotome_cli::{exit::Status, message::say};
use cyclotome_formats::text::counted;
use serde_json::json;

const FAILURES_SHOWN: usize = 10;

#[derive(Default)]
pub struct Tally {
    /// What a frame's place is: `offset` or `line`.
    unit: &'static str,
    frames: u64,
    clean: u64,
    corrected: u64,
    symbols: u64,
    failed: u64,
    /// The places of the first frames with a failed word.
    pub first_failures: Vec<u64>,
    /// The frames that never reached the decoder.
    pub lost: u64,
}

/// What is kept of a frame, beside its words' corrections.
pub struct Record {
    /// In bits.
    pub start: u64,
    /// The positions that changed, if they were asked for.
    pub changes: Vec<usize>,
    pub marker: Option<Marker>,
}

/// How a frame's marker was found.
pub struct Marker {
    /// The bits before it that are of no frame.
    pub skipped: u64,
    pub is_inverted: bool,
}

impl Tally {
    pub fn new(has_lines: bool) -> Self {
        Self { unit: if has_lines { "line" } else { "offset" }, ..Self::default() }
    }

    pub fn count_encoded(&mut self, frames: usize, depth: usize) {
        self.frames += frames as u64;
        self.clean += (frames * depth) as u64;
    }

    /// Counts one decoded frame. Each word has the symbols that were corrected, unless it failed.
    pub fn count(&mut self, words: &[Option<usize>], place: u64) {
        self.frames += 1;
        for symbols in words {
            *match symbols {
                Some(0) => &mut self.clean,
                Some(_) => &mut self.corrected,
                None => &mut self.failed,
            } += 1;
            self.symbols += symbols.unwrap_or(0) as u64;
        }
        if self.first_failures.len() < FAILURES_SHOWN && words.contains(&None) {
            self.first_failures.push(place);
        }
    }

    /// The JSON for the frame that is counted next.
    pub fn report_line(&self, record: &Record, words: &[Option<usize>], place: u64) -> String {
        let corrected: usize = words.iter().flatten().sum();
        let status = match corrected {
            _ if words.contains(&None) => "failed",
            0 => "clean",
            _ => "corrected",
        };
        let mut line = json!({ "index": self.frames, self.unit: place, "status": status, "corrected": corrected, "positions": record.changes, "words": words });
        if let Some(marker) = &record.marker {
            line["bit"] = json!(record.start % 8);
            line["inverted"] = json!(marker.is_inverted);
            line["skipped_bits"] = json!(marker.skipped);
        }
        format!("{line}\n")
    }

    pub fn has_words(&self) -> bool {
        self.frames > 0
    }

    pub fn has_only_failures(&self) -> bool {
        self.failed > 0 && self.failed == self.words()
    }

    pub fn status(&self) -> Status {
        if self.failed + self.lost == 0 { Status::Done } else { Status::Failed }
    }

    /// `code` is its name.
    pub fn say_encoded(&self, code: &str) {
        say(format_args!("{code}: {} encoded", counted(self.words(), "word")));
    }

    /// `symbol` is what the code corrects.
    pub fn say_decoded(&self, code: &str, symbol: &str) {
        let Self { clean, corrected, symbols, failed, .. } = *self;
        say(format_args!(
            "{code}: {}: {clean} clean, {corrected} corrected ({}), {failed} failed",
            counted(self.words(), "word"),
            counted(symbols, symbol)
        ));
    }

    /// Says where the first were, if there were any.
    pub fn say_failures(&self) {
        let places: Vec<String> = self.first_failures.iter().map(u64::to_string).collect();
        if !places.is_empty() {
            say(format_args!("the first failures are at {} {}", self.unit, places.join(", ")));
        }
    }

    fn words(&self) -> u64 {
        self.clean + self.corrected + self.failed
    }
}
