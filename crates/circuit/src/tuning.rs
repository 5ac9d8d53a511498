//! The numbers of this crate that were chosen, and are not derived.
//!
//! Those of the search decide which circuit a seed and an effort give. Their measure is the counts and
//! the seconds of `cargo xtask table totals matrices`, which writes docs/counts.md.

// Work. Steps are priced by rule and never timed, so results repeat. The prices make a unit about a
// nanosecond of one Zen 3 core.

/// The work of one effort, for a matrix whose rows take `additions` by themselves. At the default
/// effort that is a moment for a toy, seconds at 64 x 64, and about a minute at most.
pub fn work_per_effort(additions: u64) -> u64 {
    let for_the_walk = (additions.min(1000).pow(2) * 600).max(additions.min(100) * 500_000);
    let for_greedy_passes = additions.min(200_000) * 8000;
    for_the_walk + for_greedy_passes
}

/// About the work of one greedy pass over such a matrix.
pub fn greedy_work(additions: u64) -> u64 {
    20_000 + additions * (1000 + 8 * additions.isqrt())
}

/// The work of one step of a walk on that many gates.
pub fn step_work(gates: u64) -> u64 {
    10 + gates / 5
}

// Greedy passes.

/// The time of a pass grows faster than a matrix's area, so larger ones are cut into tiles this wide and high.
pub const TILE_SIDE: usize = 1024;

/// The most passes over one matrix.
pub const MOST_PASSES: u64 = 4096;

/// The part of `work` for the passes that a walk starts from.
pub fn work_before_a_walk(work: u64) -> u64 {
    work / 50
}

/// The part of `work` for passes with no walk. More of them soon gain nothing, so it grows as a root.
pub fn work_without_a_walk(work: u64) -> u64 {
    work.min(work.isqrt() << 15)
}

// The walk.

/// How a walk cools.
#[derive(Clone, Copy)]
pub struct Cooling {
    /// The chance in 2^16 of taking a move that adds a gate, at the start and at the end.
    pub heats: [u64; 2],
    /// The most gates that are walked together.
    pub window: u64,
    /// Whether a sweep starts from the best that the one before it saw, and not from its end.
    pub is_greedy: bool,
}

/// For a matrix, whose greedy circuit has no structure worth keeping.
pub const ANNEAL: Cooling = Cooling { heats: [400, 20], window: 700, is_greedy: false };

/// For a circuit made of pieces that were each annealed, which heat would only undo.
pub const POLISH: Cooling = Cooling { heats: [200, 20], window: 150, is_greedy: true };

/// A circuit of up to this many additions can find its structure again after any heat.
pub const RECOVERS_FROM_HEAT: usize = 128;

/// More work buys longer chains up to this many steps for each gate, and then more chains.
pub const CHAIN_STEPS: u64 = 100_000;
pub const MOST_CHAINS: usize = 64;

/// The fewest steps for each gate in a sweep.
pub const SWEEP_STEPS: u64 = 1000;
pub const MOST_SWEEPS: u64 = 512;

/// The moves for each gate between two liftings of the ranks.
pub const MOVES_PER_LIFT: u64 = 64;

/// Above some heat, which depends on the matrix, a network would grow without end. So it takes no
/// uphill move while it has more gates than this.
pub fn melting_point(fewest_gates: usize) -> usize {
    fewest_gates + fewest_gates / 12 + 4
}

// The proof.

/// The 16-bit lanes that a proof runs at once, which make a cache line. The measure is the time of
/// `gen --len 3855 --effort 0 --emit verilog`.
pub const PROOF_LANES: usize = 32;

/// A proof with more registers than this, which take 64 MB, runs on one thread. It is not timed.
pub const PARALLEL_REGISTERS: usize = 1 << 20;
