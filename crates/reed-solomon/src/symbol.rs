//! The two types of symbol, and how each is stored.

use core::fmt::Debug;
use cyclotome_generated::lookup;
use cyclotome_kernel::Kernel;

/// `u8`, for fields up to GF(2^8), or with the `alloc` feature `u16`, for any field.
pub trait Symbol: Storage {}

/// The part of [`Symbol`] that is ours, and that seals it.
pub trait Storage: cyclotome_simd::Symbol {
    /// Room for as many symbols as the field has elements. Bytes need no allocator for that.
    type Row: AsRef<[Self]> + AsMut<[Self]> + Clone + Debug + Send + Sync;
    #[cfg(feature = "alloc")]
    type Simd: crate::simd::Engine<Self>;

    const EMPTY: Self::Row;

    /// The first `len` symbols of `row`, which hold whatever they did.
    fn fit(row: &mut Self::Row, len: usize) -> &mut [Self];

    fn kernels() -> &'static [&'static Kernel<Self>];
}

impl Symbol for u8 {}

impl Storage for u8 {
    type Row = [u8; 256];
    #[cfg(feature = "alloc")]
    type Simd = crate::simd::Simd<u8, 1>;

    const EMPTY: [u8; 256] = [0; 256];

    #[inline]
    fn fit(row: &mut [u8; 256], len: usize) -> &mut [u8] {
        &mut row[..len]
    }

    fn kernels() -> &'static [&'static Kernel<u8>] {
        lookup::NARROW
    }
}

#[cfg(feature = "alloc")]
impl Symbol for u16 {}

#[cfg(feature = "alloc")]
impl Storage for u16 {
    type Row = alloc::vec::Vec<u16>;
    type Simd = crate::simd::Simd<u16, 2>;

    const EMPTY: Self::Row = Self::Row::new();

    #[inline]
    fn fit(row: &mut Self::Row, len: usize) -> &mut [u16] {
        if row.len() < len {
            row.resize(len, 0);
        }
        &mut row[..len]
    }

    fn kernels() -> &'static [&'static Kernel<u16>] {
        lookup::WIDE
    }
}
