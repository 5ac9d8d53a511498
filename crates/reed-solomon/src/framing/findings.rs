//! What a search of a stream finds: frames, and what lies between them.

use super::place::Place;
use alloc::vec::Vec;
use core::ops::Range;

/// What has been found in the last piece.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub places: Vec<Place>,
    pub skips: Vec<Skip>,
}

/// A part of a stream that gave no frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skip {
    /// Where it is, in bits from the stream's start.
    pub bits: Range<u64>,
    /// Why.
    pub reason: SkipReason,
}

/// Why a part of a stream gave no frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SkipReason {
    /// No frame starts in it.
    NoMarker,
    /// It is a frame that was lost to a slip or a gap within it.
    Broken,
    /// It is a frame within which the stream ended.
    Unfinished,
}
