//! The parity of one word, as a sum of the parities of its single symbols.

use super::matrix::Matrix;
use super::tile::unpack;
use super::{Context, Lines};
use crate::algebra::Algebra;
use crate::symbol::Storage;
use crate::{Order, plain};
use cyclotome_field::Backend;
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

/// A longer message is divided a block at a time, so that the matrix stays small.
const BLOCK: usize = 256;

/// The parity of a one at each place of a block. Rows and columns are in the code's order.
#[derive(Clone)]
pub enum Divider {
    Whole(Matrix<1>),
    /// A parity that fills only half of an AVX2 vector has its low nibbles there and its high ones
    /// in the other half, so that a product is one shuffle.
    Halved(Lines),
}

const HALF: usize = 16;

impl Divider {
    pub fn new<S: Storage>(algebra: &Algebra<S>, backend: Backend) -> Self {
        let (rows, parity) = (algebra.params.k.min(BLOCK), algebra.params.parity());
        // Each is the one before it times x, from x^(n - k - 1) on.
        let mut remainder = alloc::vec![S::default(); parity];
        remainder[parity - 1] = algebra.power(0);
        let mut remainders = alloc::vec::Vec::with_capacity(rows * parity);
        for _ in 0..rows {
            plain::shift_in(algebra, &mut remainder, S::default());
            remainders.extend((0..parity).map(|place| remainder[algebra.place(parity, place)]));
        }
        let row = |row: usize| &remainders[algebra.place(rows, row) * parity..][..parity];
        if S::PLANES > 1
            || parity > HALF
            || backend.width() != 2 * HALF
            || super::has_affine_map(backend)
        {
            return Self::Whole(Matrix::new(backend, rows, parity, |at, symbols: &mut [S]| {
                symbols[..parity].copy_from_slice(row(at))
            }));
        }
        let mut lines = Lines::new();
        for (at, nibbles) in lines.zeroed(rows * 2 * HALF).chunks_mut(2 * HALF).enumerate() {
            for (place, byte) in cyclotome_simd::bytes(row(at)).iter().enumerate() {
                (nibbles[place], nibbles[HALF + place]) = (byte & 0x0f, byte >> 4);
            }
        }
        Self::Halved(lines)
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn parity(self, message: &[S], parity: &mut [S]) {
        let matrix = match &self.simd.divider {
            Divider::Whole(matrix) => matrix,
            Divider::Halved(rows) if const { P == 1 && L::WIDTH == 2 * HALF && !L::HAS_AFFINE_MAP } =>
            {
                return self.divide_halved(rows, message, parity);
            }
            Divider::Halved(_) => unreachable!("the divider was made for this back end"),
        };
        if message.len() <= BLOCK {
            return self.divide::<false>(matrix, 0, message, parity);
        }
        parity.fill(S::default());
        let (len, is_high_first) = (message.len(), self.algebra.params.order == Order::HighFirst);
        for low in (0..len).step_by(BLOCK).rev() {
            let count = BLOCK.min(len - low);
            let (block, carried) = (&mut [S::default(); BLOCK][..count], count.min(parity.len()));
            // Shifting the remainder up pushes its top into the block.
            let (top, overflow, first) = if is_high_first {
                block.copy_from_slice(&message[len - low - count..][..count]);
                parity.rotate_left(carried);
                (&mut block[..carried], parity.len() - carried, BLOCK - count)
            } else {
                block.copy_from_slice(&message[low..][..count]);
                parity.rotate_right(carried);
                (&mut block[count - carried..], 0, 0)
            };
            top.iter_mut()
                .zip(&mut parity[overflow..])
                .for_each(|(symbol, old)| *symbol ^= core::mem::take(old));
            self.divide::<true>(matrix, first, block, parity);
        }
    }

    fn divide_halved(self, rows: &Lines, message: &[S], parity: &mut [S]) {
        let lanes = self.lanes;
        lanes.enter(
            #[inline(always)]
            move || {
                let (rows, mut sum) = (rows.packs::<L, 1>(lanes), lanes.splat(0));
                for (&symbol, row) in message.iter().zip(rows) {
                    sum = lanes
                        .xor(sum, lanes.map_halves(row.plane(0), self.factor(symbol).byte_map()));
                }
                let halves = unpack::<L, S, 1>(&Pack::new(lanes, sum, sum));
                let symbols: [S; HALF] = core::array::from_fn(|at| halves[at] ^ halves[HALF + at]);
                match parity.first_chunk_mut() {
                    Some(whole) => *whole = symbols,
                    None => parity.copy_from_slice(&symbols[..parity.len()]),
                }
            },
        );
    }

    /// Sets `parity` to that of a block, or adds that to it.
    fn divide<const ADDS: bool>(
        self,
        matrix: &Matrix<1>,
        first: usize,
        block: &[S],
        parity: &mut [S],
    ) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                for (strip, parity) in parity.chunks_mut(L::WIDTH).enumerate() {
                    let [sum] = self.combine(matrix, strip, first, block);
                    let symbols = unpack::<L, S, P>(&sum);
                    if ADDS {
                        parity.iter_mut().zip(symbols).for_each(|(symbol, term)| *symbol ^= term);
                    } else if parity.len() == L::WIDTH {
                        parity.copy_from_slice(&symbols[..L::WIDTH]);
                    } else {
                        parity.copy_from_slice(&symbols[..parity.len()]);
                    }
                }
            },
        );
    }
}
