//! One frame, after decoding.

use super::Codec;
use super::place::Place;
use super::window::Window;
use crate::Outcome;
use alloc::vec::Vec;

/// One frame, after decoding. Its positions count symbols from the start of [`Frame::bytes`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// Its whole words, with no marker and no randomiser. A word that failed is not corrected, and
    /// has zeros where it was punctured.
    pub bytes: &'a [u8],
    /// The part of those that is data.
    pub message: &'a [u8],
    /// What became of each word. Punctured symbols are not counted as corrected.
    pub outcomes: &'a [Outcome],
    /// The bits of the stream before it, and before its marker.
    pub start: u64,
    /// How many of those, just before it, were skipped.
    pub skipped: u64,
    /// Whether it came with every bit inverted.
    pub is_inverted: bool,

    pub(super) codec: &'a Codec,
    pub(super) window: &'a Window,
    pub(super) place: &'a Place,
    /// The erased positions of every word, punctured ones too.
    pub(super) listed: &'a [usize],
    /// It is empty if there is no mask.
    pub(super) flags: &'a [bool],
}

impl Frame<'_> {
    /// The positions that were sent and have changed, ascending.
    pub fn changes(&self) -> Vec<usize> {
        if !self.outcomes.iter().any(|outcome| matches!(outcome, Outcome::Corrected(_))) {
            return Vec::new();
        }
        let (codec, mut received) = (self.codec, Vec::new());
        self.place.read(codec, self.window, &mut received);
        let punctured = codec.rows(codec.punctured());
        received[punctured.clone()].copy_from_slice(&self.bytes[punctured]);

        let width = codec.symbol_bytes();
        if codec.spare_bits() != 0 {
            received
                .iter_mut()
                .skip(width - 1)
                .step_by(width)
                .for_each(|top| *top &= !codec.spare_bits());
        }
        let pairs = self.bytes.iter().zip(&received).enumerate();
        let mut changes: Vec<usize> =
            pairs.filter(|(_, (now, before))| now != before).map(|(at, _)| at / width).collect();
        changes.dedup();
        changes
    }

    /// The positions that the mask erased, ascending.
    pub fn masked(&self) -> impl Iterator<Item = usize> + '_ {
        self.flags.iter().enumerate().filter_map(|(position, &flag)| flag.then_some(position))
    }

    /// How many of its words had more erasures than parity, and failed for that.
    pub fn overerased(&self) -> usize {
        if !self.outcomes.contains(&Outcome::Failed) {
            return 0;
        }
        let depth = self.codec.depth();
        let erasures = |word: usize| {
            let flags = self.flags.iter().skip(word).step_by(depth).enumerate();
            let own = flags.filter(|&(at, &flag)| flag && self.listed.binary_search(&at).is_err());
            self.listed.len() + own.count()
        };
        let failed = (0..depth).filter(|&word| self.outcomes[word] == Outcome::Failed);
        failed.filter(|&word| erasures(word) > self.codec.params().parity()).count()
    }
}
