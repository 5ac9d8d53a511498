//! Carry-less products on whole vectors: one in each block of 16 bytes.
//!
//! There is no portable form, as tables are faster than that would be.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) mod arm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod x86;

use crate::lanes::Lanes;

mod sealed {
    pub trait Sealed {}
}

/// A token for a back end and its carry-less product. A block is a little-endian `u128`.
pub trait CarrylessLanes: Copy + sealed::Sealed {
    /// The back end.
    type Lanes: Lanes<Vector = Self::Vector>;
    /// Its vector.
    type Vector: Copy;

    /// Its token.
    fn lanes(self) -> Self::Lanes;

    /// As [`Lanes::enter`], for the operations of both.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    /// Each block with its bytes in reverse.
    fn reverse_blocks(self, vector: Self::Vector) -> Self::Vector;

    /// In each block, the product of its two halves.
    fn product_of_halves(self, vector: Self::Vector) -> Self::Vector;

    /// The XOR of the blocks.
    fn sum_of_blocks(self, vector: Self::Vector) -> u128;

    /// The product of two words.
    fn product(self, a: u64, b: u64) -> u128;
}
