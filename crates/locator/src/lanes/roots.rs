//! Finds the roots of each lane's locator, and packs them so that a vector has one from every lane.
//!
//! Lanes have their roots at different points, and taking them one by one would cost more than
//! finding them. So each lane gets a bitmap, and each pass over those takes a root from every lane.

use crate::parity_check::ParityCheck;
use crate::tuning;
use alloc::vec::Vec;
use cyclotome_additive::Subspaces;
use cyclotome_field::{Exponent, packed::PackedField};
use cyclotome_simd::{ByteMap, Lanes, MAX_WIDTH, Pack, Symbol, carve};

/// How the locators are evaluated.
enum Method<S> {
    /// At each `1 / X_d` in turn, which are the powers of this.
    Horner(Exponent),
    /// At every symbol.
    Additive(Subspaces<S>),
}

pub struct RootSearch<S> {
    method: Method<S>,
    word_len: usize,
    /// How many values the method gives.
    points: usize,
    /// Which of those is for each degree, eight to a byte of the bitmap.
    groups: Vec<[u16; 8]>,
}

impl<S: Symbol> RootSearch<S> {
    pub fn new(check: &ParityCheck<S>) -> Self {
        let (logs, word_len) = (check.logs(), check.word_len());
        let coefficients = check.syndrome_count() / 2 + 1;
        let is_additive = tuning::prefers_additive_fft(word_len, coefficients, logs.order());

        let mut groups = alloc::vec![[0; 8]; word_len.div_ceil(8)];
        for (degree, root) in check.inverse_locators().enumerate() {
            let point = if is_additive { logs.power(root).into() } else { degree as u16 };
            groups[degree / 8][degree % 8] = point;
        }
        let (method, points) = if is_additive {
            (Method::Additive(Subspaces::new(logs, coefficients)), logs.order() + 1)
        } else {
            (Method::Horner(logs.negative(check.step())), word_len)
        };
        Self { method, word_len, points, groups }
    }

    /// The packs of scratch that [`RootSearch::run`] needs.
    pub fn scratch_len(&self) -> usize {
        self.points + self.groups.len()
    }

    /// Sets `degrees[k]` to the degree of each lane's k-th error, or to zero if it has too few.
    /// Returns each lane's count, and destroys the locator, whose coefficients are symbols.
    pub fn run<L: Lanes, const P: usize>(
        &self,
        field: PackedField<'_, L, S, P>,
        locator: &mut [Pack<L, P>],
        degrees: &mut [Pack<L, P>],
        mut scratch: &mut [Pack<L, P>],
    ) -> [u8; MAX_WIDTH] {
        let values = carve(&mut scratch, self.points);
        match &self.method {
            Method::Horner(step) => {
                field.horner(locator.iter().rev(), Exponent::ZERO, *step, values)
            }
            Method::Additive(subspaces) => {
                cyclotome_additive::evaluate(field, subspaces, locator, values)
            }
        }

        let lanes = field.lanes;
        let bytes = &mut Pack::view_mut(lanes, Pack::bytes_mut(scratch))[..self.groups.len()];
        lanes.enter(
            #[inline(always)]
            move || {
                let mut bitmap = self.mark_zeros(lanes, values, bytes);
                let mut totals = lanes.splat(0);
                for degree in degrees {
                    let (first, was_found) = bitmap.take_first(lanes);
                    *degree = first;
                    totals = lanes.add(totals, lanes.and(was_found, lanes.splat(1)));
                }
                let mut counts = [0; MAX_WIDTH];
                lanes.store(totals, &mut counts);
                counts
            },
        )
    }

    /// Sets a bit for each degree whose value is zero.
    #[inline(always)]
    fn mark_zeros<'a, L: Lanes, const P: usize>(
        &self,
        lanes: L,
        values: &[Pack<L, P>],
        bytes: &'a mut [Pack<L, 1>],
    ) -> Bitmap<'a, L> {
        let zero = lanes.splat(0);
        let mut checksum = zero;
        let mut degrees_left = self.word_len;
        for (byte, group) in bytes.iter_mut().zip(&self.groups) {
            let mut bits = zero;
            for (bit, &point) in group.iter().enumerate() {
                let value = values[usize::from(point)];
                let is_low_zero = lanes.equal(value.plane(0), zero);
                let is_zero = lanes.and(is_low_zero, lanes.equal(value.plane(P - 1), zero));
                bits = lanes.xor(bits, lanes.and(is_zero, lanes.splat(1 << bit)));
            }
            if degrees_left < 8 {
                bits = lanes.and(bits, lanes.splat((1 << degrees_left) - 1));
            }
            byte.planes[0] = bits;
            checksum = lanes.xor(checksum, bits);
            degrees_left = degrees_left.wrapping_sub(8);
        }
        Bitmap { bytes, checksum }
    }
}

/// A bitmap in each lane.
struct Bitmap<'a, L: Lanes> {
    bytes: &'a mut [Pack<L, 1>],
    /// The XOR of its bytes. Clearing one bit changes this by that bit, wherever it was.
    checksum: L::Vector,
}

impl<L: Lanes> Bitmap<'_, L> {
    /// Clears each lane's first bit. Returns that bit's place, and a mask of the lanes that had one.
    ///
    /// `seeking` is minus one until a lane's bit is found, and then zero. So `byte & (byte + seeking)`
    /// clears the lowest bit of the first byte that has one, and adding `seeking` to a counter counts
    /// down the bytes before it. The place is `256 * runs + 8 * (bytes % 32) + bit`.
    #[inline(always)]
    fn take_first<const P: usize>(&mut self, lanes: L) -> (Pack<L, P>, L::Vector) {
        const TIMES_EIGHT: ByteMap = ByteMap::new([8, 16, 32, 64, 128, 0, 0, 0]);
        const PLACE_OF_BIT: ByteMap = ByteMap::new([0, 1, 2, 3, 4, 5, 6, 7]);
        let zero = lanes.splat(0);
        let ones = lanes.splat(0xff);

        let mut seeking = ones;
        let mut checksum = zero;
        // Counting down from all ones leaves the complement of the count.
        let mut not_bytes = ones;
        let mut not_runs = ones;
        for run in self.bytes.chunks_mut(32) {
            for byte in run {
                let before = byte.planes[0];
                let after = lanes.and(before, lanes.add(before, seeking));
                byte.planes[0] = after;
                checksum = lanes.xor(checksum, after);
                seeking = lanes.and(seeking, lanes.equal(before, zero));
                not_bytes = lanes.add(not_bytes, seeking);
            }
            not_runs = lanes.add(not_runs, seeking);
        }
        let cleared_bit = lanes.xor(self.checksum, checksum);
        self.checksum = checksum;

        let byte_start = lanes.map(lanes.xor(not_bytes, ones), &TIMES_EIGHT);
        let low = lanes.xor(byte_start, lanes.map(cleared_bit, &PLACE_OF_BIT));
        let place = Pack::new(lanes, low, lanes.xor(not_runs, ones));
        (Pack::zero(lanes).or_else(seeking, place), lanes.xor(seeking, ones))
    }
}
