//! What decoding a frame says of whether it is one, and of whether it is in its place.
//!
//! A word of a cyclic code that has slid along by a few symbols still decodes, but into garbage. Its
//! corrections then run in from an end.

use super::Frame;
use crate::Outcome;
use alloc::vec::Vec;

/// A frame that decoded.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub corrections: usize,
    /// The symbols at its start, and at its end, of which half or more were corrected.
    pub head: usize,
    pub tail: usize,
    /// About how many bits of a coincidence it would be for noise to decode so.
    pub evidence: usize,
    /// Whether it was corrected into nothing but zeros.
    pub is_wiped: bool,
    /// Whether its first byte was corrected as a change of polarity would need: from its first bit on.
    pub starts_inverted: bool,
}

/// The most evidence of a frame whose ends were corrected. A false marker near a true one gives that.
const FRAYED_EVIDENCE: usize = 16;

impl Trial {
    /// There is none if a word failed.
    pub fn of(frame: &Frame<'_>) -> Option<Self> {
        if frame.outcomes.contains(&Outcome::Failed) {
            return None;
        }
        let (codec, params) = (frame.codec, frame.codec.params());
        let (depth, punctured) = (codec.depth(), codec.punctured());
        let gap = punctured.len() * depth;
        let as_sent = |at: usize| if at < punctured.start * depth { at } else { at - gap };
        let changes: Vec<usize> = frame.changes().into_iter().map(as_sent).collect();
        let last = params.n * depth - gap - 1;
        let head = run(changes.iter().copied());
        let tail = run(changes.iter().rev().map(|at| last - at));

        // An erasure spends a symbol of the parity, and an error nearly two.
        let masked = frame.masked().count();
        let spent = frame.listed.len() * depth + masked + 2 * changes.len().saturating_sub(masked);
        let unspent = (params.parity() * depth).saturating_sub(spent);
        // The errors of a word could come in any order, which gives back a little.
        let orders = changes.len() * (changes.len() / depth / 3).max(1).ilog2() as usize;
        let mut evidence = unspent * params.poly.ilog2() as usize + orders;
        if let Some(doublings) = head.max(tail).checked_ilog2() {
            evidence = evidence.min(FRAYED_EVIDENCE.saturating_sub(doublings as usize));
        }
        let is_wiped = !changes.is_empty() && frame.bytes.iter().all(|&byte| byte == 0);
        let starts_inverted = head > 0 && starts_inverted(frame);
        Some(Self { corrections: changes.len(), head, tail, evidence, is_wiped, starts_inverted })
    }

    /// Whether its ends were right, so that it cannot have slid.
    pub fn is_intact(self) -> bool {
        self.head == 0 && self.tail == 0
    }
}

fn starts_inverted(frame: &Frame<'_>) -> bool {
    let (codec, mut received) = (frame.codec, Vec::new());
    frame.place.read(codec, frame.window, &mut received);
    let spare_bits = if codec.symbol_bytes() == 1 { codec.spare_bits() } else { 0 };
    let flipped = (received[0] ^ frame.bytes[0]) | spare_bits;
    flipped != spare_bits && flipped.leading_ones() == flipped.count_ones()
}

/// The longest stretch from an end that stops at a change, and is half changes or more. The
/// distances of the changes from that end ascend.
fn run(distances: impl Iterator<Item = usize>) -> usize {
    let dense = (1..).zip(distances).filter(|&(count, distance)| distance < 2 * count);
    dense.last().map_or(0, |(_, distance)| distance + 1)
}
