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
    25 + gates / 7
}

/// A new sum usually completes a few triples, which the step pays for. Where the gates fill a small
/// subspace, most of them are in one, and each triple is a step more. `gen --len 255 --inputs 1..3` times it.
pub fn steps_for_triples(triples: usize, gates: usize) -> u64 {
    let is_crowded = triples >= 10 && 4 * triples >= gates;
    if is_crowded { triples as u64 } else { 0 }
}

// Greedy passes.

/// The time of a pass grows faster than a matrix's area, so larger ones are cut into tiles this wide and high.
pub const TILE_SIDE: usize = 1024;

/// Forcing the sums that only one row has gains an addition or two, and takes several times as long.
/// So it is for a matrix of up to this many additions.
pub const FORCES_EVERY_SUM: usize = 300;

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

/// A probability, in 2^16.
pub type Chance = u32;

/// How a walk cools.
#[derive(Clone, Copy)]
pub struct Cooling {
    /// The chance of taking a move that adds a gate, at the start and at the end.
    heats: [Chance; 2],
    /// How often a move begins an excursion.
    pub excursions: Chance,
    /// Whether many copies walk together.
    pub is_crowded: bool,
    /// The most gates that are walked together.
    pub window: u64,
    /// Whether a sweep starts from the best that the one before it saw, and not from its end.
    pub is_greedy: bool,
}

impl Cooling {
    /// The heat of one of `sweeps`. Its root falls evenly. A depth bound refuses many moves, and so
    /// takes more heat.
    pub fn heat(&self, sweep: u64, sweeps: u64, is_bounded: bool) -> Chance {
        let [hot, cold] = self.heats.map(|heat| (u64::from(heat) << 16).isqrt());
        let root = hot - (hot - cold) * (2 * sweep + 1) / (2 * sweeps);
        let heat = (root.pow(2) >> 16) as Chance;
        if is_bounded { heat * 5 / 2 } else { heat }
    }
}

/// Finds a family of circuits, from a start with no structure worth keeping.
const ANNEAL: Cooling =
    Cooling { heats: [520, 100], excursions: 0, is_crowded: false, window: 700, is_greedy: false };
/// Moves far within a family.
const CROWD: Cooling = Cooling { heats: [1100, 260], is_crowded: true, ..ANNEAL };
/// Mends the flaws in a large circuit, and keeps its family.
const REHEAT: Cooling = Cooling { heats: [420, 100], ..ANNEAL };
/// Finds the shortest circuits nearby.
const QUENCH: Cooling = Cooling { heats: [130, 10], excursions: 10_000, ..ANNEAL };
/// Takes the quick gains between a circuit's pieces, and undoes none of their work.
const GENTLE: Cooling = Cooling { window: 150, is_greedy: true, ..QUENCH };
/// Finds the slow ones too, given time to cool again.
const PATIENT: Cooling = Cooling { heats: [220, 20], excursions: 6000, window: 400, ..ANNEAL };
/// Lowers the depth.
pub const LOWER: Cooling = Cooling { heats: [0, 0], ..QUENCH };

/// One round of a contest between coolings.
pub struct Round {
    pub cooling: Cooling,
    /// One in this many of the entrants takes part.
    pub one_in: usize,
    /// Its share of the work.
    pub percent: u64,
}

/// The rounds for a start of that many gates. A crowd is culled by its whole count, in which one
/// gain is lost among the swings of a large circuit. That is better cooled a second time.
pub fn contest(gates: usize) -> [Round; 4] {
    let round = |cooling: Cooling, one_in: usize, percent: u64| Round { cooling, one_in, percent };
    match gates {
        ..=256 => {
            [round(ANNEAL, 1, 52), round(QUENCH, 2, 10), round(CROWD, 4, 26), round(QUENCH, 8, 12)]
        }
        _ => {
            [round(ANNEAL, 1, 50), round(QUENCH, 2, 5), round(REHEAT, 4, 33), round(QUENCH, 8, 12)]
        }
    }
}

/// For an estimate, which must be quick.
pub const SPRINT: &[Round] = &[Round { cooling: QUENCH, one_in: MOST_ENTRANTS, percent: 100 }];

/// The one round for a circuit made of pieces that were each annealed.
pub fn polish(work_per_gate: u64) -> Round {
    let cooling = if work_per_gate < 2_000_000 { GENTLE } else { PATIENT };
    Round { cooling, one_in: MOST_ENTRANTS, percent: 100 }
}

/// A circuit of up to this many additions can find its structure again after any heat.
pub const RECOVERS_FROM_HEAT: usize = 128;

pub const MOST_ENTRANTS: usize = 256;

/// More work buys both longer coolings and more of them. The count is even, for two cores.
pub fn entrants(steps_per_gate: u64) -> usize {
    ((steps_per_gate / 160_000).isqrt() * 2).min(MOST_ENTRANTS as u64) as usize
}

/// The size of a crowd that has a few hundred stints.
pub fn copies(steps_per_gate: u64) -> usize {
    (steps_per_gate / 10_000).clamp(4, 32) as usize
}

/// A sweep must be long enough to pay for its windows, and for a crowd to spread out.
pub fn sweeps(steps_per_gate: u64, copies: usize) -> u64 {
    let per_sweep = if copies > 1 { 2000 * copies as u64 } else { 500 };
    (steps_per_gate / per_sweep).clamp(2, MOST_SWEEPS)
}

pub const MOST_SWEEPS: u64 = 4096;

/// The steps for each gate in a sweep that lowers the depth. One gains at most a level.
pub const LOWERING_STEPS: u64 = 200;

/// The part of `work` for lowering the depth of a result.
pub fn work_for_depth(work: u64) -> u64 {
    work / 20
}

/// The moves for each gate between two liftings of the ranks, and two cullings of a crowd.
pub const MOVES_PER_STINT: u64 = 32;

/// How often a move is an exchange.
pub fn exchanges(is_bounded: bool) -> Chance {
    if is_bounded { 20_000 } else { 8000 }
}

/// The steps that an excursion is priced at. Its moves succeed more often, and are then undone.
pub fn excursion_steps(moves: u64) -> u64 {
    2 * moves
}

/// The most moves in an excursion.
pub const EXCURSION_MOVES: u64 = 30;
/// Each is at one of this many gates that were stirred last.
pub const EXCURSION_FOCUS: usize = 8;
pub const EXCURSION_HEAT: Chance = 1300;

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
