//! From each lane's locator to its corrections: a search for roots, and Forney's formula.

use super::Context;
use super::additive::Subspaces;
use super::batch::{Batch, Dirty};
use super::lines::carve;
use super::massey::Solutions;
use super::tile::lanes_in;
use crate::Outcome;
use crate::algebra::Algebra;
use crate::many::Words;
use crate::symbol::Storage;
use alloc::vec::Vec;
use cyclotome_field::kernel::Pack;
use cyclotome_field::lanes::{Lanes, MAX_WIDTH};

/// The points at which polynomials are evaluated: `b^-d` for each degree d of a word, in that order,
/// or else all the symbols.
#[derive(Clone)]
pub struct Points<S> {
    subspaces: Option<Subspaces<S>>,
    /// For each point, what a root there stands for.
    places: Vec<Place>,
    /// The points that are in the word.
    wanted: Vec<u16>,
    /// The logarithm of one over the square of each symbol.
    divisors: Vec<u16>,
    /// Three periods of powers, so that a sum of three logarithms needs no reduction.
    powers: Vec<S>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    position: u16,
    /// The logarithm of the factor in Forney's formula, for the locator's derivative.
    weight: u16,
}

/// A root, as `point * WIDTH + lane`.
type Root = [u8; 4];

impl<S: Storage> Points<S> {
    pub fn new(algebra: &Algebra<S>) -> Self {
        let (n, len, order) = (algebra.params.n, algebra.params.parity() / 2 + 1, algebra.order);
        let is_additive = 2 * n * len > order * (len.ilog2() as usize + 2);
        let point = |degree: usize| {
            if is_additive { algebra.power((order - degree) % order).into() } else { degree as u16 }
        };
        let mut places = alloc::vec![Place::default(); if is_additive { order + 1 } else { n }];
        for degree in 0..n {
            let (position, weight) =
                (algebra.params.degree_at(degree), algebra.plus(algebra.weight(degree), degree));
            places[usize::from(point(degree))] =
                Place { position: position as u16, weight: weight as u16 };
        }
        let divisor =
            |symbol: u16| algebra.times(order - 2, algebra.log(S::truncate(symbol))) as u16;
        Self {
            subspaces: is_additive.then(|| Subspaces::new(algebra, len)),
            places,
            wanted: (0..n).map(point).collect(),
            divisors: (0..=order.max(255)).map(|symbol| divisor((symbol & order) as u16)).collect(),
            powers: (0..(3 * order).max(1024))
                .map(|exponent| algebra.power(exponent % order))
                .collect(),
        }
    }

    /// The packs that [`Context::correct`] needs.
    pub fn room<const P: usize>(&self, reach: usize) -> usize {
        // Each lane's roots, and what is written past the last of them.
        2 * self.places.len() + (size_of::<Root>() * reach + 1).div_ceil(P)
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn correct(
        self,
        points: &Points<S>,
        solutions: Solutions<'_, L, P>,
        dirty: &Dirty<'_, L, P>,
        batch: &mut Batch<'_, '_, S>,
        mut room: &mut [Pack<L, P>],
    ) {
        let [values, slopes] = [(); 2].map(|()| carve(&mut room, points.places.len()));
        let list: &mut [Root] = Pack::bytes_mut(room).as_chunks_mut().0;
        self.evaluate(points, solutions.locator, values);
        let (counts, mut len) = self.roots(points, values, dirty.lanes, list);

        let (mut good, mut starts) = (0u64, [0; MAX_WIDTH]);
        let Words { ref mut symbols, n, count, is_interleaved } = batch.words;
        let (word_step, symbol_step) = if is_interleaved { (1, count) } else { (n, 1) };
        for lane in lanes_in(dirty.lanes) {
            let is_good = counts[lane] == solutions.lens[lane];
            good |= u64::from(is_good) << lane;
            starts[lane] = dirty.words[lane] * word_step;
            batch.outcomes[dirty.words[lane]] =
                if is_good { Outcome::Corrected(counts[lane].into()) } else { Outcome::Failed };
        }
        if good == 0 {
            return;
        } else if good != dirty.lanes {
            len = self.roots(points, values, good, list).1;
        }
        self.evaluate(points, solutions.evaluator, values);
        self.evaluate(points, solutions.slope_root, slopes);
        self.forney(points, &list[..len], [values, slopes], symbols, (&starts, symbol_step));
    }

    fn evaluate(
        self,
        points: &Points<S>,
        coefficients: &mut [Pack<L, P>],
        values: &mut [Pack<L, P>],
    ) {
        match &points.subspaces {
            Some(subspaces) => self.at_every_symbol(subspaces, coefficients, values),
            None => self.horner(coefficients.iter().rev(), (0, self.algebra.order - 1), values),
        }
    }

    /// Lists the zeros of `values` in some lanes. Returns each lane's count, and the list's length.
    fn roots(
        self,
        points: &Points<S>,
        values: &[Pack<L, P>],
        lanes: u64,
        list: &mut [Root],
    ) -> ([u8; MAX_WIDTH], usize) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let (mut len, mut counts) = (0, [0u8; MAX_WIDTH]);
                for &point in &points.wanted {
                    let (value, first) =
                        (&values[usize::from(point)], u32::from(point) * L::WIDTH as u32);
                    for (lane, count) in counts[..L::WIDTH].iter_mut().enumerate() {
                        *count = count.wrapping_add((value.get(lane) == 0).into());
                    }
                    // Writing a few entries whether or not they exist saves a mispredicted branch.
                    let mut zeros = value.zeros() & lanes;
                    let end = len + zeros.count_ones() as usize;
                    while {
                        for entry in &mut list[len..len + L::WIDTH / 8] {
                            *entry = (first + zeros.trailing_zeros()).to_ne_bytes();
                            zeros &= zeros.wrapping_sub(1);
                        }
                        len += L::WIDTH / 8;
                        zeros != 0
                    } {}
                    len = end;
                }
                (counts, len)
            },
        )
    }

    /// Position j of a lane's word is at its start, and then j steps on. No error's value is zero,
    /// as the locator is the shortest.
    #[inline(never)]
    fn forney(
        self,
        points: &Points<S>,
        roots: &[Root],
        [values, slopes]: [&[Pack<L, P>]; 2],
        symbols: &mut [S],
        (starts, step): (&[usize; MAX_WIDTH], usize),
    ) {
        // Slices of known lengths take most bounds checks out of the loop.
        let (places, slopes) = (&points.places[..values.len()], &slopes[..values.len()]);
        let (divisors, powers) =
            (if P == 1 { &points.divisors[..256] } else { &points.divisors }, &points.powers[..]);
        for root in roots.iter().map(|&root| u32::from_ne_bytes(root) as usize) {
            let (point, lane) = (root / L::WIDTH, root % L::WIDTH);
            let Place { position, weight } = places[point];
            let log = self.algebra.log(S::truncate(values[point].get(lane)))
                + usize::from(divisors[usize::from(slopes[point].get(lane))]);
            symbols[starts[lane] + usize::from(position) * step] ^=
                powers[log + usize::from(weight)];
        }
    }
}
