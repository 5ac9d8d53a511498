//! The numbers of this crate that were chosen, and are not derived.

/// The 16-bit lanes that a proof runs at once, which make a cache line. The time of
/// `gen --len 3855 --effort 0 --emit verilog` is mostly its proof.
pub const PROOF_LANES: usize = 32;

/// A proof with more registers than this, which take 64 MB, runs on one thread. It is not timed.
pub const PARALLEL_REGISTERS: usize = 1 << 20;
