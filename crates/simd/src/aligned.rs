//! Bytes on the heap that start on a cache line, so that no vector's load is split.

use crate::scratch::{CACHE_LINE, Line, ZEROS};
use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut};
use core::slice;

/// A table of bytes.
#[derive(Clone, Default)]
pub struct Aligned {
    lines: Vec<Line>,
    len: usize,
}

impl Aligned {
    /// `len` zeros.
    pub fn zeros(len: usize) -> Self {
        Self { lines: vec![ZEROS; len.div_ceil(CACHE_LINE)], len }
    }
}

impl Deref for Aligned {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        // SAFETY: a line is plain bytes, and there are enough of them.
        unsafe { slice::from_raw_parts(self.lines.as_ptr().cast(), self.len) }
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as above.
        unsafe { slice::from_raw_parts_mut(self.lines.as_mut_ptr().cast(), self.len) }
    }
}
