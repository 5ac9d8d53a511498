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
#[inline(always)]
pub fn fill<L: Lanes>(
    lanes: L,
    bitmap: &mut Bitmap<L>,
    len: usize,
    is_member: impl Fn(usize) -> L::Vector,
) {
    for (at, byte) in bitmap.iter_mut().enumerate() {
        let mut bits = lanes.splat(0);
        for bit in 0..8 {
            if 8 * at + bit < len {
                bits = lanes.xor(bits, lanes.and(is_member(8 * at + bit), lanes.splat(1 << bit)));
            }
        }
        byte.planes[0] = bits;
    }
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

    /// Clears each lane's first bit. Returns that bit's degree, or zero, and a mask of the lanes
    /// that had none.
    ///
    /// `seeking` is minus one until a lane's bit is found, and then zero. So `byte & (byte + seeking)`
    /// clears the lowest bit of the first byte that has one, and adding `seeking` to a counter counts
    /// down the bytes before it. The degree is `256 * runs + 8 * (bytes % 32) + bit`.
    #[inline(always)]
    pub fn take_first<const P: usize>(&mut self, lanes: L) -> (Pack<L, P>, L::Vector) {
        const TIMES_EIGHT: ByteMap = ByteMap::new([8, 16, 32, 64, 128, 0, 0, 0]);
        const PLACE_OF_BIT: ByteMap = ByteMap::new([0, 1, 2, 3, 4, 5, 6, 7]);
        let zero = lanes.splat(0);
        let ones = lanes.splat(0xff);

        let mut seeking = ones;
        let mut checksum = zero;
        // Counting down from all ones leaves the complement of the count.
        let mut not_bytes = ones;
        let mut not_runs = ones;
        for run in self.bitmap.chunks_mut(32) {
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
        let degree = Pack::new(lanes, low, lanes.xor(not_runs, ones));
        (Pack::zero(lanes).or_else(seeking, degree), seeking)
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
            for degree in degrees {
                *degree = drain.take_first(lanes).0;
            }
            counts
        },
    )
}
