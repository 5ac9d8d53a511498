//! Vectors of bytes, one independent computation in each lane.
//!
//! Algorithms are written once over [`Lanes`]. A value of such a type is a token: holding it proves
//! that the CPU has the instructions, which is what makes its methods safe.
//!
//! Operations are `inline(always)` only without debug assertions. An unoptimised build gives every
//! inlined temporary a stack slot of its own, and a long kernel would overflow the stack.

mod byte_map;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) mod neon;
pub(crate) mod portable;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod x86;

pub use byte_map::ByteMap;

use crate::short::copy_short;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The most bytes in any back end's vector.
pub const MAX_WIDTH: usize = 64;
/// The most bytes in any back end's block.
pub const MAX_BLOCK: usize = 16;

mod sealed {
    pub trait Sealed {}
}

/// A token for one instruction set.
pub trait Lanes:
    Copy + Send + Sync + RefUnwindSafe + UnwindSafe + sealed::Sealed + 'static
{
    /// The back end's name.
    const NAME: &str;
    /// The bytes in a vector.
    const WIDTH: usize;
    /// The bytes in a block: the part of a vector within which shuffles are cheap.
    const BLOCK: usize;
    /// The vectors that fit in registers.
    const REGISTERS: usize = 16;
    /// Whether [`Lanes::look_up`] is one instruction.
    const HAS_SHUFFLE: bool = true;
    /// Whether [`Lanes::map`] is one instruction, so that splitting nibbles ahead gains nothing.
    const HAS_AFFINE_MAP: bool = false;
    /// Whether [`Lanes::map_halves`] is one instruction.
    const HAS_HALVED_MAP: bool = false;
    /// Whether [`Lanes::aes_product`] and [`Lanes::aes_inverse`] are one instruction each.
    const HAS_AES_FIELD: bool = false;
    /// The bytes in a [`ByteMap::table`].
    const TABLE: usize = if Self::HAS_AFFINE_MAP { 8 } else { 32 };
    /// `WIDTH` bytes.
    type Vector: Copy + Send + Sync + RefUnwindSafe + UnwindSafe;

    /// Runs `body` in a function of its own that may use this instruction set.
    ///
    /// Mark the closure `#[inline(always)]`. Target features do not pass into a function that is
    /// not inlined, where every operation would be a call.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    /// `byte` in every lane.
    fn splat(self, byte: u8) -> Self::Vector;

    /// The lanes' XORs.
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The lanes' ANDs.
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The lanes' ORs. The compiler finds the one instruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.xor(self.xor(a, b), self.and(a, b))
    }

    /// The lanes' sums, modulo 256.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The lanes' least, without sign.
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// All ones in the lanes that are equal, and zero in the others.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Each lane shifted down by four bits.
    fn high_nibbles(self, vector: Self::Vector) -> Self::Vector;

    /// The table's entry for an index below 16, and zero for one from 128 up. Others give anything.
    fn look_up(self, table: &[u8; 16], indices: Self::Vector) -> Self::Vector;

    /// Each lane's low nibble, and its high one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nibbles(self, vector: Self::Vector) -> [Self::Vector; 2] {
        [self.and(vector, self.splat(0x0f)), self.high_nibbles(vector)]
    }

    /// The image of each lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map(self, vector: Self::Vector, map: &ByteMap) -> Self::Vector {
        self.map_by(vector, map.table::<Self>())
    }

    /// The same from a [`ByteMap::table`]. A long list of those takes less of the cache.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_by(self, vector: Self::Vector, table: &[u8]) -> Self::Vector {
        map_by_shuffles(self, vector, table)
    }

    /// The images of low nibbles in the first half of the lanes, and of high ones in the second.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_halves(self, nibbles: Self::Vector, map: &ByteMap) -> Self::Vector {
        let mut images = [0; MAX_WIDTH];
        self.store(self.look_up(&map.nibbles[1], nibbles), &mut images);
        self.store(self.look_up(&map.nibbles[0], nibbles), &mut images[..Self::WIDTH / 2]);
        self.load(&images)
    }

    /// `value` in the lanes where `control` has bit `bit` set, and zero in the others.
    fn if_bit(self, control: Self::Vector, bit: u32, value: Self::Vector) -> Self::Vector;

    /// `a` in the lanes where `mask` is all ones, and `b` where it is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select(self, mask: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.xor(b, self.and(self.xor(a, b), mask))
    }

    /// The first lane's byte in every lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn splat_first(self, vector: Self::Vector) -> Self::Vector {
        let mut bytes = [0; MAX_WIDTH];
        self.store(vector, &mut bytes);
        self.splat(bytes[0])
    }

    /// Bit i says whether lane i is zero.
    fn zeros(self, vector: Self::Vector) -> u64;

    /// The lanes' products modulo 0x11b.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aes_product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        aes_product_by_bits(self, a, b)
    }

    /// The lanes' inverses modulo 0x11b, where zero stays zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aes_inverse(self, vector: Self::Vector) -> Self::Vector {
        aes_inverse_by_powers(self, vector)
    }

    /// The lanes of `low` after its first, and then the first of `high`.
    fn slide(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;

    /// Within each block, `a0 b0 a1 b1 ...`: the first half of that, then the second.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// The first halves of `a` and `b`, and then their second halves. It undoes itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn exchange_halves(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        let [mut first, mut second] = [[0; MAX_WIDTH]; 2];
        self.store(a, &mut first);
        self.store(b, &mut second);
        first[Self::WIDTH / 2..Self::WIDTH].swap_with_slice(&mut second[..Self::WIDTH / 2]);
        [self.load(&first), self.load(&second)]
    }

    /// Reads block i from `source(i)`.
    ///
    /// # Safety
    /// For each i below `WIDTH / BLOCK`, `source(i)` is valid for reading `BLOCK` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn read_blocks(self, source: impl Fn(usize) -> *const u8) -> Self::Vector {
        const { assert!(Self::WIDTH == Self::BLOCK) };
        // SAFETY: the one block is the whole vector.
        unsafe { self.read(source(0)) }
    }

    /// Writes block i to `target(i)`.
    ///
    /// # Safety
    /// For each i below `WIDTH / BLOCK`, `target(i)` is valid for writing `BLOCK` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn write_blocks(self, vector: Self::Vector, target: impl Fn(usize) -> *mut u8) {
        const { assert!(Self::WIDTH == Self::BLOCK) };
        // SAFETY: the one block is the whole vector.
        unsafe { self.write(vector, target(0)) }
    }

    /// Reads a vector.
    ///
    /// # Safety
    /// `source` is valid for reading `WIDTH` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn read(self, source: *const u8) -> Self::Vector {
        // SAFETY: a vector is `WIDTH` plain bytes, which the caller vouches for.
        unsafe { source.cast::<Self::Vector>().read_unaligned() }
    }

    /// Writes a vector.
    ///
    /// # Safety
    /// `target` is valid for writing `WIDTH` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn write(self, vector: Self::Vector, target: *mut u8) {
        // SAFETY: a vector is `WIDTH` plain bytes, which the caller vouches for.
        unsafe { target.cast::<Self::Vector>().write_unaligned(vector) }
    }

    /// The first `WIDTH` bytes, or all of them followed by zeros.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8]) -> Self::Vector {
        if bytes.len() < Self::WIDTH {
            return self.load_short(bytes);
        }
        // SAFETY: the length was just checked.
        unsafe { self.read(bytes.as_ptr()) }
    }

    /// Takes block i from the start of `source(i)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_blocks<'a>(self, source: impl Fn(usize) -> &'a [u8]) -> Self::Vector {
        // SAFETY: each slice is checked to hold a block.
        unsafe {
            self.read_blocks(
                #[inline(always)]
                |block| source(block)[..Self::BLOCK].as_ptr(),
            )
        }
    }

    /// Stores as many lanes as `bytes` has room for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, vector: Self::Vector, bytes: &mut [u8]) {
        if bytes.len() < Self::WIDTH {
            return self.store_short(vector, bytes);
        }
        // SAFETY: the length was just checked.
        unsafe { self.write(vector, bytes.as_mut_ptr()) }
    }

    /// [`Lanes::load`] for fewer than `WIDTH` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_short(self, bytes: &[u8]) -> Self::Vector {
        let mut padded = [0; MAX_WIDTH];
        copy_short(bytes, &mut padded[..bytes.len()]);
        // SAFETY: `padded` holds the widest vector.
        unsafe { self.read(padded.as_ptr()) }
    }

    /// [`Lanes::store`] for fewer than `WIDTH` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_short(self, vector: Self::Vector, bytes: &mut [u8]) {
        let mut padded = [0; MAX_WIDTH];
        // SAFETY: `padded` holds the widest vector.
        unsafe { self.write(vector, padded.as_mut_ptr()) };
        copy_short(&padded[..bytes.len()], bytes);
    }

    /// [`Lanes::interleave`] across the whole vector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        const { assert!(Self::WIDTH == Self::BLOCK) };
        self.interleave(a, b)
    }

    /// Undoes [`Lanes::zip`]: the even lanes of `a` and then `b`, and their odd lanes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        // A perfect shuffle of 2^k cards is undone by k - 1 more.
        let mut pair = [a, b];
        for _ in 0..Self::WIDTH.ilog2() {
            pair = self.zip(pair[0], pair[1]);
        }
        pair
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn map_by_shuffles<L: Lanes>(lanes: L, vector: L::Vector, table: &[u8]) -> L::Vector {
    let [low, high] = lanes.nibbles(vector);
    let images = table.as_chunks().0;
    lanes.xor(lanes.look_up(&images[0], low), lanes.look_up(&images[1], high))
}

/// Horner's rule on the bits of `a`.
fn aes_product_by_bits<L: Lanes>(lanes: L, a: L::Vector, b: L::Vector) -> L::Vector {
    const TIMES_X: ByteMap = ByteMap::new([0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0x1b]);
    let mut product = lanes.splat(0);
    for bit in (0..8).rev() {
        product = lanes.xor(lanes.map(product, &TIMES_X), lanes.if_bit(a, bit, b));
    }
    product
}

/// The power 254, which is seven ones and then a zero in binary.
fn aes_inverse_by_powers<L: Lanes>(lanes: L, vector: L::Vector) -> L::Vector {
    let square = |power: L::Vector| lanes.aes_product(power, power);
    let mut power = vector;
    for _ in 1..7 {
        power = lanes.aes_product(square(power), vector);
    }
    square(power)
}
