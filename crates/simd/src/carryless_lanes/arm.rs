//! PMULL on NEON's vectors, which are one block.

use super::{CarrylessLanes, sealed::Sealed};
use crate::carryless::{Carryless, arm::Pmull};
use crate::lanes::neon::Neon;
use core::arch::aarch64::*;

impl Sealed for Pmull {}

impl CarrylessLanes for Pmull {
    type Lanes = Neon;
    type Vector = uint8x16_t;

    #[inline(always)]
    fn lanes(self) -> Neon {
        Neon
    }

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        Carryless::enter(self, body)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reverse_blocks(self, vector: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe {
            let halves = vrev64q_u8(vector);
            vextq_u8::<8>(halves, halves)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product_of_halves(self, vector: uint8x16_t) -> uint8x16_t {
        // SAFETY: the token proves PMULL.
        unsafe {
            let exchanged = vreinterpretq_p64_u8(vextq_u8::<8>(vector, vector));
            vreinterpretq_u8_p128(vmull_high_p64(vreinterpretq_p64_u8(vector), exchanged))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sum_of_blocks(self, vector: uint8x16_t) -> u128 {
        // SAFETY: the target has NEON.
        unsafe { vreinterpretq_p128_u8(vector) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product(self, a: u64, b: u64) -> u128 {
        // SAFETY: the token proves PMULL.
        unsafe { vmull_p64(a, b) }
    }
}
