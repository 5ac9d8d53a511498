//! A set of degrees in each lane: the roots of its locator, or its erasures.
//!
//! Lanes have theirs at different places, and taking them one by one would cost more than finding
//! them. So each pass over the bitmaps takes one from every lane.

use super::counts::{Counts, add_bytes, lanes_where};
use cyclotome_simd::{ByteMap, Lanes, MAX_WIDTH, Pack};

/// Bit i of byte j stands for the degree `8 j + i`.
pub type Bitmap<L> = [Pack<L, 1>];

/// Sets the bits of `len` degrees. `is_member` gives all ones or zero in each lane, and should be
/// `#[inline(always)]`.
pub fn fill<L: Lanes>(
    lanes: L,
    bitmap: &mut Bitmap<L>,
    len: usize,
    is_member: impl Fn(usize) -> L::Vector,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for (at, byte) in bitmap.iter_mut().enumerate() {
                let mut bits = lanes.splat(0);
                for bit in 0..8 {
                    if 8 * at + bit < len {
                        let member = lanes.and(is_member(8 * at + bit), lanes.splat(1 << bit));
                        bits = lanes.xor(bits, member);
                    }
                }
                byte.planes[0] = bits;
            }
        },
    );
}

/// How many degrees each lane has.
#[inline(always)]
pub(super) fn counts<L: Lanes>(lanes: L, bitmap: &Bitmap<L>) -> Counts {
    const WEIGHTS: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
    let mut counts = [0; MAX_WIDTH];
    // The count of 31 bytes fits a byte.
    for bytes in bitmap.chunks(31) {
        let mut sum = lanes.splat(0);
        for byte in bytes {
            for nibble in lanes.nibbles(byte.planes[0]) {
                sum = lanes.add(sum, lanes.look_up(&WEIGHTS, nibble));
            }
        }
        add_bytes(lanes, &mut counts, sum);
    }
    counts
}

/// The lanes that have more than `most` degrees.
pub fn fuller_than<L: Lanes>(lanes: L, bitmap: &Bitmap<L>, most: usize) -> u64 {
    let counts = lanes.enter(
        #[inline(always)]
        move || counts(lanes, bitmap),
    );
    lanes_where(lanes, |lane| counts[lane] > most as u16)
}

/// Takes the degrees out of a bitmap, the lowest first.
pub(super) struct Drain<'a, L: Lanes> {
    bitmap: &'a mut Bitmap<L>,
    /// The XOR of its bytes. Clearing one bit changes this by that bit, wherever it was.
    checksum: L::Vector,
}

impl<'a, L: Lanes> Drain<'a, L> {
    #[inline(always)]
    pub fn new(lanes: L, bitmap: &'a mut Bitmap<L>) -> Self {
        let mut checksum = lanes.splat(0);
        for byte in &*bitmap {
            checksum = lanes.xor(checksum, byte.planes[0]);
        }
        Self { bitmap, checksum }
    }

    /// Clears each lane's first two bits, in one pass. Returns each one's degree, or zero, and a mask
    /// of the lanes that had none.
    #[inline(always)]
    pub fn take_two<const P: usize>(&mut self, lanes: L) -> [(Pack<L, P>, L::Vector); 2] {
        let mut searches = [Search::new(lanes); 2];
        for run in self.bitmap.chunks_mut(32) {
            for byte in run {
                for search in &mut searches {
                    byte.planes[0] = search.step(lanes, byte.planes[0]);
                }
            }
            for search in &mut searches {
                search.not_runs = lanes.add(search.not_runs, search.seeking);
            }
        }
        let [first, second] = searches;
        let before = core::mem::replace(&mut self.checksum, second.checksum);
        [first.result(lanes, before), second.result(lanes, first.checksum)]
    }
}

/// The search for one bit in each lane.
///
/// `seeking` is minus one until a lane's bit is found, and then zero. So `byte & (byte + seeking)`
/// clears the lowest bit of the first byte that has one, and adding `seeking` to a counter counts
/// down the bytes before it. The degree is `256 * runs + 8 * (bytes % 32) + bit`.
#[derive(Clone, Copy)]
struct Search<L: Lanes> {
    seeking: L::Vector,
    /// The XOR of the bytes that it leaves.
    checksum: L::Vector,
    /// Counting down from all ones leaves the complement of the count.
    not_bytes: L::Vector,
    not_runs: L::Vector,
}

impl<L: Lanes> Search<L> {
    #[inline(always)]
    fn new(lanes: L) -> Self {
        let ones = lanes.splat(0xff);
        Self { seeking: ones, checksum: lanes.splat(0), not_bytes: ones, not_runs: ones }
    }

    /// Returns what is left of the next byte.
    #[inline(always)]
    fn step(&mut self, lanes: L, before: L::Vector) -> L::Vector {
        let after = lanes.and(before, lanes.add(before, self.seeking));
        self.checksum = lanes.xor(self.checksum, after);
        self.seeking = lanes.and(self.seeking, lanes.equal(before, lanes.splat(0)));
        self.not_bytes = lanes.add(self.not_bytes, self.seeking);
        after
    }

    /// `checksum` is that of the bytes that it was given.
    #[inline(always)]
    fn result<const P: usize>(self, lanes: L, checksum: L::Vector) -> (Pack<L, P>, L::Vector) {
        const TIMES_EIGHT: ByteMap = ByteMap::new([8, 16, 32, 64, 128, 0, 0, 0]);
        const PLACE_OF_BIT: ByteMap = ByteMap::new([0, 1, 2, 3, 4, 5, 6, 7]);
        let ones = lanes.splat(0xff);
        let cleared_bit = lanes.xor(checksum, self.checksum);
        let byte_start = lanes.map(lanes.xor(self.not_bytes, ones), &TIMES_EIGHT);
        let low = lanes.xor(byte_start, lanes.map(cleared_bit, &PLACE_OF_BIT));
        let degree = Pack::new(lanes, low, lanes.xor(self.not_runs, ones));
        (Pack::zero(lanes).or_else(self.seeking, degree), self.seeking)
    }
}

/// Sets `degrees[k]` to each lane's k-th degree, or to zero if it has too few. Returns how many
/// each had, and destroys the bitmap.
pub(super) fn list<L: Lanes, const P: usize>(
    lanes: L,
    bitmap: &mut Bitmap<L>,
    degrees: &mut [Pack<L, P>],
) -> Counts {
    lanes.enter(
        #[inline(always)]
        move || {
            let counts = counts(lanes, bitmap);
            let mut drain = Drain::new(lanes, bitmap);
            for pair in degrees.chunks_mut(2) {
                for (degree, (taken, _)) in pair.iter_mut().zip(drain.take_two(lanes)) {
                    *degree = taken;
                }
            }
            counts
        },
    )
}
