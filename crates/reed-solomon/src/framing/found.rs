//! Frames whose places in a stream are known, and their decoding.

use super::error::{Fault, FramingError};
use super::place::{Place, insert_gap};
use super::window::Window;
use super::{Codec, Frame, Skip};
use crate::{Options, Outcome};
use alloc::{vec, vec::Vec};

/// What a [`Receiver`](crate::Receiver) found in a piece of a stream.
#[derive(Clone, Copy, Debug)]
#[must_use = "the frames are lost unless they are decoded"]
pub struct Found<'a> {
    pub(super) codec: &'a Codec,
    pub(super) options: Options<'a>,
    pub(super) window: &'a Window,
    pub(super) places: &'a [Place],
    pub(super) skips: &'a [Skip],
}

impl<'a> Found<'a> {
    /// What was skipped, in order.
    pub fn skips(&self) -> &'a [Skip] {
        self.skips
    }

    /// Its frames in a few batches, which threads can decode side by side. They have no skips.
    pub fn parts(self) -> impl Iterator<Item = Self> {
        let parts = self.places.chunks(self.codec.frames_per_part());
        parts.map(move |places| Self { places, skips: &[], ..self })
    }

    /// Corrects each frame, and gives it to `take`. On an error, that has had those before the fault.
    /// A word that fails is no error: see [`Frame::outcomes`].
    pub fn decode(&self, mut take: impl FnMut(Frame<'_>)) -> Result<(), FramingError> {
        self.decode_dyn(&mut take)
    }

    /// It is not generic, so it is compiled here and not in each user's crate.
    fn decode_dyn(&self, take: &mut dyn FnMut(Frame<'_>)) -> Result<(), FramingError> {
        let (codec, body) = (self.codec, self.codec.body_bytes());
        let (whole, tails) = self.places.split_at(self.places.partition_point(|at| at.len == body));
        for part in (Self { places: whole, ..*self }).parts() {
            part.decode_batch(take)?;
        }
        let Some(tail) = tails.first() else { return Ok(()) };
        let shortened = codec.for_tail(tail.len, body).map_err(FramingError::at(tail.start))?;

        // A shortened word has the same parity, but may lack other erased positions.
        let lacking = (body - tail.len) / codec.symbol_bytes();
        let message_end = shortened.params().message().end;
        let moved = |&position: &usize| match position.checked_sub(message_end) {
            Some(past_message) => Some(message_end + past_message.checked_sub(lacking)?),
            None => Some(position),
        };
        let erasures: Vec<usize> = self.options.erasures.iter().filter_map(moved).collect();
        let options = self.options.erasures(&erasures);
        Found { codec: &shortened, options, places: tails, ..*self }.decode_batch(take)
    }

    /// Decodes frames of one length together.
    fn decode_batch(&self, take: &mut dyn FnMut(Frame<'_>)) -> Result<(), FramingError> {
        let Self { codec, window, .. } = *self;
        let mut frames = Vec::with_capacity(self.places.len() * codec.whole_bytes());
        let mut mask = Vec::new();
        let read =
            self.places.iter().try_for_each(|place| self.read(place, &mut frames, &mut mask));

        let mut listed: Vec<usize> =
            codec.punctured().chain(self.options.erasures.to_vec()).collect();
        listed.sort_unstable();
        listed.dedup();
        let options = Options { mask: window.has_mask().then_some(&mask), ..self.options };
        let mut outcomes = vec![Outcome::Clean; frames.len() / codec.whole_bytes() * codec.depth()];
        codec.decode_frames(&mut frames, &options.erasures(&listed), &mut outcomes)?;

        let mut flags = mask.chunks(codec.params().n * codec.depth());
        let decoded = frames.chunks(codec.whole_bytes()).zip(outcomes.chunks_mut(codec.depth()));
        for ((bytes, outcomes), place) in decoded.zip(self.places) {
            discount_punctured(codec, bytes, outcomes);
            take(Frame {
                bytes,
                message: &bytes[codec.rows(codec.params().message())],
                outcomes,
                start: place.start,
                skipped: place.skipped,
                is_inverted: place.is_inverted,
                codec,
                window,
                place,
                listed: &listed,
                flags: flags.next().unwrap_or_default(),
            });
        }
        read
    }

    /// Appends a frame and its flags, or neither.
    fn read(
        &self,
        place: &Place,
        frames: &mut Vec<u8>,
        mask: &mut Vec<bool>,
    ) -> Result<(), FramingError> {
        let Self { codec, window, .. } = *self;
        let (width, first, first_flag) = (codec.symbol_bytes(), frames.len(), mask.len());
        if window.has_mask() {
            let flags = window.mask_from(place.body(codec));
            let flags = flags.ok_or(Fault::Unaligned).map_err(FramingError::at(place.start))?;
            mask.extend_from_slice(&flags[..place.len / width]);
            let punctured = codec.rows(codec.punctured());
            insert_gap(mask, first_flag, punctured.start / width..punctured.end / width);
        }
        place.read(codec, window, frames);
        if codec.first_outside(&frames[first..]).is_none() {
            return Ok(());
        }

        // Spare bits are noise on a link with markers, and so is an erased symbol. Otherwise they
        // say that the data is not for this field.
        for (at, symbol) in frames[first..].chunks_exact_mut(width).enumerate() {
            let is_listed = || self.options.erasures.contains(&(at / codec.depth()));
            if symbol[width - 1] & codec.spare_bits() != 0
                && (codec.marker.is_some()
                    || mask.get(first_flag + at) == Some(&true)
                    || is_listed())
            {
                symbol[width - 1] &= !codec.spare_bits();
            }
        }
        let Some((at, fault)) = codec.first_outside(&frames[first..]) else { return Ok(()) };
        frames.truncate(first);
        mask.truncate(first_flag);
        let punctured = codec.rows(codec.punctured());
        let sent_before = if at < punctured.start { at } else { at - punctured.len() };
        Err(FramingError::new(place.start / 8 + sent_before as u64, fault))
    }
}

/// A punctured symbol went in as zero, so it was counted as corrected unless it still is.
fn discount_punctured(codec: &Codec, frame: &[u8], outcomes: &mut [Outcome]) {
    if codec.punctured().is_empty() {
        return;
    }
    let symbols = frame[codec.rows(codec.punctured())].chunks_exact(codec.symbol_bytes());
    for (symbol, word) in symbols.zip((0..outcomes.len()).cycle()) {
        if let Outcome::Corrected(count) = outcomes[word]
            && symbol.iter().any(|&byte| byte != 0)
        {
            outcomes[word] = if count > 1 { Outcome::Corrected(count - 1) } else { Outcome::Clean };
        }
    }
}
