//! Eight lanes in a `u64`, for any CPU.

use super::{Lanes, sealed::Sealed};

const ONES: u64 = 0x0101_0101_0101_0101;

/// The back end that needs no SIMD.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Sealed for Portable {}

impl Lanes for Portable {
    const NAME: &str = "portable";
    const WIDTH: usize = 8;
    const BLOCK: usize = 8;
    const HAS_SHUFFLE: bool = false;
    type Vector = u64;

    #[inline(never)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline]
    fn splat(self, byte: u8) -> u64 {
        ONES * u64::from(byte)
    }

    #[inline]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline]
    fn add(self, a: u64, b: u64) -> u64 {
        each_lane(a, b, u8::wrapping_add)
    }

    #[inline]
    fn min(self, a: u64, b: u64) -> u64 {
        each_lane(a, b, u8::min)
    }

    #[inline]
    fn equal(self, a: u64, b: u64) -> u64 {
        each_lane(a, b, |a, b| if a == b { 0xff } else { 0 })
    }

    #[inline]
    fn high_nibbles(self, vector: u64) -> u64 {
        vector >> 4 & self.splat(0x0f)
    }

    #[inline]
    fn look_up(self, table: &[u8; 16], indices: u64) -> u64 {
        each_lane(indices, 0, |index, _| table.get(usize::from(index)).copied().unwrap_or(0))
    }

    // Inlining thirty operations for each product would bloat kernels and their build times.
    #[inline(never)]
    fn map_by(self, vector: u64, table: &[u8]) -> u64 {
        let table = &table[..Self::TABLE];
        (0..8).fold(0, |image, bit| {
            image ^ ((vector >> bit & ONES) * u64::from(table[16 * (bit / 4) + (1 << (bit % 4))]))
        })
    }

    #[inline]
    fn if_bit(self, control: u64, bit: u32, value: u64) -> u64 {
        ((control >> bit & ONES) * 0xff) & value
    }

    #[inline]
    fn zeros(self, vector: u64) -> u64 {
        let bytes = vector.to_ne_bytes().into_iter().rev();
        bytes.fold(0, |bits, byte| bits << 1 | u64::from(byte == 0))
    }

    #[inline]
    fn slide(self, low: u64, high: u64) -> u64 {
        (u64::from_le(low) >> 8 | u64::from_le(high) << 56).to_le()
    }

    #[inline]
    fn interleave(self, a: u64, b: u64) -> [u64; 2] {
        let (a, b) = (u64::from_le(a), u64::from_le(b));
        [0, 32].map(|half| (spread((a >> half) as u32) | spread((b >> half) as u32) << 8).to_le())
    }
}

#[inline]
fn each_lane(a: u64, b: u64, operation: impl Fn(u8, u8) -> u8) -> u64 {
    let (a, b) = (a.to_ne_bytes(), b.to_ne_bytes());
    u64::from_ne_bytes(core::array::from_fn(|lane| operation(a[lane], b[lane])))
}

/// Moves byte i to byte 2i.
#[inline]
fn spread(bytes: u32) -> u64 {
    let pairs = (u64::from(bytes) | u64::from(bytes) << 16) & 0x0000_ffff_0000_ffff;
    (pairs | pairs << 8) & 0x00ff_00ff_00ff_00ff
}
