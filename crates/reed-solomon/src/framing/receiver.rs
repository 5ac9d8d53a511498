//! A stream that comes in pieces.

use super::error::{Fault, FramingError};
use super::findings::Findings;
use super::found::Found;
use super::place::Place;
use super::stream::Stream;
use super::synchronizer::Synchronizer;
use super::window::Window;
use super::{Codec, Frame, Skip};
use crate::{Options, tuning};
use alloc::vec::Vec;

/// Finds the frames of a stream that comes in pieces of any size. It keeps a few frames at most
/// beside the last piece, and finds the same however the stream is cut, if all the pieces have a mask
/// or none has.
///
/// ```
/// use cyclotome_reed_solomon::{Codec, Options, Receiver, presets};
///
/// let codec = Codec::new(presets::CCSDS_255_223_DUAL, 4)?.with_sync(&[0x1a, 0xcf, 0xfc, 0x1d])?;
/// let mut capture = Vec::new();
/// codec.encode(&[7; 3 * 4 * 223], &mut capture)?;
///
/// let (mut receiver, mut data) = (Receiver::new(&codec, &Options::new())?, Vec::new());
/// for piece in capture[100..].chunks(64) {
///     receiver.push(piece, None)?.decode(|frame| data.extend_from_slice(frame.message))?;
/// }
/// receiver.finish()?.decode(|frame| data.extend_from_slice(frame.message))?;
/// assert_eq!(data, [7; 2 * 4 * 223]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Receiver<'a> {
    codec: &'a Codec,
    options: Options<'a>,
    window: Window,
    synchronizer: Synchronizer,
    /// With no marker, where the next frame starts.
    next: u64,
    findings: Findings,
}

impl<'a> Receiver<'a> {
    /// One at the start of a stream. A mask does not go in `options`, but comes with each piece.
    pub fn new(codec: &'a Codec, options: &Options<'a>) -> Result<Self, FramingError> {
        options.check(codec.params().n, 0)?;
        Ok(Self {
            codec,
            options: Options { mask: None, ..*options },
            window: Window::new(codec.symbol_bytes()),
            synchronizer: Synchronizer::default(),
            next: 0,
            findings: Findings::default(),
        })
    }

    /// Takes the next bytes. `mask` has a flag for each symbol that they complete, markers included.
    /// With a mask, frames must start on whole symbols.
    ///
    /// A frame is given as soon as it is whole, unless it is so damaged that only the next marker can
    /// place it.
    pub fn push(&mut self, bytes: &[u8], mask: Option<&[bool]>) -> Result<Found<'_>, FramingError> {
        let has_marker = self.codec.marker.is_some();
        let period = 8 * self.codec.frame_bytes() as u64;
        self.window.release(if has_marker {
            self.synchronizer.needed_from(period)
        } else {
            self.next
        });
        let extended = self.window.extend(bytes, mask);
        extended.map_err(Fault::Code).map_err(FramingError::at(self.window.end()))?;
        self.search(false);
        Ok(self.found())
    }

    /// Ends the stream, and gives its last frames. Another stream needs a new receiver. It is an error
    /// if a stream with markers had no frame at all.
    pub fn finish(&mut self) -> Result<Found<'_>, FramingError> {
        self.search(true);
        if self.codec.marker.is_some() && !self.synchronizer.has_frames() {
            let frame = self.codec.body_bytes();
            let fault = Fault::NoFrame { bytes: self.window.end() / 8, frame };
            return Err(fault.into());
        }
        Ok(self.found())
    }

    fn search(&mut self, is_finished: bool) {
        let Self { codec, options, ref window, ref mut findings, .. } = *self;
        findings.places.clear();
        findings.skips.clear();
        if let Some(marker) = &codec.marker {
            let stream = Stream { codec, marker, options, window, is_finished };
            return self.synchronizer.run(&stream, findings);
        }
        loop {
            let len = (((window.end() - self.next) / 8) as usize).min(codec.body_bytes());
            if len == 0 || (len < codec.body_bytes() && !is_finished) {
                return;
            }
            findings.places.push(Place { start: self.next, is_inverted: false, skipped: 0, len });
            self.next += 8 * len as u64;
        }
    }

    fn found(&self) -> Found<'_> {
        let Self { codec, options, ref window, ref findings, .. } = *self;
        Found { codec, options, window, places: &findings.places, skips: &findings.skips }
    }
}

impl Codec {
    /// Corrects each frame of a whole stream, and gives it to `take`. Returns what was skipped between
    /// markers. On an error, `take` has had the frames before the fault. A word that fails is no error:
    /// see [`Frame::outcomes`].
    ///
    /// A mask in `options` has a flag for each symbol of `received`, markers included. For a stream
    /// that comes in pieces, use a [`Receiver`].
    pub fn decode(
        &self,
        received: &[u8],
        options: &Options<'_>,
        mut take: impl FnMut(Frame<'_>),
    ) -> Result<Vec<Skip>, FramingError> {
        let (width, mut skips) = (self.symbol_bytes(), Vec::new());
        options.check(self.params().n, received.len() / width)?;

        let mut receiver = Receiver::new(self, &Options { mask: None, ..*options })?;
        for (index, piece) in received.chunks(tuning::BYTES_PER_PUSH).enumerate() {
            let first = index * tuning::BYTES_PER_PUSH / width;
            let mask = options.mask.map(|mask| &mask[first..first + piece.len() / width]);
            let found = receiver.push(piece, mask)?;
            found.decode(&mut take)?;
            skips.extend_from_slice(found.skips());
        }
        let found = receiver.finish()?;
        found.decode(&mut take)?;
        skips.extend_from_slice(found.skips());
        Ok(skips)
    }
}
