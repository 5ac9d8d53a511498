//! A GF(2)-linear map of bytes, in the form that each back end wants.

use super::Lanes;

/// A GF(2)-linear map of bytes. It is aligned so that no table's load is split.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub struct ByteMap {
    /// The images of the low nibbles and of the high ones, for byte shuffles.
    pub(super) nibbles: [[u8; 16]; 2],
    /// The bit matrix as GFNI takes it: byte 7 - i is the row of output bit i.
    matrix: [u8; 8],
}

impl ByteMap {
    /// The part of it that a back end reads, for [`Lanes::map_by`].
    #[inline(always)]
    pub fn table<L: Lanes>(&self) -> &[u8] {
        if L::HAS_AFFINE_MAP { &self.matrix } else { self.nibbles.as_flattened() }
    }

    /// The images of the lanes that have these [`Lanes::nibbles`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_nibbles<L: Lanes>(&self, lanes: L, [low, high]: [L::Vector; 2]) -> L::Vector {
        lanes.xor(lanes.look_up(&self.nibbles[0], low), lanes.look_up(&self.nibbles[1], high))
    }

    /// The sum of two maps. It goes by vectors, as loading one from narrower stores would stall.
    #[inline(always)]
    pub fn plus<L: Lanes>(mut self, lanes: L, other: &Self) -> Self {
        let images = self.nibbles.as_flattened_mut().chunks_mut(L::WIDTH);
        for (images, others) in images.zip(other.nibbles.as_flattened().chunks(L::WIDTH)) {
            lanes.store(lanes.xor(lanes.load(images), lanes.load(others)), images);
        }
        let matrix = u64::from_ne_bytes(self.matrix) ^ u64::from_ne_bytes(other.matrix);
        self.matrix = matrix.to_ne_bytes();
        self
    }

    /// The map that takes bit i to `images[i]`. It has no loops, as operations on slices make one
    /// at each call.
    #[inline]
    pub const fn new(images: [u8; 8]) -> Self {
        let [a, b, c, d, e, f, g, h] = images;
        let nibbles = [subset_sums([a, b, c, d]), subset_sums([e, f, g, h])];
        Self { nibbles, matrix: transposed(u64::from_le_bytes(images)).to_be_bytes() }
    }
}

/// Entry n is the sum of the terms that the bits of n choose.
#[inline]
const fn subset_sums([a, b, c, d]: [u8; 4]) -> [u8; 16] {
    // Each product copies a term to the bytes whose numbers have its bit.
    let without_d = (a as u64 * 0x0100_0100_0100_0100)
        ^ (b as u64 * 0x0101_0000_0101_0000)
        ^ (c as u64 * 0x0101_0101_0000_0000);
    let with_d = without_d ^ (d as u64 * 0x0101_0101_0101_0101);
    ((with_d as u128) << 64 | without_d as u128).to_le_bytes()
}

/// The transpose of a bit matrix with a row in each byte. It exchanges the corners of each square of
/// side 2, then of side 4, and then of the whole.
#[inline]
const fn transposed(matrix: u64) -> u64 {
    const fn exchanged(matrix: u64, corners: u64, distance: u32) -> u64 {
        let differences = (matrix ^ matrix >> distance) & corners;
        matrix ^ differences ^ differences << distance
    }
    let matrix = exchanged(matrix, 0x00aa_00aa_00aa_00aa, 7);
    let matrix = exchanged(matrix, 0x0000_cccc_0000_cccc, 14);
    exchanged(matrix, 0x0000_0000_f0f0_f0f0, 28)
}
