//! Counts what lay between the frames, for the summary.

use cyclotome::rs::{Skip, SkipReason};
use cyclotome_cli::message::say;
use cyclotome_formats::text::counted;

const SHOWN: usize = 10;

#[derive(Default)]
pub struct Skips {
    count: u64,
    bits: u64,
    /// The frames that were broken.
    pub lost: u64,
    first: Vec<Skip>,
}

impl Skips {
    pub fn add(&mut self, skips: &[Skip]) {
        for skip in skips {
            self.count += 1;
            self.bits += skip.bits.end - skip.bits.start;
            self.lost += u64::from(skip.reason == SkipReason::Broken);
        }
        self.first.extend(skips.iter().take(SHOWN - self.first.len()).cloned());
    }

    pub fn summarise(&self) {
        if self.count == 0 {
            return;
        }
        say(format_args!("skipped {} in {}:", length(self.bits), counted(self.count, "place")));
        for Skip { bits, reason, .. } in &self.first {
            let why = match reason {
                SkipReason::Broken => "a frame that a slip or a gap broke",
                SkipReason::Unfinished => "a last frame that is not whole",
                _ => "no marker",
            };
            say(format_args!(
                "  {} at offset {}: {why}",
                length(bits.end - bits.start),
                bits.start / 8
            ));
        }
        if self.count > SHOWN as u64 {
            say(format_args!("  and {} more", self.count - SHOWN as u64));
        }
        if self.lost > 0 {
            say(format_args!("lost {} to a slip or a gap", counted(self.lost, "frame")));
        }
    }
}

fn length(bits: u64) -> String {
    match (bits / 8, bits % 8) {
        (bytes, 0) => counted(bytes, "byte"),
        (0, bits) => counted(bits, "bit"),
        (bytes, bits) => format!("{} and {}", counted(bytes, "byte"), counted(bits, "bit")),
    }
}
