//! The numbers of this crate that were chosen, and are not derived.

/// The most symbols in a block of one word. A quarter of the lowest upper level is then the widest
/// vector, and no more levels than that need have their costlier products. The rows for GF(2^16) in
/// `cargo xtask bench dft` time it.
pub const LARGEST_BLOCK: usize = 128;
