//! The numbers of this crate that were chosen, and are not derived.

/// Below this many words, an integer product by halves is slower than the schoolbook's. The
/// `int_mul` rows of `cargo xtask bench karatsuba` time sizes on both sides of it.
pub const INTEGER_CUT_OVER: usize = 32;

/// The most terms of a modulus that are held without an allocator.
pub const MOST_TERMS: usize = 32;

/// The longest operand whose scratch is on the stack. Every field's elements are within it.
pub const STACK_OPERAND: usize = 1024;

/// The words in each frame of scratch. There are several, so that a short product clears, and
/// risks, little of the stack.
pub const FRAMES: [usize; 5] = [48, 256, 1280, 3200, 7 * STACK_OPERAND];

/// About how many shifts of each word cost as much as Barrett's two products. It is an estimate
/// from the growth of Karatsuba's method, and no benchmark times it.
#[cfg(feature = "alloc")]
pub fn barrett_shifts(words: usize) -> usize {
    16 + 4 * words.isqrt()
}
