//! A share of a search: some work and a random stream.

use crate::{Circuit, Cost, Cse, Progress};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A share of a search. What it returns is not yet proved.
#[derive(Clone, Debug)]
pub struct Worker<'a> {
    /// The method.
    pub cse: Cse,
    /// What it may spend. A unit is about a nanosecond of one core.
    pub work: u64,
    /// The most additions on any path.
    pub max_depth: Option<u32>,
    /// What it makes small.
    pub cost: &'a Cost,
    rng: ChaCha8Rng,
    pub(crate) progress: &'a Progress,
    /// Whether its circuits are results of the whole search, and not pieces of one.
    is_whole: bool,
}

impl<'a> Worker<'a> {
    /// The worker for a whole search, with no work yet.
    pub(crate) fn new(
        cse: Cse,
        seed: u64,
        max_depth: Option<u32>,
        cost: &'a Cost,
        progress: &'a Progress,
    ) -> Self {
        let rng = ChaCha8Rng::seed_from_u64(seed);
        Self { cse, work: 0, max_depth, cost, rng, progress, is_whole: true }
    }

    /// A worker for the same problem, on ChaCha stream number `index` of a key drawn from ours.
    pub fn part(&self, index: usize, work: u64) -> Self {
        self.on_stream(index as u64, work)
    }

    /// The same, counting down from the last stream, for work that follows that of the parts.
    pub fn sequel(&self, index: usize, work: u64) -> Self {
        self.on_stream(u64::MAX - index as u64, work)
    }

    /// Streams have 64 bits on every machine, so every machine finds the same circuit.
    fn on_stream(&self, stream: u64, work: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(self.rng().next_u64());
        rng.set_stream(stream);
        Self { rng, work, ..*self }
    }

    /// Like [`Worker::part`], for a piece of the problem with a depth bound of its own.
    pub fn piece(&self, index: usize, work: u64, max_depth: Option<u32>) -> Self {
        Self { max_depth, is_whole: false, ..self.part(index, work) }
    }

    /// Its random stream, from the beginning.
    pub fn rng(&self) -> ChaCha8Rng {
        self.rng.clone()
    }

    /// Whether the search was stopped or is out of time.
    pub fn is_over(&self) -> bool {
        self.progress.is_over()
    }

    /// Shows a circuit to whoever watches the search.
    pub fn report(&self, circuit: &Circuit) {
        if self.is_whole {
            self.progress.report(self.cost.of(circuit));
        }
    }
}
