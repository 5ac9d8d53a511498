//! Damaged words for generated codecs, and what our own codec makes of them.

use cyclotome::rs::{Code, Order, Params, presets};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::index};

/// A code, and its options.
pub type Named = (&'static str, Params);

pub const DVB: Named = ("--code dvb", presets::DVB);
pub const CCSDS: Named = ("--code ccsds-255-223-dual", presets::CCSDS_255_223_DUAL);
pub const KP4: Named = ("--code kp4", presets::KP4);
pub const JT65: Named = ("--code jt65", presets::JT65);

/// Codes whose random words often land within reach of another codeword, with every odd parameter.
pub const SMALL: [Named; 6] = [
    ("--poly 0x13 --fcr 1 -n 15 -k 11", Params::new(0x13, 1, 15, 11)),
    ("--poly 0x7 --fcr 0 -n 3 -k 2", Params::new(0x7, 0, 3, 2)),
    ("--poly 0xb --fcr 4000000000 -n 7 -k 1", Params::new(0xb, 4_000_000_000, 7, 1)),
    ("--poly 0x1f --alpha 3 --fcr 1 -n 12 -k 10", Params::new(0x1f, 1, 12, 10).with_alpha(3)),
    ("--poly 0x43 --fcr 20 -n 21 -k 15 --prim 3", Params::new(0x43, 20, 21, 15).with_prim(3)),
    (
        "--poly 0x19 --fcr 13 -n 12 -k 7 --prim 2 --order low-first",
        Params::new(0x19, 13, 12, 7).with_prim(2).with_order(Order::LowFirst),
    ),
];

pub struct Channel {
    pub params: Params,
    pub code: Code<u16>,
    pub rng: Xoshiro256PlusPlus,
}

impl Channel {
    pub fn new(params: Params) -> Self {
        Self { params, code: Code::new(params).unwrap(), rng: SeedableRng::seed_from_u64(1) }
    }

    pub fn m(&self) -> usize {
        self.params.poly.ilog2() as usize
    }

    pub fn symbol(&mut self) -> u16 {
        self.rng.random::<u16>() >> (16 - self.m())
    }

    pub fn codeword(&mut self) -> Vec<u16> {
        let mut word: Vec<u16> = (0..self.params.n).map(|_| self.symbol()).collect();
        self.code.encode(&mut word).unwrap();
        word
    }

    /// Word `index` has a little more or less than the damage that can be corrected, or far more, or
    /// far less. It is returned with its erasures.
    pub fn damaged(&mut self, index: usize, erasures: usize) -> (Vec<u16>, Vec<usize>) {
        let Params { n, .. } = self.params;
        let radius = self.params.parity().saturating_sub(erasures) / 2;
        let errors =
            [radius, radius + 1, 0, n, 1, radius + 2, radius / 2][index % 7].min(n - erasures);
        let mut word = self.codeword();
        let positions = index::sample(&mut self.rng, n, errors + erasures).into_vec();
        positions[..erasures].iter().for_each(|&at| word[at] = self.symbol());
        positions[erasures..].iter().for_each(|&at| word[at] ^= self.symbol().max(1));
        (word, positions[..erasures].to_vec())
    }

    /// The corrected word, and the symbols that changed.
    pub fn decode(&self, word: &[u16], erasures: &[usize]) -> Option<(Vec<u16>, usize)> {
        let mut word = word.to_vec();
        let report = self.code.decode(&mut word, erasures).ok()?;
        Some((word, report.corrected))
    }
}
