//! The numbers of this crate that were chosen, and are not derived.

/// Up to this degree, every symbol's factor is listed. At 14 that is 3 MB; at 16 it would be
/// 12 MB, which takes over 6 ms to fill on Zen 3. See the `Code::new` rows of `cargo xtask bench rs`.
pub const LISTED_DEGREE: u32 = 14;

/// Horner's rule runs at this many points at once, to hide the latency of a product. It is half of
/// AVX2's registers, and no benchmark times it alone.
pub const HORNER_CHAINS: usize = 8;

/// A matrix's inner loop takes this many packs in a turn, to spread its own cost. The "one word"
/// rows of `cargo xtask bench rs` time it.
pub const PACKS_PER_TURN: usize = 4;
