//! The roots of one short polynomial f, from its value at every element.
//!
//! A point is `u + z`, where the low bits z number the packs and the high bits u number the lanes.
//! Each lane is given the polynomial `f(u + z)` in z. Then all lanes transform on the same subspace,
//! so that a twiddle is one constant.

mod bitmap;
mod levels;

use crate::subspaces::{Level, Subspaces};
use alloc::vec::Vec;
use cyclotome_field::Logarithms;
use cyclotome_field::packed::compact::{self, CompactFactors};
use cyclotome_simd::{Lanes, Pack, Scratch, carve};
use levels::{Levels, QUAD};

/// The tables for one field, on one back end that has a shuffle.
pub struct RootSearch<L: Lanes> {
    /// A small field does not fill the lanes, and the others repeat the first.
    lane_count: usize,
    /// Each power of u.
    powers: Vec<Pack<L, 2>>,
    /// For each l, the tables of the lower terms of `s_l`, and then of the reciprocal of its lead.
    divisors: Vec<Vec<u8>>,
    levels: Levels,
}

impl<L: Lanes> RootSearch<L> {
    /// For polynomials of degree 4 to `degree`, which is less than the order of the field's group.
    /// Symbols are in the polynomial basis.
    pub fn new(lanes: L, logs: &Logarithms<u16>, factors: &CompactFactors, degree: usize) -> Self {
        let packs = ((logs.order() + 1) / L::WIDTH).max(QUAD);
        let lane_count = (logs.order() + 1) / packs;

        let mut powers = alloc::vec![Pack::zero(lanes); degree + 1];
        for lane in 0..lane_count {
            let mut power = 1;
            for pack in &mut powers {
                pack.set(lane, power);
                power = logs.mul(power, (lane * packs) as u16);
            }
        }

        let subspaces = Subspaces::new(logs, degree);
        let divisor = |level: &Level<u16>| {
            let mut tables = Vec::new();
            let terms = level.lower_terms.iter().copied();
            factors.append(2, terms.chain([level.inverse_of_lead]), &mut tables);
            tables
        };
        let divisors = subspaces.levels.iter().map(divisor).collect();
        let levels = Levels::new(&subspaces, factors, packs.ilog2() as usize);
        Self { lane_count, powers, divisors, levels }
    }

    /// Lists distinct roots, and counts them. It may stop once it has `enough`.
    ///
    /// The coefficients are lowest first, and the last is not zero. `roots` is one shorter.
    pub fn run(
        &self,
        lanes: L,
        factors: &CompactFactors,
        coefficients: &[u16],
        enough: usize,
        roots: &mut [u16],
        scratch: &mut Scratch,
    ) -> usize {
        let len = coefficients.len();
        let block_len = len.next_power_of_two();
        let bitmap_packs = bitmap::len(L::WIDTH << self.levels.dimension) / Pack::<L, 2>::BYTES;
        scratch.lend_packs(lanes, len + block_len + bitmap_packs, |mut packs| {
            let shifted = carve(&mut packs, len);
            let block = carve(&mut packs, block_len);
            // A bit for each lane of each pack says whether the value there is zero. None is set yet.
            let zeros = Pack::bytes_mut(packs);
            lanes.enter(
                #[inline(always)]
                move || {
                    self.shift(lanes, factors, coefficients, shifted);
                    self.convert(shifted);
                    let packs = self.levels.search(shifted, enough, block, zeros);
                    self.list(lanes, &zeros[..bitmap::len(packs * L::WIDTH)], roots)
                },
            )
        })
    }

    /// Sets `shifted` to `f(u + z)`. By Lucas's theorem, `(u + z)^k` has the terms `u^i * z^(k - i)`
    /// for the i whose bits are among those of k.
    #[inline(always)]
    fn shift(
        &self,
        lanes: L,
        factors: &CompactFactors,
        coefficients: &[u16],
        shifted: &mut [Pack<L, 2>],
    ) {
        for (k, &coefficient) in coefficients.iter().enumerate() {
            let table = factors.wide(lanes, coefficient);
            shifted[k] = Pack::splat(lanes, coefficient);
            let mut i = k;
            while i != 0 {
                shifted[k - i] ^= table.times(self.powers[i]);
                i = (i - 1) & k;
            }
        }
    }

    /// As [`crate::novel_basis::convert`].
    #[inline(always)]
    fn convert(&self, coefficients: &mut [Pack<L, 2>]) {
        // `s_0` is x.
        for l in (1..=(coefficients.len() - 1).ilog2() as usize).rev() {
            let degree = 1 << l;
            let (terms, inverse_of_lead) = self.divisors[l].split_at(l * compact::size::<L, 2>());
            for block in coefficients.chunks_mut(2 * degree) {
                for top in (degree..block.len()).rev() {
                    let quotient = compact::times(inverse_of_lead, 0, block[top]);
                    block[top] = quotient;
                    let below = &mut block[top - degree..top];
                    for (i, term) in terms.chunks_exact(compact::size::<L, 2>()).enumerate() {
                        below[1 << i] ^= compact::times(term, 0, quotient);
                    }
                }
            }
        }
    }

    /// The points of a bitmap's bits.
    #[inline(always)]
    fn list(&self, lanes: L, zeros: &[u8], roots: &mut [u16]) -> usize {
        let mut count = 0;
        bitmap::for_each(
            lanes,
            zeros,
            #[inline(always)]
            |place| {
                let (pack, lane) = (place / L::WIDTH, place % L::WIDTH);
                if lane < self.lane_count {
                    roots[count] = (lane << self.levels.dimension | pack) as u16;
                    count += 1;
                }
            },
        );
        count
    }
}
