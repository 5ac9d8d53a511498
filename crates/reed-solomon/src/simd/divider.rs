//! The parity of one word, as a sum of the parities of its single symbols.

use super::aes_divider::AesDivider;
use crate::definition::Definition;
use crate::plain;
use crate::tuning::DIVIDER_BLOCK as BLOCK;
use alloc::{vec, vec::Vec};
use cyclotome_codes::Order;
use cyclotome_field::Factor;
use cyclotome_field::packed::{Matrix, PackedField, products::WorkingBasis};
use cyclotome_simd::{Lanes, Pack, Symbol, bytes, bytes_mut, copy_short};

/// The parity of a one at each place of a block of the message. Rows and columns are in the code's order.
pub enum Divider<L: Lanes, const P: usize> {
    Whole(Matrix<L, P, 1>),
    /// Each half of a vector's worth of a short parity is one pack: its low nibbles, and then its high
    /// ones. So a product is one shuffle, by a table that is one load.
    Halved(Vec<Pack<L, 1>>),
    InAesField(AesDivider<L, P>),
}

/// The symbols in half of such a vector.
const HALF: usize = 16;

impl<L: Lanes, const P: usize> Divider<L, P> {
    const CAN_HALVE: bool =
        P == 1 && L::HAS_HALVED_MAP && !L::HAS_AFFINE_MAP && L::WIDTH == 2 * HALF;

    pub fn new<S: Symbol>(lanes: L, code: &Definition<S>) -> Self {
        let rows = code.params.k.min(BLOCK);
        let parity_len = code.params.parity();

        // The parity of the message z^i is `z^(r + i)` reduced, so each is the one before times z.
        let mut remainder = vec![S::ZERO; parity_len];
        remainder[parity_len - 1] = code.logs().one();
        let mut by_degree = Vec::with_capacity(rows * parity_len);
        for _ in 0..rows {
            plain::shift_in(code, &mut remainder, S::ZERO);
            by_degree.extend((0..parity_len).map(|place| remainder[code.place(parity_len, place)]));
        }
        let row = |place: usize| &by_degree[code.place(rows, place) * parity_len..][..parity_len];

        if let Some(basis) = WorkingBasis::of_aes(lanes, code.logs()) {
            return Self::InAesField(AesDivider::new(lanes, basis, rows, row));
        }
        if !Self::CAN_HALVE || parity_len > 2 * HALF {
            let fill =
                |place: usize, symbols: &mut [S]| symbols[..parity_len].copy_from_slice(row(place));
            return Self::Whole(Matrix::new(lanes, rows, parity_len, fill));
        }
        let halves = (0..rows).flat_map(|place| row(place).chunks(HALF));
        let mut packs = vec![Pack::zero(lanes); rows * parity_len.div_ceil(HALF)];
        for (pack, half) in packs.iter_mut().zip(halves) {
            for (lane, &symbol) in half.iter().enumerate() {
                pack.set(lane, symbol.into() & 0x0f);
                pack.set(HALF + lane, symbol.into() >> 4);
            }
        }
        Self::Halved(packs)
    }

    #[inline(always)]
    pub fn parity<S: Symbol>(
        &self,
        field: PackedField<'_, L, S, P>,
        order: Order,
        message: &[S],
        parity: &mut [S],
    ) {
        match self {
            Self::Whole(matrix) if message.len() <= BLOCK => {
                divide_block::<L, S, P, false>(field, matrix, 0, message, parity);
            }
            Self::Whole(matrix) => divide_by_blocks(field, matrix, order, message, parity),
            Self::Halved(rows) if const { Self::CAN_HALVE } => match parity.len() {
                ..=HALF => divide_halved::<L, S, P, 1>(field, rows.as_chunks().0, message, parity),
                _ => divide_halved::<L, S, P, 2>(field, rows.as_chunks().0, message, parity),
            },
            Self::InAesField(divider) if const { P == 1 && L::HAS_AES_FIELD } => {
                divider.parity(field.lanes, message, parity)
            }
            _ => unreachable!("the divider was made for this back end"),
        }
    }
}

/// Sets `parity` to that of a block whose first symbol has row `first`, or adds that to it.
fn divide_block<L: Lanes, S: Symbol, const P: usize, const ADDS: bool>(
    field: PackedField<'_, L, S, P>,
    matrix: &Matrix<L, P, 1>,
    first: usize,
    block: &[S],
    parity: &mut [S],
) {
    field.lanes.enter(
        #[inline(always)]
        move || {
            for (strip, parity) in parity.chunks_mut(L::WIDTH).enumerate() {
                let [sum] = matrix.combine(field, strip, first, block);
                if ADDS {
                    let terms = sum.symbols::<S>();
                    parity.iter_mut().zip(terms).for_each(|(symbol, term)| *symbol ^= term);
                } else {
                    sum.store(bytes_mut(parity));
                }
            }
        },
    );
}

/// Horner's rule on blocks, the highest first. For a block of c symbols the parity so far is
/// multiplied by `z^c`. That pushes its top coefficients out, to be divided with the block's own.
fn divide_by_blocks<L: Lanes, S: Symbol, const P: usize>(
    field: PackedField<'_, L, S, P>,
    matrix: &Matrix<L, P, 1>,
    order: Order,
    message: &[S],
    parity: &mut [S],
) {
    let push_out = |top_of_parity: &mut [S], top_of_block: &mut [S]| {
        for (symbol, pushed) in top_of_block.iter_mut().zip(top_of_parity) {
            *symbol ^= core::mem::take(pushed);
        }
    };
    parity.fill(S::ZERO);
    for lowest_degree in (0..message.len()).step_by(BLOCK).rev() {
        let count = BLOCK.min(message.len() - lowest_degree);
        let pushed = count.min(parity.len());
        let block = &mut [S::ZERO; BLOCK][..count];
        let first_row = if order == Order::HighFirst {
            block.copy_from_slice(&message[message.len() - lowest_degree - count..][..count]);
            push_out(&mut parity[..pushed], block);
            parity.rotate_left(pushed);
            BLOCK - count
        } else {
            block.copy_from_slice(&message[lowest_degree..][..count]);
            parity.rotate_right(pushed);
            push_out(&mut parity[..pushed], &mut block[count - pushed..]);
            0
        };
        divide_block::<L, S, P, true>(field, matrix, first_row, block, parity);
    }
}

fn divide_halved<L: Lanes, S: Symbol, const P: usize, const N: usize>(
    field: PackedField<'_, L, S, P>,
    rows: &[[Pack<L, 1>; N]],
    message: &[S],
    parity: &mut [S],
) {
    let lanes = field.lanes;
    lanes.enter(
        #[inline(always)]
        move || {
            // Neighbouring symbols have sums of their own, so that no XOR waits for another.
            let mut sums = [[Pack::zero(lanes); N]; 4];
            let (turns, last_symbols) = message.as_chunks::<4>();
            let (rows, last_rows) = rows.as_chunks::<4>();
            for (symbols, rows) in turns.iter().zip(rows) {
                for at in 0..4 {
                    add_halved(&mut sums[at], field.low_factor(symbols[at]), &rows[at]);
                }
            }
            for (&symbol, row) in last_symbols.iter().zip(last_rows) {
                add_halved(&mut sums[0], field.low_factor(symbol), row);
            }

            let mut symbols = [[S::ZERO; HALF]; N];
            for (half, symbols) in symbols.iter_mut().enumerate() {
                let sum = sums[0][half] ^ sums[1][half] ^ sums[2][half] ^ sums[3][half];
                let nibbles = sum.symbols::<S>();
                *symbols = core::array::from_fn(|at| nibbles[at] ^ nibbles[HALF + at]);
            }
            copy_short(bytes(&symbols.as_flattened()[..parity.len()]), bytes_mut(parity));
        },
    );
}

#[inline(always)]
fn add_halved<L: Lanes, const P: usize, const N: usize>(
    sums: &mut [Pack<L, 1>; N],
    factor: &Factor<P>,
    row: &[Pack<L, 1>; N],
) {
    for (sum, nibbles) in sums.iter_mut().zip(row) {
        let product = sum.lanes.map_halves(nibbles.plane(0), factor.byte_map());
        *sum ^= Pack::new(sum.lanes, product, product);
    }
}
