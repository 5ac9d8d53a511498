//! Where a frame is in a stream, and reading it from there.

use super::{Codec, window::Window};
use alloc::vec::Vec;
use core::ops::Range;

/// Where a frame is.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The first bit of its marker.
    pub start: u64,
    pub is_inverted: bool,
    pub skipped: u64,
    /// The bytes after its marker, which are fewer for a shortened word.
    pub len: usize,
}

impl Place {
    /// The first bit after its marker.
    pub fn body(&self, codec: &Codec) -> u64 {
        self.start + 8 * codec.marker().len() as u64
    }

    /// Appends its words as they were received, with zeros where they were punctured.
    pub fn read(&self, codec: &Codec, window: &Window, frames: &mut Vec<u8>) {
        let first = frames.len();
        window.read(self.body(codec), self.len, self.is_inverted, frames);
        if let Some(randomizer) = codec.randomizer {
            randomizer.apply(&mut frames[first..]);
        }
        insert_gap(frames, first, codec.rows(codec.punctured()));
    }
}

/// Puts zeros into the frame that starts at `first` and ends `items`, so that they lie at `gap`.
pub fn insert_gap<T: Clone + Default>(items: &mut Vec<T>, first: usize, gap: Range<usize>) {
    if !gap.is_empty() {
        items.resize(items.len() + gap.len(), T::default());
        items[first + gap.start..].rotate_right(gap.len());
    }
}
