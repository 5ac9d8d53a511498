//! The parity of one word of GF(2^8), where the back end multiplies lanes in the field of AES.
//!
//! A product then needs no table. And a vector can take four symbols of the message at once, each
//! for a quarter as many places of the parity, so that a short parity leaves no lanes idle.

use alloc::{vec, vec::Vec};
use cyclotome_field::{Shared, packed::products::WorkingBasis};
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, Symbol, bytes, bytes_mut};

pub struct AesDivider<L: Lanes, const P: usize> {
    basis: Shared<WorkingBasis<L, P>>,
    /// For each strip of the parity and each four rows, up to four packs. Lane `4 i + j` of those has
    /// row j's weight in place i.
    packs: Vec<Pack<L, P>>,
}

/// The packs that hold four rows of a strip that has so many places.
fn packs_per_quad<L: Lanes>(places: usize) -> usize {
    (4 * places).div_ceil(L::WIDTH).next_power_of_two()
}

impl<L: Lanes, const P: usize> AesDivider<L, P> {
    /// `row` gives the parity of a one at each place of the message. Symbols are bytes.
    pub fn new<'a, S: Symbol>(
        lanes: L,
        basis: Shared<WorkingBasis<L, P>>,
        rows: usize,
        row: impl Fn(usize) -> &'a [S],
    ) -> Self {
        let parity_len = row(0).len();
        let mut packs = Vec::new();
        for first in (0..parity_len).step_by(L::WIDTH) {
            let places = first..parity_len.min(first + L::WIDTH);
            let per_quad = packs_per_quad::<L>(places.len());
            let mut strip = vec![Pack::zero(lanes); rows.div_ceil(4) * per_quad];
            for at in 0..rows {
                let quad = Pack::bytes_mut(&mut strip[at / 4 * per_quad..]).as_chunks_mut::<4>().0;
                for (weights, &weight) in quad.iter_mut().zip(bytes(&row(at)[places.clone()])) {
                    weights[at % 4] = weight;
                }
            }
            packs.append(&mut strip);
        }
        basis.from_symbols.map_in_place(&mut packs);
        Self { basis, packs }
    }

    pub fn parity<S: Symbol>(&self, lanes: L, message: &[S], parity: &mut [S]) {
        lanes.enter(
            #[inline(always)]
            move || {
                let mut elements = [0; 256];
                let pieces =
                    bytes(message).chunks(L::WIDTH).zip(elements.chunks_exact_mut(L::WIDTH));
                for (symbols, elements) in pieces {
                    self.basis.from_symbols.times(Pack::load(lanes, symbols)).store(elements);
                }
                let quads = &elements.as_chunks::<4>().0[..message.len().div_ceil(4)];

                let mut packs = &self.packs[..];
                for parity in parity.chunks_mut(L::WIDTH) {
                    let per_quad = packs_per_quad::<L>(parity.len());
                    let sum = match per_quad {
                        1 => sum_rows::<L, P, 1>(lanes, quads, packs),
                        2 => sum_rows::<L, P, 2>(lanes, quads, packs),
                        _ => sum_rows::<L, P, 4>(lanes, quads, packs),
                    };
                    self.basis
                        .to_symbols
                        .times(Pack::new(lanes, sum, sum))
                        .store(bytes_mut(parity));
                    packs = &packs[quads.len() * per_quad..];
                }
            },
        );
    }
}

/// One strip of the parity, from `N` packs for each four symbols.
#[inline(always)]
fn sum_rows<L: Lanes, const P: usize, const N: usize>(
    lanes: L,
    quads: &[[u8; 4]],
    packs: &[Pack<L, P>],
) -> L::Vector {
    let mut sums = [lanes.splat(0); 4];
    for (&quad, weights) in quads.iter().zip(packs.as_chunks::<N>().0) {
        let repeated = lanes.load([quad; MAX_WIDTH / 4].as_flattened());
        for at in 0..N {
            sums[at] = lanes.xor(sums[at], lanes.aes_product(repeated, weights[at].plane(0)));
        }
    }
    let halves = [add_pairs(lanes, sums[0], sums[1]), add_pairs(lanes, sums[2], sums[3])];
    add_pairs(lanes, halves[0], halves[1])
}

/// The sums of neighbouring lanes: those of `a`, and then those of `b`.
#[inline(always)]
fn add_pairs<L: Lanes>(lanes: L, a: L::Vector, b: L::Vector) -> L::Vector {
    let [evens, odds] = lanes.unzip(a, b);
    lanes.xor(evens, odds)
}
