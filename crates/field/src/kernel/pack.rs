//! A vector of symbols, and memory seen as such vectors.

use super::symbol::byte_of_plane;
use crate::lanes::{Lanes, MAX_WIDTH};
use core::{ops::BitXor, slice};

/// One symbol for each lane, as `PLANES` vectors of bytes in the order of a symbol's own bytes.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pack<L: Lanes, const PLANES: usize> {
    pub(super) planes: [L::Vector; PLANES],
    pub(super) lanes: L,
}

/// Bytes that are aligned for any pack.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Line([u8; MAX_WIDTH]);

impl Line {
    /// All zeros.
    pub const ZERO: Self = Self([0; MAX_WIDTH]);

    /// The bytes of some lines.
    #[inline(always)]
    pub fn bytes(lines: &[Self]) -> &[u8] {
        // SAFETY: a line is plain bytes, with no padding.
        unsafe { slice::from_raw_parts(lines.as_ptr().cast(), size_of_val(lines)) }
    }

    /// The bytes of some lines.
    #[inline(always)]
    pub fn bytes_mut(lines: &mut [Self]) -> &mut [u8] {
        // SAFETY: a line is plain bytes, with no padding.
        unsafe { slice::from_raw_parts_mut(lines.as_mut_ptr().cast(), size_of_val(lines)) }
    }
}

impl<L: Lanes, const PLANES: usize> BitXor for Pack<L, PLANES> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitxor(mut self, other: Self) -> Self {
        self.planes[0] = self.lanes.xor(self.planes[0], other.planes[0]);
        if PLANES == 2 {
            self.planes[1] = self.lanes.xor(self.planes[1], other.planes[1]);
        }
        self
    }
}

impl<L: Lanes, const PLANES: usize> Pack<L, PLANES> {
    /// The bytes in a pack.
    pub const BYTES: usize = PLANES * L::WIDTH;

    /// The pack whose low bytes are `low`, and whose high ones, if it has any, are `high`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(lanes: L, low: L::Vector, high: L::Vector) -> Self {
        let mut planes = [high; PLANES];
        planes[byte_of_plane(0, PLANES)] = low;
        Self { planes, lanes }
    }

    /// `symbol` in every lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn splat(lanes: L, symbol: u16) -> Self {
        Self::new(lanes, lanes.splat(symbol as u8), lanes.splat((symbol >> 8) as u8))
    }

    /// The low bytes for 0, and the high ones for 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plane(self, plane: usize) -> L::Vector {
        self.planes[byte_of_plane(plane, PLANES)]
    }

    /// Itself in the lanes where `control` has bit `bit` set, and zero in the others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn if_bit(self, control: L::Vector, bit: u32) -> Self {
        let (lanes, low, high) = (self.lanes, self.plane(0), self.plane(PLANES - 1));
        Self::new(lanes, lanes.if_bit(control, bit, low), lanes.if_bit(control, bit, high))
    }

    /// Itself in the lanes where `mask` is all ones, and `other` where it is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn or_else(self, mask: L::Vector, other: Self) -> Self {
        let (lanes, change) = (self.lanes, self ^ other);
        other
            ^ Self::new(
                lanes,
                lanes.and(change.plane(0), mask),
                lanes.and(change.plane(PLANES - 1), mask),
            )
    }

    /// Bit i says whether lane i is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn zeros(self) -> u64 {
        self.lanes.zeros(self.planes[0]) & self.lanes.zeros(self.planes[PLANES - 1])
    }

    /// The symbol in a lane, which is taken modulo the width.
    #[inline(always)]
    pub fn get(&self, lane: usize) -> u16 {
        let bytes = Self::bytes(slice::from_ref(self));
        let byte = |plane: usize| {
            u16::from(bytes[byte_of_plane(plane, PLANES) * L::WIDTH + lane % L::WIDTH])
        };
        if PLANES == 2 { byte(0) | byte(1) << 8 } else { byte(0) }
    }

    /// Sets the symbol in a lane, which is taken modulo the width.
    #[inline(always)]
    pub fn set(&mut self, lane: usize, symbol: u16) {
        let bytes = Self::bytes_mut(slice::from_mut(self));
        for plane in 0..PLANES {
            bytes[byte_of_plane(plane, PLANES) * L::WIDTH + lane % L::WIDTH] =
                (symbol >> (8 * plane)) as u8;
        }
    }

    /// The whole packs in some aligned bytes.
    #[inline(always)]
    pub fn view(_proof: L, bytes: &[u8]) -> &[Self] {
        assert!(bytes.as_ptr().cast::<Self>().is_aligned() && size_of::<Self>() == Self::BYTES);
        // SAFETY: a pack is plain bytes and a token, which the caller has. The place was checked.
        unsafe { slice::from_raw_parts(bytes.as_ptr().cast(), bytes.len() / Self::BYTES) }
    }

    /// The whole packs in some aligned bytes.
    #[inline(always)]
    pub fn view_mut(proof: L, bytes: &mut [u8]) -> &mut [Self] {
        let len = Self::view(proof, bytes).len();
        // SAFETY: as in `view`, which made the checks.
        unsafe { slice::from_raw_parts_mut(bytes.as_mut_ptr().cast(), len) }
    }

    /// The bytes of some packs.
    #[inline(always)]
    pub fn bytes(packs: &[Self]) -> &[u8] {
        // SAFETY: a pack is plain bytes and a token of no size.
        unsafe { slice::from_raw_parts(packs.as_ptr().cast(), size_of_val(packs)) }
    }

    /// The bytes of some packs.
    #[inline(always)]
    pub fn bytes_mut(packs: &mut [Self]) -> &mut [u8] {
        // SAFETY: a pack is plain bytes, of any values, and a token of no size.
        unsafe { slice::from_raw_parts_mut(packs.as_mut_ptr().cast(), size_of_val(packs)) }
    }
}
