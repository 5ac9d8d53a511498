//! The questions that a synchroniser asks of a stream.

use super::Codec;
use super::found::Found;
use super::marker::{Marker, Sighting};
use super::place::Place;
use super::trial::Trial;
use super::window::Window;
use crate::Options;

/// A stream so far, and what it should carry.
pub struct Stream<'a> {
    pub codec: &'a Codec,
    pub marker: &'a Marker,
    pub options: Options<'a>,
    pub window: &'a Window,
    /// Whether no more will come.
    pub is_finished: bool,
}

/// The answer is in a part of the stream that has not come yet.
pub struct Pending;

impl Stream<'_> {
    /// The bits from a marker to the next.
    pub fn period(&self) -> u64 {
        8 * self.codec.frame_bytes() as u64
    }

    pub fn symbol_bits(&self) -> u64 {
        8 * self.codec.symbol_bytes() as u64
    }

    /// The most bits by which a frame can be out of place, and still decode.
    pub fn greatest_slide(&self) -> u64 {
        let parity = self.codec.params().parity() - self.codec.punctured().len();
        8 * (parity / 2 * self.codec.row_bytes()) as u64
    }

    /// Whether the stream goes on as far as `place`.
    pub fn reaches(&self, place: u64) -> Result<bool, Pending> {
        let has_come = place <= self.window.end();
        if has_come || self.is_finished { Ok(has_come) } else { Err(Pending) }
    }

    /// The marker at `place`, if there is one. One that is `expected`, in that polarity, may be more
    /// damaged, or even erased.
    pub fn marker_at(
        &self,
        place: u64,
        expected: Option<bool>,
    ) -> Result<Option<Sighting>, Pending> {
        if !self.reaches(place + self.marker.bits())? {
            return Ok(None);
        }
        let erased = || {
            let symbols = (self.marker.bits() / self.symbol_bits()) as usize;
            let is_erased = self.window.mask_from(place)?[..symbols].contains(&true);
            is_erased.then_some(Sighting { start: place, is_inverted: expected?, evidence: 0 })
        };
        Ok(self.marker.at(self.window, place, expected).or_else(erased))
    }

    /// The marker just after the frame that `sighting` starts.
    pub fn follower(&self, sighting: Sighting) -> Result<Option<Sighting>, Pending> {
        self.marker_at(sighting.start + self.period(), Some(sighting.is_inverted))
    }

    /// The frame after a marker. It is short if the stream so far is.
    pub fn place(&self, start: u64, is_inverted: bool) -> Place {
        let symbols = (self.window.end() - start - self.marker.bits()) / self.symbol_bits();
        let bytes = symbols * self.codec.symbol_bytes() as u64;
        let len = bytes.min(self.codec.body_bytes() as u64) as usize;
        Place { start, is_inverted, skipped: 0, len }
    }

    /// Decodes a frame. A short one that is corrected into zeros is only the start of a sparse frame.
    pub fn trial(&self, place: Place) -> Option<Trial> {
        let Self { codec, options, window, .. } = *self;
        let mut trial = None;
        let found = Found { codec, options, window, places: &[place], skips: &[] };
        found.decode(|frame| trial = Trial::of(&frame)).ok()?;
        trial.filter(|trial| !trial.is_wiped || place.len == codec.body_bytes())
    }

    /// Whether a frame is all one byte, as a dead link's is. That can be a codeword.
    pub fn is_blank(&self, place: Place) -> bool {
        let bytes = &self.window.bytes_from(place.body(self.codec))[1..place.len];
        bytes.iter().all(|&byte| byte == bytes[0])
    }
}
