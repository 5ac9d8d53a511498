//! From data to the bytes that are sent.

use super::{Codec, FramingError};
use alloc::{vec, vec::Vec};

impl Codec {
    /// Appends the frames for `data` to `sent`. On an error, it has those before the fault.
    ///
    /// A long stream can go in pieces, if each but the last is whole messages.
    pub fn encode(&self, data: &[u8], sent: &mut Vec<u8>) -> Result<(), FramingError> {
        let (whole, tail) = data.split_at(data.len() - data.len() % self.message_bytes());
        sent.reserve(data.len().div_ceil(self.message_bytes()) * self.frame_bytes());
        let part_len = self.frames_per_part() * self.message_bytes();
        for (index, part) in whole.chunks(part_len).enumerate() {
            self.send(part, sent).map_err(|error| error.after((index * part_len) as u64))?;
        }
        if tail.is_empty() {
            return Ok(());
        }
        let shortened = self.for_tail(tail.len(), self.message_bytes());
        let result = shortened.map_err(FramingError::from).and_then(|codec| codec.send(tail, sent));
        result.map_err(|error| error.after(whole.len() as u64))
    }

    /// Encodes whole messages as one batch.
    fn send(&self, messages: &[u8], sent: &mut Vec<u8>) -> Result<(), FramingError> {
        let outside = self.first_outside(messages);
        let count = outside.map_or(messages.len(), |(at, _)| at) / self.message_bytes();

        let mut frames = vec![0; count * self.whole_bytes()];
        let pairs =
            frames.chunks_mut(self.whole_bytes()).zip(messages.chunks(self.message_bytes()));
        for (frame, message) in pairs {
            frame[self.rows(self.params().message())].copy_from_slice(message);
        }
        self.encode_frames(&mut frames)?;

        let punctured = self.rows(self.punctured());
        for frame in frames.chunks(self.whole_bytes()) {
            sent.extend_from_slice(self.marker());
            let start = sent.len();
            sent.extend_from_slice(&frame[..punctured.start]);
            sent.extend_from_slice(&frame[punctured.end..]);
            if let Some(randomizer) = self.randomizer {
                randomizer.apply(&mut sent[start..]);
            }
        }
        outside.map_or(Ok(()), |(at, fault)| Err(FramingError::new(at as u64, fault)))
    }
}
