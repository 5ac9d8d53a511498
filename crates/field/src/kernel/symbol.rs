//! The integer types that hold field elements, and their bytes.

use core::slice;

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u16 {}
}

/// `u8` or `u16`.
pub trait Symbol:
    sealed::Sealed + Copy + Default + Ord + core::fmt::Debug + Into<u16> + Send + Sync + 'static
{
    /// The bytes in a symbol.
    const PLANES: usize = size_of::<Self>();

    /// The low bits of `value`.
    fn truncate(value: u16) -> Self;
}

impl Symbol for u8 {
    #[inline(always)]
    fn truncate(value: u16) -> u8 {
        value as u8
    }
}

impl Symbol for u16 {
    #[inline(always)]
    fn truncate(value: u16) -> u16 {
        value
    }
}

/// Where in memory a symbol keeps `plane`, the low one being 0. Tiles keep the same order.
#[inline(always)]
pub(super) const fn byte_of_plane(plane: usize, planes: usize) -> usize {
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
