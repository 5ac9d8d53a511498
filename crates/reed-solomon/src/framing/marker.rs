//! The pattern before each frame, and the search for it at every bit.
//!
//! A marker's distance from a stream is a sum over the bytes that it touches. So a table for each of
//! those bytes gives its share at all eight shifts, and a few sums of vectors test eight places.

use super::window::Window;
use crate::error::Error;
use crate::tuning::BITS_PER_WRONG_BIT;
use alloc::vec::Vec;
use core::{array, fmt, ops::Range};

const MAX_BYTES: usize = 32;

/// A count of wrong bits for each shift.
type Distances = [u16; 8];

#[derive(Clone)]
pub struct Marker {
    bytes: Vec<u8>,
    /// One for each byte of the marker, and one for the byte that it is shifted into.
    tables: Vec<[Distances; 256]>,
}

/// A place that looks like a marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sighting {
    pub start: u64,
    pub is_inverted: bool,
    /// About how many bits of a coincidence it would be.
    pub evidence: usize,
}

impl fmt::Debug for Marker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02x?}", self.bytes)
    }
}

impl Marker {
    pub fn new(bytes: &[u8]) -> Result<Self, Error> {
        if !(1..=MAX_BYTES).contains(&bytes.len()) {
            return Err(Error::Marker { bytes: bytes.len(), longest: MAX_BYTES });
        }
        let table = |at: usize| {
            // This byte of the marker and the one before it, and which of the two there are.
            let pair = [at.wrapping_sub(1), at].map(|at| bytes.get(at));
            let pattern = u16::from_be_bytes(pair.map(|byte| *byte.unwrap_or(&0)));
            let present = u16::from_be_bytes(pair.map(|byte| byte.map_or(0, |_| 0xff)));
            array::from_fn(|byte| {
                let wrong = |shift: usize| (byte as u16 ^ pattern >> shift) & present >> shift;
                array::from_fn(|shift| (wrong(shift) as u8).count_ones() as u16)
            })
        };
        Ok(Self { bytes: bytes.to_vec(), tables: (0..=bytes.len()).map(table).collect() })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn bits(&self) -> u64 {
        8 * self.bytes.len() as u64
    }

    /// The first that starts within `places`. The window holds a marker at each of those.
    pub fn search(&self, window: &Window, places: Range<u64>) -> Option<Sighting> {
        let (bits, allowed) = (self.bits() as u16, self.allowed(false) as u16);
        let is_near = |distance: u16| (distance <= allowed) | (distance >= bits - allowed);
        let first_byte = places.start / 8;
        let bytes = window.bytes_from(places.start);
        (first_byte..places.end.div_ceil(8)).find_map(|byte| {
            let distances = self.distances(&bytes[(byte - first_byte) as usize..]);
            // A fold is vectorised, where a search is not.
            if !distances.iter().fold(false, |any, &distance| any | is_near(distance)) {
                return None;
            }
            let mut near = (8 * byte..).zip(distances).filter(|(place, _)| places.contains(place));
            near.find_map(|(place, distance)| self.sighting(place, distance, None))
        })
    }

    /// The one at `place`, if there is one. It may be more damaged if it has the polarity `expected`.
    pub fn at(&self, window: &Window, place: u64, expected: Option<bool>) -> Option<Sighting> {
        let distance = self.distances(window.bytes_from(place))[(place % 8) as usize];
        self.sighting(place, distance, expected)
    }

    fn sighting(&self, start: u64, distance: u16, expected: Option<bool>) -> Option<Sighting> {
        let bits = self.bits() as usize;
        let is_inverted = 2 * usize::from(distance) > bits;
        let wrong = if is_inverted { bits - usize::from(distance) } else { distance.into() };
        let evidence = bits.saturating_sub(wrong * bits.ilog2() as usize);
        let is_near = wrong <= self.allowed(expected == Some(is_inverted));
        is_near.then_some(Sighting { start, is_inverted, evidence })
    }

    /// The most wrong bits.
    fn allowed(&self, is_expected: bool) -> usize {
        self.bits() as usize / BITS_PER_WRONG_BIT[usize::from(is_expected)]
    }

    /// From each bit of the first of `bytes` on.
    #[inline(always)]
    fn distances(&self, bytes: &[u8]) -> Distances {
        let mut sums = [0; 8];
        for (table, &byte) in self.tables.iter().zip(bytes) {
            sums = array::from_fn(|shift| sums[shift] + table[usize::from(byte)][shift]);
        }
        sums
    }
}
