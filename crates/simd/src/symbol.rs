//! The integer types that hold symbols, and their bytes.

use core::fmt::Debug;
use core::ops::{BitXor, BitXorAssign};
use core::panic::RefUnwindSafe;
use core::slice;

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u16 {}
}

/// `u8` or `u16`.
pub trait Symbol:
    sealed::Sealed
    + Copy
    + Debug
    + Default
    + Ord
    + Into<u16>
    + BitXor<Output = Self>
    + BitXorAssign
    + Send
    + Sync
    + RefUnwindSafe
    + 'static
{
    /// The bytes in a symbol.
    const PLANES: usize = size_of::<Self>();
    /// Zero.
    const ZERO: Self;

    /// What a [`Buffer`](crate::Buffer) of them is made of.
    #[doc(hidden)]
    type Storage: Storage<Self>;

    /// The low bits of `value`.
    fn truncate(value: u16) -> Self;

    /// Its place in a table with an entry for each symbol.
    #[inline(always)]
    fn index(self) -> usize {
        usize::from(self.into())
    }

    /// Whether it is zero.
    #[inline(always)]
    fn is_zero(self) -> bool {
        self == Self::ZERO
    }
}

impl Symbol for u8 {
    const ZERO: u8 = 0;
    type Storage = [u8; 256];

    #[inline(always)]
    fn truncate(value: u16) -> u8 {
        value as u8
    }
}

impl Symbol for u16 {
    const ZERO: u16 = 0;
    #[cfg(feature = "alloc")]
    type Storage = alloc::vec::Vec<u16>;
    #[cfg(not(feature = "alloc"))]
    type Storage = [u16; 256];

    #[inline(always)]
    fn truncate(value: u16) -> u16 {
        value
    }
}

pub trait Storage<S>:
    AsRef<[S]> + AsMut<[S]> + Clone + Debug + Send + Sync + RefUnwindSafe
{
    const EMPTY: Self;

    /// Makes it hold at least `len` symbols, if it can grow.
    #[inline(always)]
    fn grow(&mut self, _len: usize) {}
}

impl<S: Symbol> Storage<S> for [S; 256] {
    const EMPTY: Self = [S::ZERO; 256];
}

#[cfg(feature = "alloc")]
impl<S: Symbol> Storage<S> for alloc::vec::Vec<S> {
    const EMPTY: Self = Self::new();

    #[inline]
    fn grow(&mut self, len: usize) {
        if self.len() < len {
            self.resize(len, S::ZERO);
        }
    }
}

/// Where in memory a symbol keeps `plane`, the low one being 0. Packs keep the same order.
#[inline(always)]
pub const fn byte_of_plane(plane: usize, planes: usize) -> usize {
    if cfg!(target_endian = "little") { plane } else { planes - 1 - plane }
}

/// The symbols as they lie in memory.
pub fn bytes<S: Symbol>(symbols: &[S]) -> &[u8] {
    // SAFETY: a symbol is a plain integer, with no padding.
    unsafe { slice::from_raw_parts(symbols.as_ptr().cast(), size_of_val(symbols)) }
}

/// The symbols as they lie in memory.
pub fn bytes_mut<S: Symbol>(symbols: &mut [S]) -> &mut [u8] {
    // SAFETY: a symbol is a plain integer, with no padding and no invalid values.
    unsafe { slice::from_raw_parts_mut(symbols.as_mut_ptr().cast(), size_of_val(symbols)) }
}

/// Flags as bytes that are 0 or 1.
pub fn flag_bytes(flags: &[bool]) -> &[u8] {
    // SAFETY: a bool is such a byte, and the view is shared.
    unsafe { slice::from_raw_parts(flags.as_ptr().cast(), flags.len()) }
}
