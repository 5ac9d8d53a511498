//! The sequences that a link adds to its frames, so that a receiver's clock always sees transitions.

/// A pseudo-random sequence that is added to each frame, from its first bit on, and not to its marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Randomizer {
    /// That of CCSDS 131.0-B with 255 bits, from `x^8 + x^7 + x^5 + x^3 + 1`. It starts ff 48 0e c0.
    Ccsds,
}

/// The sequence repeats after 255 bytes. So many periods are a whole number of vectors.
const LEN: usize = 16 * 255;

/// The first bit is the highest.
static CCSDS: [u8; LEN] = {
    let mut sequence = [0; LEN];
    // The next eight bits.
    let mut register: u8 = 0xff;
    let mut bit = 0;
    while bit < 8 * LEN {
        if bit % 8 == 0 {
            sequence[bit / 8] = register;
        }
        register = register << 1 | (register & 0b1001_0101).count_ones() as u8 & 1;
        bit += 1;
    }
    sequence
};

impl Randomizer {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ccsds => "ccsds",
        }
    }

    /// Randomises a frame, or undoes that.
    pub(super) fn apply(self, frame: &mut [u8]) {
        let sequence = match self {
            Self::Ccsds => &CCSDS,
        };
        for part in frame.chunks_mut(sequence.len()) {
            part.iter_mut().zip(sequence).for_each(|(byte, term)| *byte ^= term);
        }
    }
}
