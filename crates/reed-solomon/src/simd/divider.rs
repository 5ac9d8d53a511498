//! The parity of one word, as a sum of the parities of its single symbols.

use super::Context;
use super::matrix::{Matrix, unpack};
use crate::Order;
use crate::algebra::Algebra;
use crate::symbol::Storage;
use cyclotome_field::Backend;
use cyclotome_field::kernel::Pack;
use cyclotome_field::lanes::Lanes;

/// A longer message is divided a block at a time, so that the matrix stays small.
const BLOCK: usize = 256;

/// The parity of a one at each place of a block. Rows and columns are in the code's order.
#[derive(Clone)]
pub struct Divider(Matrix);

impl Divider {
    pub fn new<S: Storage>(algebra: &Algebra<S>, backend: Backend) -> Self {
        let (rows, parity) = (algebra.params.k.min(BLOCK), algebra.params.parity());
        // Each is the one before it times x, from x^(n - k - 1) on.
        let mut remainder = alloc::vec![S::default(); parity];
        remainder[parity - 1] = algebra.power(0);
        let mut remainders = alloc::vec::Vec::with_capacity(rows * parity);
        for _ in 0..rows {
            let (top, mut below) = (remainder[parity - 1], S::default());
            for (cell, tap) in remainder.iter_mut().zip(algebra.generator()) {
                below = core::mem::replace(cell, below ^ algebra.scale(top, tap.index()));
            }
            remainders.extend((0..parity).map(|place| remainder[algebra.place(parity, place)]));
        }
        Self(Matrix::new(backend, rows, parity, |row, symbols: &mut [S]| {
            symbols.copy_from_slice(&remainders[algebra.place(rows, row) * parity..][..parity]);
        }))
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn parity(self, message: &[S], parity: &mut [S]) {
        if message.len() <= BLOCK {
            return self.divide::<false>(0, message, parity);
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
            self.divide::<true>(first, block, parity);
        }
    }

    /// Sets `parity` to that of a block, or adds that to it.
    fn divide<const ADDS: bool>(self, first: usize, block: &[S], parity: &mut [S]) {
        #[inline(always)]
        fn put<L: Lanes, S: Storage, const P: usize, const ADDS: bool>(
            sums: &[Pack<L, P>],
            parity: &mut [S],
        ) {
            for (sum, parity) in sums.iter().zip(parity.chunks_mut(L::WIDTH)) {
                let symbols = unpack::<L, S, P>(sum);
                match ADDS {
                    true => {
                        parity.iter_mut().zip(symbols).for_each(|(symbol, term)| *symbol ^= term)
                    }
                    false => parity.copy_from_slice(&symbols[..parity.len()]),
                }
            }
        }
        let matrix = &self.simd.divider.0;
        self.lanes.enter(
            #[inline(always)]
            move || {
                for (pair, parity) in parity.chunks_mut(2 * L::WIDTH).enumerate() {
                    match parity.len() > L::WIDTH {
                        true => put::<L, S, P, ADDS>(
                            &self.combine::<2>(matrix, first, 2 * pair, block),
                            parity,
                        ),
                        false => put::<L, S, P, ADDS>(
                            &self.combine::<1>(matrix, first, 2 * pair, block),
                            parity,
                        ),
                    }
                }
            },
        );
    }
}
