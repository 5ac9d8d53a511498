//! Sets of lanes, in which bit i stands for lane i.

/// The first `count` lanes, or all 64.
#[inline(always)]
pub fn first(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// The lanes of `mask`, ascending.
#[inline(always)]
pub fn lanes(mask: u64) -> impl Iterator<Item = usize> {
    let without_lowest = |mask: &u64| Some(mask & mask.wrapping_sub(1));
    core::iter::successors(Some(mask), without_lowest)
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}
