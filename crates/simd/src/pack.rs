//! A vector of symbols, and memory seen as such vectors.

use crate::lanes::{Lanes, MAX_WIDTH};
use crate::symbol::{Symbol, byte_of_plane};
use core::ops::{BitXor, BitXorAssign};
use core::slice;

/// One symbol for each lane. A *plane* is the vector that holds one byte of each.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pack<L: Lanes, const PLANES: usize> {
    /// The planes, in the order of a symbol's own bytes in memory.
    pub planes: [L::Vector; PLANES],
    /// The token.
    pub lanes: L,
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

impl<L: Lanes, const PLANES: usize> BitXorAssign for Pack<L, PLANES> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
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

    /// Zero in every lane. It takes no instruction of the set, so it serves outside [`Lanes::enter`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn zero(lanes: L) -> Self {
        // SAFETY: a vector is plain bytes.
        Self { planes: unsafe { core::mem::zeroed() }, lanes }
    }

    /// `symbol` in every lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn splat(lanes: L, symbol: u16) -> Self {
        Self::new(lanes, lanes.splat(symbol as u8), lanes.splat((symbol >> 8) as u8))
    }

    /// The first `WIDTH` symbols in `bytes`, or all of them followed by zeros.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load(lanes: L, bytes: &[u8]) -> Self {
        let mut planes = [lanes.load(bytes); PLANES];
        if PLANES == 2 {
            // An empty slice must still point at memory, or a masked load of it takes 100 ns.
            let rest = lanes.load(&bytes[bytes.len().min(L::WIDTH)..]);
            [planes[0], planes[PLANES - 1]] = lanes.unzip(planes[0], rest);
        }
        Self { planes, lanes }
    }

    /// Stores as many symbols as `bytes` has room for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store(self, bytes: &mut [u8]) {
        if PLANES == 1 {
            return self.lanes.store(self.planes[0], bytes);
        }
        let [first, rest] = self.lanes.zip(self.planes[0], self.planes[PLANES - 1]);
        let (front, back) = bytes.split_at_mut(bytes.len().min(L::WIDTH));
        self.lanes.store(first, front);
        self.lanes.store(rest, back);
    }

    /// Replaces each pack of `target` with what `update` makes of it, and of the packs at the same
    /// place in `sources`. All have one length. `update` should be `#[inline(always)]`.
    #[inline(always)]
    pub fn update_each<const N: usize>(
        lanes: L,
        sources: [&[u8]; N],
        target: &mut [u8],
        update: impl Fn([Self; N], Self) -> Self,
    ) {
        assert!(sources.iter().all(|source| source.len() == target.len()));
        let len = target.len();
        let mut step = inlined(
            #[inline(always)]
            |start: usize, bytes: usize| {
                let mut packs = [Self::zero(lanes); N];
                for (pack, source) in packs.iter_mut().zip(sources) {
                    *pack = Self::load(lanes, &source[start..start + bytes]);
                }
                let target = &mut target[start..start + bytes];
                update(packs, Self::load(lanes, target)).store(target);
            },
        );
        for pack in 0..len / Self::BYTES {
            step(pack * Self::BYTES, Self::BYTES);
        }
        let rest = len % Self::BYTES;
        if rest > 0 {
            step(len - rest, rest);
        }
    }

    /// The low bytes for 0, and the high ones for 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plane(self, plane: usize) -> L::Vector {
        self.planes[byte_of_plane(plane, PLANES)]
    }

    /// Itself in the lanes where `control` has bit `bit` set, and zero in the others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn if_bit(self, control: L::Vector, bit: u32) -> Self {
        let low = self.lanes.if_bit(control, bit, self.plane(0));
        let high = self.lanes.if_bit(control, bit, self.plane(PLANES - 1));
        Self::new(self.lanes, low, high)
    }

    /// Itself in the lanes where `mask` is all ones, and `other` where it is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn or_else(self, mask: L::Vector, other: Self) -> Self {
        let low = self.lanes.select(mask, self.plane(0), other.plane(0));
        let high = self.lanes.select(mask, self.plane(PLANES - 1), other.plane(PLANES - 1));
        Self::new(self.lanes, low, high)
    }

    /// The ANDs of its symbols with those of `mask`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn and(self, mask: Self) -> Self {
        let low = self.lanes.and(self.plane(0), mask.plane(0));
        let high = self.lanes.and(self.plane(PLANES - 1), mask.plane(PLANES - 1));
        Self::new(self.lanes, low, high)
    }

    /// Its lanes after the first, and then the first of `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slide(self, next: Self) -> Self {
        let low = self.lanes.slide(self.plane(0), next.plane(0));
        let high = self.lanes.slide(self.plane(PLANES - 1), next.plane(PLANES - 1));
        Self::new(self.lanes, low, high)
    }

    /// Bit i says whether lane i is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn zeros(self) -> u64 {
        self.lanes.zeros(self.planes[0]) & self.lanes.zeros(self.planes[PLANES - 1])
    }

    /// The lanes in which all of `packs` are zero, as [`Pack::zeros`] gives them.
    pub fn all_zeros(lanes: L, packs: &[Self]) -> u64 {
        lanes.enter(
            #[inline(always)]
            move || {
                let mut zeros = u64::MAX;
                for pack in packs {
                    zeros &= pack.zeros();
                }
                zeros
            },
        )
    }

    /// All ones in the lanes that are zero, and zero in the others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_zero(self) -> L::Vector {
        let (lanes, zero) = (self.lanes, self.lanes.splat(0));
        lanes.and(lanes.equal(self.planes[0], zero), lanes.equal(self.planes[PLANES - 1], zero))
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

    /// Each lane's symbol, and then zeros.
    #[inline(always)]
    pub fn symbols<S: Symbol>(&self) -> [S; MAX_WIDTH] {
        let mut symbols = [S::ZERO; MAX_WIDTH];
        for (lane, symbol) in symbols[..L::WIDTH].iter_mut().enumerate() {
            *symbol = S::truncate(self.get(lane));
        }
        symbols
    }

    /// The whole packs in some aligned bytes.
    #[inline(always)]
    pub fn view_mut(_proof: L, bytes: &mut [u8]) -> &mut [Self] {
        assert!(bytes.as_ptr().cast::<Self>().is_aligned() && size_of::<Self>() == Self::BYTES);
        // SAFETY: a pack is plain bytes and a token, which the caller has. The place was checked.
        unsafe { slice::from_raw_parts_mut(bytes.as_mut_ptr().cast(), bytes.len() / Self::BYTES) }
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

/// A closure can have an attribute only where it is an argument.
#[inline(always)]
fn inlined<F: FnMut(usize, usize)>(closure: F) -> F {
    closure
}
