//! GF(2)-linear maps of symbols: constant multipliers, changes of basis and isomorphisms.

/// A GF(2)-linear map of 16-bit words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LinearMap {
    images: [u16; 16],
}

impl LinearMap {
    /// The map that takes bit i to `images[i]`.
    pub const fn new(images: [u16; 16]) -> Self {
        Self { images }
    }

    /// The map that agrees with `linear` on words of `bits` bits, and ignores higher ones.
    pub fn tabulate(bits: u32, linear: impl Fn(u16) -> u16) -> Self {
        Self::new(core::array::from_fn(
            |bit| if bit < bits as usize { linear(1 << bit) } else { 0 },
        ))
    }

    /// This map, and then `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self::new(self.images.map(|image| next.apply(image)))
    }

    /// What undoes it on words of `bits` bits, if anything does.
    pub fn inverse(&self, bits: u32) -> Option<Self> {
        Self::coordinates(self.images.get(..bits as usize)?)
    }

    /// The image of `word`.
    #[inline]
    pub const fn apply(&self, word: u16) -> u16 {
        let mut image = 0;
        let mut bit = 0;
        while bit < 16 {
            image ^= self.images[bit] & (word >> bit & 1).wrapping_neg();
            bit += 1;
        }
        image
    }

    /// The image of each bit of the low byte for 0, or of the high byte for 1.
    #[inline(always)]
    pub(crate) const fn images_of_bits(&self, byte: usize) -> &[u16; 8] {
        &self.images.as_chunks().0[byte]
    }

    /// The image of each value of the low byte for 0, or of the high byte for 1.
    #[doc(hidden)]
    pub const fn images_of_byte(&self, byte: usize) -> [u16; 256] {
        let mut table = [0; 256];
        let mut value: usize = 1;
        while value < 256 {
            let lowest_bit = value.trailing_zeros() as usize;
            table[value] = table[value & (value - 1)] ^ self.images[8 * byte + lowest_bit];
            value += 1;
        }
        table
    }

    /// The map that takes a word in the span of `basis` to its coordinates, bit i for `basis[i]`.
    /// There is none if the basis is dependent.
    pub fn coordinates(basis: &[u16]) -> Option<Self> {
        // Gauss-Jordan: `reduced[bit]` is the vector whose pivot is that bit, with its coordinates.
        let mut reduced = [(0u16, 0u16); 16];
        for (index, &element) in basis.iter().enumerate() {
            let (mut vector, mut coordinates) = (element, 1u16.checked_shl(index as u32)?);
            for (bit, row) in reduced.iter().enumerate() {
                if element >> bit & 1 == 1 {
                    (vector, coordinates) = (vector ^ row.0, coordinates ^ row.1);
                }
            }
            let pivot = vector.checked_ilog2()?;
            for row in reduced.iter_mut().filter(|row| row.0 >> pivot & 1 == 1) {
                *row = (row.0 ^ vector, row.1 ^ coordinates);
            }
            reduced[pivot as usize] = (vector, coordinates);
        }
        Some(Self::new(reduced.map(|row| row.1)))
    }
}

/// One byte of each of eight symbols: the low one for plane 0.
#[inline(always)]
pub(crate) const fn plane_of(symbols: &[u16; 8], plane: usize) -> [u8; 8] {
    let mut bytes = [0; 8];
    let mut index = 0;
    while index < 8 {
        bytes[index] = (symbols[index] >> (8 * plane)) as u8;
        index += 1;
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coordinates_undo_a_combination() {
        let basis = [0x8001, 0x0ff0, 0x8003, 0x0f01, 0x0001];
        let map = LinearMap::coordinates(&basis).unwrap();
        for choice in 0..32 {
            let word = (0..5).filter(|i| choice >> i & 1 == 1).fold(0, |sum, i| sum ^ basis[i]);
            assert_eq!(map.apply(word), choice);
        }
    }

    #[test]
    fn a_dependent_set_has_no_coordinates() {
        assert_eq!(LinearMap::coordinates(&[3, 5, 6]), None);
        assert_eq!(LinearMap::coordinates(&[0]), None);
    }
}
