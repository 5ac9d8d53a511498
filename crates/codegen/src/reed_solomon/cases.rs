//! Words for a testbench, whose right outcomes are known without a decoder.

use super::Definition;
use crate::tuning::codec::BENCH_SYMBOLS;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::SliceRandom};

/// A codeword, and what became of it.
pub struct Case {
    pub sent: Vec<u16>,
    pub received: Vec<u16>,
    pub erasures: Vec<usize>,
    pub is_within_reach: bool,
}

impl Case {
    /// The symbols that a decoder must change, unless it must fail.
    pub fn corrected(&self) -> Option<usize> {
        let wrong = self.sent.iter().zip(&self.received).filter(|(a, b)| a != b);
        self.is_within_reach.then(|| wrong.count())
    }
}

/// The same words each time.
pub struct Channel<'a> {
    code: &'a Definition,
    rng: Xoshiro256PlusPlus,
}

impl<'a> Channel<'a> {
    pub fn new(code: &'a Definition) -> Self {
        Self { code, rng: Xoshiro256PlusPlus::seed_from_u64(0) }
    }

    /// `wanted` words, or fewer of a long code.
    pub fn affordable(&self, wanted: usize) -> usize {
        wanted.min(BENCH_SYMBOLS / self.code.params.n).max(1)
    }

    pub fn symbol(&mut self) -> u16 {
        self.rng.random::<u16>() & self.code.field.group_order() as u16
    }

    /// A random codeword with that many errors and erasures, which must be within reach.
    pub fn damaged(&mut self, errors: usize, erasures: usize) -> Case {
        let message: Vec<u16> = (0..self.code.params.k).map(|_| self.symbol()).collect();
        let sent = self.code.encode(&message);
        let mut positions: Vec<usize> = (0..sent.len()).collect();
        positions.shuffle(&mut self.rng);

        let mut received = sent.clone();
        for &position in &positions[..errors] {
            received[position] ^= self.symbol().max(1);
        }
        let erasures = positions[errors..errors + erasures].to_vec();
        erasures.iter().for_each(|&position| received[position] = self.symbol());
        Case { sent, received, erasures, is_within_reach: true }
    }

    /// A codeword that is wrong at its first and last positions, as far as that is within reach.
    pub fn damaged_at_the_ends(&mut self) -> Case {
        let mut case = self.damaged(0, 0);
        let ends = [case.sent.len() - 1, 0];
        for position in ends.into_iter().take(self.code.params.parity() / 2) {
            case.received[position] ^= self.symbol().max(1);
        }
        case
    }

    /// Two words that no codeword is within reach of. Each has all syndromes zero but the first, or but
    /// the last, which by the BCH bound takes `n - k` errors. One has a locator with too few roots, and
    /// the other one that is too long.
    pub fn beyond_reach(&mut self) -> [Case; 2] {
        let code = self.code;
        [1, 0].map(|skipped| {
            let mut case = self.damaged(0, 0);
            let errors = code.with_roots(code.first_root() + skipped, code.params.parity() - 1);
            for (degree, &error) in errors.iter().enumerate() {
                case.received[code.params.degree_at(degree)] ^= code.to_symbol.apply(error);
            }
            Case { is_within_reach: false, ..case }
        })
    }
}
