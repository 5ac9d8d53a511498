//! The numbers of this crate that were chosen, and are not derived. Each is an estimate from counts
//! of operations or of bytes: no row of `cargo xtask bench dft` is near one.

/// Up to this length the definition is the fastest method.
pub const SHORT: usize = 8;

/// A field of up to this many elements multiplies by logarithms.
pub const TABULATED: u64 = 1 << 16;

/// Beyond this many cells, reducing between the steps is much smaller and faster than the fused procedure.
pub const MOST_CELLS: u128 = 1 << 21;
