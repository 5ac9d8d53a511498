//! A GF(2)-linear map of bytes, in the form that each back end wants.

use super::Lanes;

/// A GF(2)-linear map of bytes. It is aligned so that no table's load is split.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub struct ByteMap {
    /// The images of the low nibbles and of the high ones, for byte shuffles.
    pub(super) nibbles: [[u8; 16]; 2],
    /// The bit matrix as GFNI takes it: byte 7 - i is the row of output bit i.
    pub(super) matrix: u64,
}

impl ByteMap {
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
        self.matrix ^= other.matrix;
        self
    }

    /// The map that takes bit i to `images[i]`.
    pub const fn new(images: [u8; 8]) -> Self {
        let mut nibbles = [[0; 16]; 2];
        let mut matrix = 0;
        let mut bit = 0;
        while bit < 8 {
            let image = images[bit];
            // Each bit doubles the known part of its table.
            let table = &mut nibbles[bit / 4];
            let known = 1 << (bit % 4);
            let mut nibble = 0;
            while nibble < known {
                table[known + nibble] = table[nibble] ^ image;
                nibble += 1;
            }
            let mut row = 0;
            while row < 8 {
                matrix |= (image as u64 >> row & 1) << (8 * (7 - row) + bit);
                row += 1;
            }
            bit += 1;
        }
        Self { nibbles, matrix }
    }
}
