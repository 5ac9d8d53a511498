//! Memory for a list of symbols, with or without an allocator.

use crate::symbol::{Storage, Symbol};
use core::ops::{Deref, DerefMut};

/// Up to one symbol for each value of the type.
///
/// Bytes are held in place, so they need no allocator, and a byte that indexes them needs no check.
/// Wider symbols are on the heap, and without the `alloc` feature there are only 256 of them.
#[derive(Clone, Debug)]
pub struct Buffer<S: Symbol>(S::Storage);

impl<S: Symbol> Buffer<S> {
    /// One that has not allocated.
    pub const EMPTY: Self = Self(S::Storage::EMPTY);

    /// The first `len` symbols, which hold whatever they did.
    #[inline]
    pub fn fit(&mut self, len: usize) -> &mut [S] {
        self.0.grow(len);
        &mut self[..len]
    }
}

impl<S: Symbol> Deref for Buffer<S> {
    type Target = [S];

    #[inline(always)]
    fn deref(&self) -> &[S] {
        self.0.as_ref()
    }
}

impl<S: Symbol> DerefMut for Buffer<S> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [S] {
        self.0.as_mut()
    }
}
