//! The numbers of this crate that were chosen, and are not derived.

/// The search for an FFT. These decide which circuit a seed and an effort give. Their measure is the
/// counts and the seconds of `cargo xtask table totals forms long`, which writes docs/counts.md.
pub mod fft {
    /// The longest transform that is tried unfactored even when its depth is free.
    pub const TINY: usize = 15;
    /// The longest that is tried unfactored under a bound on its depth.
    pub const SHALLOW_UNFACTORED: usize = 255;
    /// The most inputs or outputs for which AQ is often shorter than Q and A in turn.
    pub const WHOLE_IS_SHORTER: usize = 63;

    /// A stage of this many bits or more is split by its symmetry, unless a search finds otherwise.
    pub const WORTH_SPLITTING: usize = 30;
    /// How many variants of a convolution, or of a tie-break, are tried.
    pub const VARIANTS: usize = 1024;
    /// How many variants are tried for each coset that lacks some inputs.
    pub const PRUNED_VARIANTS: usize = 32;
    /// More depth than this above its least gains a matrix next to nothing.
    pub const MOST_SLACK: u32 = 24;

    /// The work of one effort. The default takes seconds up to length 255, and under a minute at 1023.
    pub fn work_per_effort(len: usize) -> u64 {
        let len = len as u64;
        match len {
            ..15 => len.pow(2) * 700_000,
            // The paper's 74 additions are a rare find of the walk.
            15 => 450_000_000,
            16..=255 => 336_350_000,
            _ => len * 2_500_000,
        }
    }

    /// The same for a greedy method alone. The paper's additions at lengths 7 and 255 take it the most tries.
    pub fn greedy_work_per_effort(len: usize) -> u64 {
        let times = match len {
            ..TINY => 10,
            TINY..=127 => 2,
            128..=255 => 3,
            _ => 1,
        };
        times * work_per_effort(len)
    }

    /// The work for a nested block, beside that of the whole search.
    pub fn nested_work(work: u64) -> u64 {
        work / 8
    }

    /// The work of drawing one chain for that many terms. Most of those for three fail early.
    pub fn chain_work(terms: usize) -> u64 {
        if terms == 3 { 6000 } else { 40_000 }
    }

    /// More draws than this find no shorter chain.
    pub const MOST_CHAIN_DRAWS: u64 = 1 << 20;
    /// How many chains for each factor are tried in a whole block.
    pub const NESTED_FINALISTS: usize = 16;

    /// The attempts at one layout by a greedy method alone, given the work of one `pass`.
    pub fn greedy_attempts(work: u64, pass: u64) -> u64 {
        let passes = work / (pass + 1);
        if passes < 2 { 0 } else { (passes / 400).clamp(1, 32) }
    }

    /// A layout is worth an attempt if its estimate is within this.
    pub fn contending_cost(least: usize) -> usize {
        least + least / 12
    }

    /// How the work is divided.
    pub struct Budget {
        pub most_attempts: u64,
        /// The least work for an attempt, for each addition of its sketch.
        pub work_per_addition: u64,
        /// The per cent for choosing bases, for the matrices, and for a walk, over all the attempts.
        pub attempts_percent: [u64; 3],
        /// How many of the best walk on.
        pub finalists: usize,
        pub finalists_percent: u64,
    }

    /// Most of what a tiny circuit can save lies across its matrices, where only the walk sees it.
    /// So half of its attempts walk on.
    pub fn budget(len: usize) -> Budget {
        match len {
            ..=TINY => Budget {
                most_attempts: 24,
                work_per_addition: 200_000,
                attempts_percent: [30, 2, 8],
                finalists: 12,
                finalists_percent: 60,
            },
            _ => Budget {
                most_attempts: 32,
                work_per_addition: 3_000_000,
                attempts_percent: [25, 40, 15],
                finalists: 1,
                finalists_percent: 20,
            },
        }
    }

    /// A saving is repeated at each use of a matrix, and a small one soon has none left.
    pub fn share_of_work(additions: u64, uses: usize) -> u128 {
        let size = u128::from(additions);
        uses as u128 * size * size.min(64).pow(2)
    }

    /// The walk after each greedy estimate, as a multiple of that estimate's work.
    pub fn walks_per_estimate(work_per_addition: u64) -> u64 {
        (work_per_addition / 600_000).min(10)
    }

    /// The work of trying one neighbour of a sketch, which is to lay out its `parts` and to estimate
    /// its matrices. Most of those are remembered.
    pub fn neighbour_work(parts: u64, greedy_work: u64, walks: u64) -> u64 {
        200_000 + 300 * parts + greedy_work * (2 + walks) / 3
    }

    /// The most neighbours that are tried for each of a sketch's choices.
    pub const NEIGHBOURS_PER_CHOICE: u64 = 200;
    /// The neighbours that are tried at once.
    pub const NEIGHBOURS_AT_ONCE: usize = 4;
    /// The most estimates that are kept.
    pub const MOST_REMEMBERED: usize = 1 << 14;
}

/// The loops of a kernel. Their measure is `cargo xtask bench kernels`.
pub mod loops {
    /// A circuit of up to this many gates is a good codelet by itself.
    pub const WHOLE_CODELET: usize = 128;
    /// Factors are merged into a codelet of up to this many points. That leaves a third of 32
    /// registers for temporaries.
    pub const MOST_MERGED_POINTS: usize = 21;
    /// A pass of a partial transform prunes each group for itself if that takes at most this many gates.
    pub const PRUNED_GATES: usize = 1500;
    /// The instructions that fetch, check and dispatch one entry of a table of operations.
    pub const PER_TABLE_ENTRY: usize = 10;
    /// Loops beat a straight line unless they take this many times its instructions.
    pub const STRAIGHT_LINE_PENALTY: usize = 2;
}

/// One word on SIMD, in instructions counted from the runtime's source for AVX2. Their measure is the
/// rows for one vector in `cargo xtask bench kernels`.
pub mod four_step {
    pub const LANES: usize = 32;
    /// Scratch, calls, and the moves from and to the word.
    pub const SET_UP: usize = 200;

    /// The product of a pack and its twiddles, for each plane.
    pub fn twiddle(m: u32) -> usize {
        let planes = m.div_ceil(8) as usize;
        m as usize * (1 + 3 * planes) / planes
    }

    /// Turning a vector's worth of rows with that many columns.
    pub fn transposition(columns: usize) -> usize {
        112 * columns.div_ceil(16)
    }

    /// The scalar instructions that it must beat. About every other value is spilled and loaded again.
    pub fn straight_line(multiplications: usize, additions: usize, m: u32) -> usize {
        2 * additions + 3 * m.div_ceil(8) as usize * multiplications
    }
}

/// Matrices. Their measure is the rows for matrices in `cargo xtask bench kernels`, and the seconds
/// that `gen --matrix` takes on a dense 256 x 256 one.
pub mod matrix {
    /// The work of one effort.
    pub fn work_per_effort(entries: usize) -> u64 {
        (entries as u64 * 2_000_000).min(600_000_000)
    }

    /// How many orders of each column's constants are tried.
    pub fn chain_tries(work: u64, entries: usize) -> usize {
        (work / 2000 / entries as u64).clamp(1, 500) as usize
    }

    /// How many constants a chain looks through, for one that is a sum.
    pub const LONGEST_SCAN: usize = 32;

    /// A binary stage with more ones than this takes too long to search.
    pub const MOST_SEARCHED_ONES: usize = 40_000;

    /// The price of a value that waits in memory. Shuffles leave the ports for memory mostly idle.
    pub const SPILL_BESIDE_SHUFFLES: usize = 1;
    pub const SPILL_BESIDE_AFFINE_MAPS: usize = 2;

    /// The instructions of the fused product on one word, with its call, on 32 lanes.
    pub fn fused_word(rows: usize, columns: usize, m: u32) -> usize {
        let planes = m.div_ceil(8) as usize;
        60 + rows.div_ceil(32) * columns * 12 * planes * planes
    }
}

/// Netlists. Their measure is `cargo xtask table gates`.
pub mod hardware {
    /// The work for one multiplier, of at most 16 x 16 bits: a few milliseconds.
    pub const MULTIPLIER_WORK: u64 = 3_000_000;

    /// A form is expanded if its estimate is within this. Shared gates are too few to make up a quarter,
    /// and a million gates take too little time to be worth avoiding.
    pub fn worth_expanding(least: usize) -> usize {
        (least + least / 4).max(1 << 20)
    }

    /// A form is searched if its greedy netlist is within this.
    pub fn worth_searching(fewest: usize) -> usize {
        fewest + fewest / 8
    }
}

/// The steps in an emitted function. A compiler's time grows faster than a function's length, so
/// their measure is the times of builds in docs/speed.md.
pub mod chunks {
    /// Up to `whole` steps are one function, and more are cut into chunks of about `len`.
    #[derive(Clone, Copy)]
    pub struct Sizes {
        pub whole: usize,
        pub len: usize,
    }

    pub const C: Sizes = Sizes { whole: 200, len: 200 };
    pub const STRAIGHT_LINE: Sizes = Sizes { whole: 256, len: 256 };
    pub const NETWORK: Sizes = Sizes { whole: 1024, len: 256 };
    pub const CODELET: Sizes = Sizes { whole: 400, len: 128 };

    /// An additive FFT of up to this many gates is one function. That of 32+32 shards is then an eighth
    /// faster than in chunks.
    pub const WHOLE_BUTTERFLIES: usize = 512;

    /// A value that outlives a chunk of this size is taken to leave the registers.
    pub const REGISTER_LIFE: Sizes = Sizes { whole: 128, len: 128 };

    /// Each back end compiles each codelet, so one with more gates than this becomes a table.
    pub const UNROLLED_GATES: usize = 3000;
}

/// Streaming hardware. The measure is `cargo xtask synth`, which writes docs/hardware.md.
pub mod streaming {
    /// The bound on a network's gates when none is given.
    pub fn usual_depth(least: u32) -> u32 {
        least + 1
    }

    /// A greedy pass takes the square of a row's weight, so a block that is wider than this is cut.
    pub const TILE_WIDTH: usize = 1024;

    /// The clocks that a decoder's solver may take, unless size is all. Half a word's time takes most
    /// of the solver's area away, and adds half to the latency.
    pub fn quick_solver_clocks(word_beats: usize) -> usize {
        word_beats / 2
    }

    /// The words in a testbench. These two are not measured.
    pub const BENCH_WORDS: usize = 8;
    /// A wrong wire in Forney's formula hides from half the errors in its lane.
    pub const BENCH_ERRORS_PER_LANE: usize = 8;
}

/// Encoders and decoders in C. The measure is `cargo xtask bench c`.
pub mod codec {
    /// Up to this many bits, tables of logarithms are smaller than the code that uses them.
    pub const SMALL_FIELD: usize = 8;
    /// The bits that index one table of blocks.
    pub const MOST_PIECE_BITS: usize = 6;
    /// Division by larger tables would wait for memory, and their source would take long to compile.
    pub const MOST_TABLE_BYTES: usize = 1 << 20;

    // Prices, in about 10 ps of a Zen 5 under gcc -O2.

    /// A product in Horner's rule.
    pub const HORNER_PRICE: usize = 300;
    /// A row of the root search by blocks.
    pub const LOOKUP_PRICE: usize = 75;
    /// A value that is compared with zero.
    pub const SCAN_PRICE: usize = 30;
    /// A circuit's sum or output, and one nibble of its product.
    pub const GATE_PRICE: usize = 10;
    pub const NIBBLE_PRICE: usize = 30;

    /// The last few sums that a long search saves are lost in the time of the rest of a decoder.
    pub fn effort_for_a_stage(effort: u32) -> u32 {
        effort.div_ceil(10)
    }

    /// The words in a testbench, and the most symbols that it has words for. They are not measured.
    pub const BENCH_WORDS: usize = 8;
    pub const BENCH_SYMBOLS: usize = 1 << 15;
}
