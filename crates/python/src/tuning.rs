//! The numbers of this crate that were chosen, and are not derived. None is timed by a benchmark.

/// Below this many symbols a call takes microseconds, and it can take milliseconds to get the GIL back
/// from a busy thread.
pub const LEAST_SYMBOLS_WITHOUT_GIL: usize = 2048;

/// The counts of corrections, from -1 up, whose NumPy scalars are kept.
pub const KEPT_SCALARS: usize = 256;
