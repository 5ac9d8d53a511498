//! The numbers of this crate that were chosen, and are not derived. The `forward_rows` rows of
//! `cargo xtask bench kernels` time them, at widths on both sides of each.

/// The columns in a strip that is worked on where it lies. For 255 rows, that is half the
/// second-level cache of Zen 3, which has the smallest of today's desktop CPUs.
pub const STRIP: usize = 1024;

/// Rows that are a multiple of this apart share one or two sets of a first-level cache.
pub const COLLIDING_DISTANCE: usize = 2048;

/// The columns in a strip that passes through a tile: with a heap, and without. The first is an odd
/// number of cache lines, so that the tile's own rows do not collide.
pub const TILE_WIDTHS: [usize; 2] = [1088, 256];

/// From this many columns, aligned vectors save more than it costs to copy the ragged ends.
pub const ALIGNED_FROM: usize = 2048;

/// Up to this many packs of scratch for one word lie in the steps' own frame, as borrowing them would
/// take a tenth of the time. The row for one vector times it.
pub const SMALL_FOUR_STEP: usize = 26;

/// The columns that are copied at once out of a frame whose rows collide: an odd number of cache
/// lines. The "depth 4096" row of `cargo xtask bench rs` times it.
pub const COLLIDING_COLUMNS: usize = 320;

/// Whether so many frames are better transposed than copied a row at a time. The costs are cycles
/// for each row. The "frames" rows of `cargo xtask bench rs` time it.
pub fn transposes(frames: usize, depth: usize, width: usize) -> bool {
    let (copy, transposition, work_on_tile) = (5, 6, 14);
    let by_copies = copy * frames + work_on_tile * (frames * depth).div_ceil(width);
    // A deeper frame's stage would not stay in the second-level cache.
    depth == 1 || (depth <= 32 && (transposition + work_on_tile) * depth < by_copies)
}

/// Schedules. `cargo xtask bench shards` times these.
#[cfg(feature = "alloc")]
pub mod schedule {
    use cyclotome_simd::Lanes;

    /// The most inputs of one group. A CPU fetches ahead on only so many streams.
    pub const MOST_INPUTS: usize = 32;

    /// The sums that a product keeps in registers. Each takes two, and its terms need the rest.
    pub const fn most_sums<L: Lanes>(planes: usize) -> usize {
        match L::REGISTERS {
            32.. => 8,
            _ if L::HAS_AFFINE_MAP && planes == 1 => 6,
            _ => 4,
        }
    }

    /// The bytes of each row in a usual strip. Half as many are slower even where the tile then fits
    /// the first-level cache, as each group takes a while to start.
    pub const STRIP: usize = 1024;

    /// The same for a tile of so many rows, which is kept to 16 MB or a little more.
    pub fn strip(tile_rows: usize) -> usize {
        if tile_rows <= 1 << 14 { STRIP } else { STRIP / 4 }
    }

    /// Whether rows are too large to be in the cache already, and their strips small enough to stay.
    pub fn fetches_ahead(rows: usize, len: usize) -> bool {
        rows.saturating_mul(len) > 8 << 20 && len > STRIP
    }

    /// One group on up to this many rows runs from end to end, and the CPU fetches ahead by itself.
    pub const STREAMS: usize = 24;

    /// From this many bytes, aligned vectors save more than one more strip costs.
    pub const ALIGNED_FROM: usize = 4096;
}
