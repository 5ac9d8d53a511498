//! A caller's rows, which are held apart.

use crate::addresses::{self, Address};
use cyclotome_simd::ShapeError;

/// Rows of one length, which are borrowed for as long as this is. The last ones may be written.
pub struct Rows<'a> {
    starts: &'a [Address],
    len: usize,
    first_writable: usize,
}

impl Rows<'_> {
    /// Calls `body` on `readable` and then `writable`, unless they differ in length.
    #[inline]
    pub fn lend<T>(
        readable: &[impl AsRef<[u8]>],
        writable: &mut [impl AsMut<[u8]>],
        body: impl FnOnce(&mut Rows<'_>) -> T,
    ) -> Result<T, ShapeError> {
        addresses::of_slices(readable, writable, |starts, len| {
            body(&mut Rows { starts, len, first_writable: readable.len() })
        })
    }

    /// The bytes in each.
    pub fn row_len(&self) -> usize {
        self.len
    }

    pub(super) fn starts(&self) -> &[Address] {
        self.starts
    }

    pub(super) fn first_writable(&self) -> usize {
        self.first_writable
    }
}
