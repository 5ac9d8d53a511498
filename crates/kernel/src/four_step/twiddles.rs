//! The factors between the two transforms, which differ from lane to lane.

use cyclotome_field::{Gf2m, Pointwise};
use cyclotome_simd::{Lanes, Pack, byte_of_plane};

/// One byte of each entry of a table.
type Plane<const ROWS: usize, const COLUMNS: usize> = [[u8; COLUMNS]; ROWS];

/// A table of constants, of `P` bytes each.
pub struct Twiddles<const P: usize, const ROWS: usize, const COLUMNS: usize> {
    degree: u32,
    /// The planes of the table times each power of x. A product is the sum of those that the other
    /// factor's bits choose.
    multiples: [[[Plane<ROWS, COLUMNS>; P]; 8]; P],
    pointwise: Pointwise<P>,
}

impl<const P: usize, const ROWS: usize, const COLUMNS: usize> Twiddles<P, ROWS, COLUMNS> {
    /// The table is padded with zeros from `GIVEN` columns.
    pub const fn new<const GIVEN: usize>(field: Gf2m, table: &[[u16; GIVEN]; ROWS]) -> Self {
        let mut multiples = [[[[[0; COLUMNS]; ROWS]; P]; 8]; P];
        let mut entry = 0;
        while entry < ROWS * GIVEN {
            let (row, column) = (entry / GIVEN, entry % GIVEN);
            let products: [u16; 16] = field.times_powers_of_x(table[row][column]);
            let mut power = 0;
            while power < field.degree() as usize {
                let planes = &mut multiples[power / 8][power % 8];
                planes[byte_of_plane(P - 1, P)][row][column] = (products[power] >> 8) as u8;
                planes[byte_of_plane(0, P)][row][column] = products[power] as u8;
                power += 1;
            }
            entry += 1;
        }
        Self { degree: field.degree(), multiples, pointwise: Pointwise::new(field) }
    }

    /// The products of `pack` and the entries from number `first` on, which are counted row by row.
    #[inline(always)]
    pub fn times<L: Lanes>(&self, first: usize, pack: Pack<L, P>) -> Pack<L, P> {
        let lanes = pack.lanes;
        if L::HAS_AES_FIELD && P == 1 {
            return self.pointwise.product(pack, self.multiple(lanes, 0, first));
        }
        // The low plane takes all eight bits, so that its loop is unrolled. Spare ones are zero.
        let mut product = Pack::zero(lanes);
        for bit in 0..8 {
            product ^= self.multiple(lanes, bit, first).if_bit(pack.plane(0), bit);
        }
        if P == 2 {
            for bit in 8..self.degree {
                product ^= self.multiple(lanes, bit, first).if_bit(pack.plane(P - 1), bit - 8);
            }
        }
        product
    }

    /// Lanes past the end of the table get anything.
    #[inline(always)]
    fn multiple<L: Lanes>(&self, lanes: L, power: u32, first: usize) -> Pack<L, P> {
        let all = self.multiples.as_flattened().as_flattened().as_flattened().as_flattened();
        let mut pack = Pack::zero(lanes);
        for (plane, vector) in (P * power as usize..).zip(&mut pack.planes) {
            *vector = lanes.load(&all[plane * ROWS * COLUMNS + first..]);
        }
        pack
    }
}
