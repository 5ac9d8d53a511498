//! Signs that a capture was decoded with the wrong options.
//!
//! The CCSDS codes are cyclic. So frames that are shifted by their markers decode "successfully", with
//! a few corrections in each word, into garbage.

use crate::runtime::words::Piece;
use cyclotome::rs::{Codec, Frame, Outcome, presets};
use cyclotome_cli::message::warn;

const CCSDS_MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

/// The first bytes of the input.
#[derive(Default)]
pub struct Start {
    bytes: Vec<u8>,
    /// Whether a piece has had any, so that the next starts elsewhere.
    is_complete: bool,
}

impl Start {
    const LEN: usize = 64;

    /// Returns whether they have just become as long as a marker.
    pub fn add(&mut self, piece: &Piece<'_>) -> bool {
        let was_short = self.bytes.len() < CCSDS_MARKER.len();
        if !self.is_complete {
            self.bytes = piece.preview.iter().copied().take(Self::LEN).collect();
            self.is_complete = !piece.bytes.is_empty();
        }
        was_short && self.bytes.len() >= CCSDS_MARKER.len()
    }

    /// Warns if a CCSDS code's input starts with the marker.
    pub fn look_for_marker(&self, codec: &Codec) {
        let (params, ccsds) = (codec.params(), presets::CCSDS_255_223_DUAL);
        let is_ccsds = (params.poly, params.prim) == (ccsds.poly, ccsds.prim);
        let markers = [CCSDS_MARKER, CCSDS_MARKER.map(|byte| !byte)];
        if is_ccsds && markers.iter().any(|marker| self.bytes.starts_with(marker)) {
            warn(
                "the input starts with the CCSDS sync marker, which is no part of a frame; give \
                 --sync 1acffc1d, and --randomizer ccsds if the link has one, or the output is garbage",
            );
        }
    }

    /// What may be wrong with an input in which no frame was found.
    pub fn hint(&self) -> &'static str {
        let is_all =
            |test: fn(&u8) -> bool| self.bytes.len() == Self::LEN && self.bytes.iter().all(test);
        if is_all(|byte| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace()) {
            "; the input looks like hex, which needs --hex"
        } else if is_all(|&byte| byte <= 1) && self.bytes.contains(&1) {
            "; the input seems to have a byte for each bit, so pack them, the first bit highest"
        } else {
            ""
        }
    }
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
