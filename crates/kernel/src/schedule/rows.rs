//! A caller's rows, which are held apart.

use crate::addresses::{self, Address, locate};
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
        addresses::lend(readable.len() + writable.len(), |room| {
            let sources = readable.iter().map(|row| (&raw const *row.as_ref()).cast_mut());
            let targets = writable.iter_mut().map(|row| &raw mut *row.as_mut());
            let (starts, len) = locate(sources.chain(targets), room)?;
            Ok(body(&mut Rows { starts, len, first_writable: readable.len() }))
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
