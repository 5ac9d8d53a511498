//! What the summary of a link says, beside its count of words.

use super::{mistakes::Pattern, skips::Skips};
use crate::runtime::words::Tally;
use cyclotome::rs::{Frame, Params};
use cyclotome_cli::message::say;
use cyclotome_formats::text::counted;

/// Of some frames.
#[derive(Default)]
pub struct Findings {
    inverted: u64,
    overerased: u64,
    pub pattern: Pattern,
}

impl Findings {
    /// For the next frames.
    pub fn restarted(&self) -> Self {
        Self { pattern: self.pattern.restarted(), ..Self::default() }
    }

    pub fn add(&mut self, frame: &Frame<'_>) {
        self.inverted += u64::from(frame.is_inverted);
        self.overerased += frame.overerased() as u64;
        self.pattern.add(frame);
    }

    pub fn join(&mut self, next: Self) {
        self.inverted += next.inverted;
        self.overerased += next.overerased;
        self.pattern.join(next.pattern);
    }

    /// Prints the summary.
    pub fn summarise(&self, code: &Params, tally: &Tally, skips: &Skips, has_markers: bool) {
        tally.say_decoded(&name(code), "symbol");
        if self.inverted > 0 {
            say(format_args!("{} came inverted", counted(self.inverted, "frame")));
        }
        skips.summarise();
        self.pattern.check();
        tally.say_failures();
        if self.overerased > 0 {
            let (words, parity) = (counted(self.overerased, "word"), code.parity());
            say(format_args!(
                "{words} had more erasures than the {parity} parity symbols can fill"
            ));
        } else if tally.has_only_failures() {
            let more = match tally.first_failures[..] {
                [first, second, ..] if has_markers => {
                    format!(
                        ", and --randomizer; the first markers are {} bytes apart",
                        second - first
                    )
                }
                _ if has_markers => ", and --randomizer".to_owned(),
                _ => String::new(),
            };
            say(format_args!(
                "every word failed: check the basis, fcr and order, and the interleaving depth{more}"
            ));
        }
    }
}

/// What a summary calls a code.
pub fn name(code: &Params) -> String {
    format!("RS({},{})", code.n, code.k)
}
