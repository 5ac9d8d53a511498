//! Signs that a capture was decoded with the wrong options.
//!
//! The CCSDS codes are cyclic. So frames that are shifted by their markers decode "successfully", with
//! a few corrections in each word, into garbage.

use cyclotome::rs::{Codec, Frame, Outcome, presets};
use cyclotome_cli::message::warn;

const CCSDS_MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

/// Warns if a CCSDS code's input starts with the marker. Returns whether it is too short to tell.
pub fn look_for_marker(codec: &Codec, start: &[u8]) -> bool {
    let (params, ccsds) = (codec.params(), presets::CCSDS_255_223_DUAL);
    let is_ccsds = (params.poly, params.prim) == (ccsds.poly, ccsds.prim);
    let inverted = CCSDS_MARKER.map(|byte| !byte);
    if is_ccsds && (start.starts_with(&CCSDS_MARKER) || start.starts_with(&inverted)) {
        warn(
            "the input starts with the CCSDS sync marker, which is no part of a frame; give \
             --sync 1acffc1d, and --randomizer ccsds if the link has one, or the output is garbage",
        );
    }
    start.len() < CCSDS_MARKER.len()
}

/// Whether every word so far was corrected at the same positions.
#[derive(Clone, Default)]
pub enum Pattern {
    #[default]
    NoWords,
    Same {
        positions: Vec<usize>,
        words: u64,
    },
    Various,
}

impl Pattern {
    /// For the next frames. Once the words differ, they need not be compared.
    pub fn restarted(&self) -> Self {
        if matches!(self, Self::Various) { Self::Various } else { Self::NoWords }
    }

    pub fn add(&mut self, frame: &Frame<'_>) {
        let is_corrected = |outcome: &Outcome| matches!(outcome, Outcome::Corrected(_));
        if matches!(self, Self::Various)
            || !frame.outcomes.iter().all(is_corrected)
            || frame.masked().next().is_some()
        {
            *self = Self::Various;
            return;
        }
        let depth = frame.outcomes.len();
        let mut of_words = vec![Vec::new(); depth];
        for position in frame.changes() {
            of_words[position % depth].push(position / depth);
        }
        of_words.into_iter().for_each(|positions| self.join(Self::Same { positions, words: 1 }));
    }

    pub fn join(&mut self, next: Self) {
        match (&mut *self, next) {
            (_, Self::NoWords) => {}
            (Self::NoWords, next) => *self = next,
            (Self::Same { positions, words }, Self::Same { positions: others, words: more })
                if *positions == others =>
            {
                *words += more
            }
            _ => *self = Self::Various,
        }
    }

    /// Warns, if noise would hardly have made it.
    pub fn check(&self) {
        let Self::Same { positions, words: 2.. } = self else { return };
        let shown: Vec<String> = positions.iter().take(10).map(usize::to_string).collect();
        warn(format_args!(
            "every word needed the same correction, at position {}{}; if the frames have markers or \
             are randomised, give --sync and --randomizer, or the output may be garbage",
            shown.join(", "),
            if positions.len() > shown.len() { ", ..." } else { "" }
        ));
    }
}
