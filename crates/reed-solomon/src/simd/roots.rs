//! Finds the roots of each lane's locator, and packs them so that a vector has one from every lane.
//!
//! Lanes have their roots at different points, and taking them one by one would cost more than
//! finding them. So each lane gets a bitmap, and each pass over those takes a root from every lane.

use super::Context;
use super::additive::Subspaces;
use super::lines::carve;
use crate::algebra::Algebra;
use crate::symbol::Storage;
use alloc::vec::Vec;
use cyclotome_simd::Pack;
use cyclotome_simd::{ByteMap, Lanes, MAX_WIDTH};

/// The points at which a locator is evaluated: `b^-d` for each degree d of a word, in that order,
/// or else all the symbols.
#[derive(Clone)]
pub struct Points<S> {
    subspaces: Option<Subspaces<S>>,
    count: usize,
    /// The point for each position, in groups of eight. The last is repeated to fill its group.
    groups: Vec<[u16; 8]>,
}

impl<S: Storage> Points<S> {
    pub fn new(algebra: &Algebra<S>) -> Self {
        let (n, len, order) = (algebra.params.n, algebra.params.parity() / 2 + 1, algebra.order);
        let is_additive = 2 * n * len > order * (len.ilog2() as usize + 2);
        let point = |position: usize| {
            let degree = algebra.params.degree_at(position.min(n - 1));
            if is_additive { algebra.locator_root(degree).into() } else { degree as u16 }
        };
        let group = |first: usize| core::array::from_fn(|bit| point(first + bit));
        Self {
            subspaces: is_additive.then(|| Subspaces::new(algebra, len)),
            count: if is_additive { order + 1 } else { n },
            groups: (0..n).step_by(8).map(group).collect(),
        }
    }

    /// The packs that [`Context::roots`] needs.
    pub fn room(&self) -> usize {
        self.count + self.groups.len()
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    /// Sets `positions[k]` to the position of each lane's k-th root, or to zero if it has too few.
    /// Returns each lane's count, and destroys the locator, whose coefficients are symbols.
    pub fn roots(
        self,
        points: &Points<S>,
        locator: &mut [Pack<L, P>],
        positions: &mut [Pack<L, P>],
        mut room: &mut [Pack<L, P>],
    ) -> [u8; MAX_WIDTH] {
        let (lanes, values) = (self.lanes, carve(&mut room, points.count));
        match &points.subspaces {
            Some(subspaces) => self.at_every_symbol(subspaces, locator, values),
            None => self.horner(locator.iter().rev(), (0, self.algebra.order - 1), values),
        }
        let bitmap = &mut Pack::view_mut(lanes, Pack::bytes_mut(room))[..points.groups.len()];
        lanes.enter(
            #[inline(always)]
            move || {
                let mut sum = self.mark_zeros(points, values, bitmap);
                let (mut totals, mut counts) = (lanes.splat(0), [0; MAX_WIDTH]);
                for position in positions {
                    let was_found;
                    (*position, was_found) = take_first(lanes, bitmap, &mut sum);
                    totals = lanes.add(totals, lanes.and(was_found, lanes.splat(1)));
                }
                lanes.store(totals, &mut counts);
                counts
            },
        )
    }

    /// Sets a bit for each position whose value is zero. Returns the XOR of the bitmap's bytes.
    #[inline(always)]
    fn mark_zeros(
        self,
        points: &Points<S>,
        values: &[Pack<L, P>],
        bitmap: &mut [Pack<L, 1>],
    ) -> L::Vector {
        let (lanes, zero) = (self.lanes, self.lanes.splat(0));
        let (mut sum, mut left) = (zero, self.algebra.params.n);
        for (byte, group) in bitmap.iter_mut().zip(&points.groups) {
            let mut bits = zero;
            for (bit, &point) in group.iter().enumerate() {
                let value = values[usize::from(point)];
                let is_zero = lanes
                    .and(lanes.equal(value.plane(0), zero), lanes.equal(value.plane(P - 1), zero));
                bits = lanes.xor(bits, lanes.and(is_zero, lanes.splat(1 << bit)));
            }
            if left < 8 {
                bits = lanes.and(bits, lanes.splat((1 << left) - 1));
            }
            (*byte, sum, left) =
                (Pack::new(lanes, bits, bits), lanes.xor(sum, bits), left.wrapping_sub(8));
        }
        sum
    }
}

/// Clears each lane's first bit, and keeps `sum` the XOR of the bytes. Returns that bit's position,
/// and a mask of the lanes that had one.
#[inline(always)]
fn take_first<L: Lanes, const P: usize>(
    lanes: L,
    bitmap: &mut [Pack<L, 1>],
    sum: &mut L::Vector,
) -> (Pack<L, P>, L::Vector) {
    const TIMES_EIGHT: ByteMap = ByteMap::new([8, 16, 32, 64, 128, 0, 0, 0]);
    const PLACE_OF_BIT: ByteMap = ByteMap::new([0, 1, 2, 3, 4, 5, 6, 7]);
    let (zero, ones) = (lanes.splat(0), lanes.splat(0xff));
    // `seeking` is minus one until a lane's bit is found. Adding it clears that bit, and counts
    // down the bytes and the runs of 256 positions that come before.
    let (mut seeking, mut bytes, mut runs, mut rest) = (ones, ones, ones, zero);
    for run in bitmap.chunks_mut(32) {
        for byte in run {
            let before = byte.plane(0);
            let after = lanes.and(before, lanes.add(before, seeking));
            (*byte, rest) = (Pack::new(lanes, after, after), lanes.xor(rest, after));
            seeking = lanes.and(seeking, lanes.equal(before, zero));
            bytes = lanes.add(bytes, seeking);
        }
        runs = lanes.add(runs, seeking);
    }
    let bit = lanes.xor(core::mem::replace(sum, rest), rest);
    let low =
        lanes.xor(lanes.map(lanes.xor(bytes, ones), &TIMES_EIGHT), lanes.map(bit, &PLACE_OF_BIT));
    let position = Pack::new(lanes, low, lanes.xor(runs, ones));
    (Pack::splat(lanes, 0).or_else(seeking, position), lanes.xor(seeking, ones))
}
