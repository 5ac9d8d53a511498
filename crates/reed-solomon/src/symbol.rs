//! The two types of symbol.

use crate::definition::Definition;
use crate::simd::{self, Handle};
use cyclotome_generated::lookup;
use cyclotome_kernel::Kernel;
use cyclotome_simd::Backend;

/// `u8`, for fields up to GF(2^8), or with the `alloc` feature `u16`, for any field.
pub trait Symbol: Sealed {}

/// The part of [`Symbol`] that is ours.
pub trait Sealed: cyclotome_simd::Symbol {
    /// The kernels that are compiled in.
    fn kernels() -> &'static [&'static Kernel<Self>];

    /// It is not generic, so the SIMD code is compiled here, once, and not in each user's crate.
    fn engine(code: &Definition<Self>, backend: Backend) -> Option<Handle<Self>>;
}

impl Symbol for u8 {}

impl Sealed for u8 {
    fn kernels() -> &'static [&'static Kernel<u8>] {
        lookup::NARROW
    }

    fn engine(code: &Definition<u8>, backend: Backend) -> Option<Handle<u8>> {
        simd::engine::<u8, 1>(code, Self::kernels(), backend)
    }
}

#[cfg(feature = "alloc")]
impl Symbol for u16 {}

#[cfg(feature = "alloc")]
impl Sealed for u16 {
    fn kernels() -> &'static [&'static Kernel<u16>] {
        lookup::WIDE
    }

    fn engine(code: &Definition<u16>, backend: Backend) -> Option<Handle<u16>> {
        simd::engine::<u16, 2>(code, Self::kernels(), backend)
    }
}
