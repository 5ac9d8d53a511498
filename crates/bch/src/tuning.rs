//! The numbers of this crate that were chosen, and are not derived. `cargo xtask bench bch` times
//! the choices that they lead to.

/// Up to this many bytes of data are divided by a table, even where there is a carry-less product.
pub const MOST_BYTES_BY_TABLE: usize = 12;

/// The most sums of an inner product that share each load of the data.
pub const SUMS: usize = 4;

/// A remainder of up to this many words is on the stack. That is t = 64 in GF(2^16).
pub const INLINE_WORDS: usize = 16;

/// The most bytes in the table of syndromes, unless those for one word are more. It bounds memory
/// from t = 100 or so.
pub const SYNDROME_TABLE_BYTES: usize = 1 << 20;
