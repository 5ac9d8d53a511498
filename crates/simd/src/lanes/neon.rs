//! NEON, which every 64-bit Arm target with floating point has.

use super::{Lanes, sealed::Sealed};
use core::arch::aarch64::*;

/// 128-bit vectors. This module is compiled only where the target has NEON.
#[derive(Clone, Copy, Debug)]
pub struct Neon;

impl Sealed for Neon {}

impl Lanes for Neon {
    const NAME: &str = "neon";
    const WIDTH: usize = 16;
    const BLOCK: usize = 16;
    const REGISTERS: usize = 32;
    type Vector = uint8x16_t;

    #[inline(never)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vdupq_n_u8(byte) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { veorq_u8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vandq_u8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vaddq_u8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn min(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vminq_u8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vceqq_u8(a, b) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high_nibbles(self, vector: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vshrq_n_u8::<4>(vector) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(self, table: &[u8; 16], indices: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vqtbl1q_u8(self.load(table), indices) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn if_bit(self, control: uint8x16_t, bit: u32, value: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { self.and(vtstq_u8(control, self.splat(1 << bit)), value) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zeros(self, vector: uint8x16_t) -> u64 {
        // SAFETY: the target has NEON.
        unsafe {
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = self.and(vceqzq_u8(vector), weights);
            u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slide(self, low: uint8x16_t, high: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vextq_u8::<1>(low, high) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn interleave(self, a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: the target has NEON.
        unsafe { [vzip1q_u8(a, b), vzip2q_u8(a, b)] }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unzip(self, a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: the target has NEON.
        unsafe { [vuzp1q_u8(a, b), vuzp2q_u8(a, b)] }
    }
}
