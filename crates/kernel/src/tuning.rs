//! The numbers of this crate that were chosen, and are not derived. The `forward_rows` rows of
//! `cargo xtask bench kernels` time them, at widths on both sides of each.

/// The bytes of a table that stay in the cache from one pass to the next. It is the first-level
/// data cache of Zen 3 and of Skylake.
pub const CACHED_TABLE: usize = 32 << 10;

/// In a very wide table each row has a page to itself, and a visit to it should take more. So a
/// strip is a cache line wide for each this many columns.
pub const COLUMNS_PER_LINE: usize = 2048;

/// The most cache lines in a strip's row. For 255 rows, that is all the scratch that is on the stack.
pub const WIDEST_STRIP: usize = 4;
