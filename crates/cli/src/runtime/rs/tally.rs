//! Counts what became of the words, for the summary and the report.

use cyclotome::rs::{Outcome, Params};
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
    first_failures: Vec<u64>,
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
    pub fn new(is_text: bool) -> Self {
        Self { unit: if is_text { "line" } else { "offset" }, ..Self::default() }
    }

    /// Counts one frame.
    pub fn count(&mut self, outcomes: &[Outcome], place: u64) {
        self.frames += 1;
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
    pub fn report_line(&self, outcomes: &[Outcome], place: u64, changes: &[usize]) -> String {
        let words: Vec<Option<usize>> = outcomes.iter().map(corrections).collect();
        let corrected: usize = words.iter().flatten().sum();
        let status = match corrected {
            _ if words.contains(&None) => "failed",
            0 => "clean",
            _ => "corrected",
        };
        let line = json!({ "index": self.frames, self.unit: place, "status": status, "corrected": corrected, "positions": changes, "words": words });
        format!("{line}\n")
    }

    pub fn has_words(&self) -> bool {
        self.frames > 0
    }

    pub fn status(&self) -> Status {
        if self.failed == 0 { Status::Done } else { Status::Failed }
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
        if failed == 0 {
            return;
        }
        let places: Vec<String> = self.first_failures.iter().map(u64::to_string).collect();
        say(format_args!("the first failures are at {unit} {}", places.join(", ")));
        if failed == words {
            say("every word failed: check the basis, fcr and order, and the interleaving depth");
        }
    }
}
