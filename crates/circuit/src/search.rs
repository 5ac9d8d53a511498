//! The options of a search, and the entry points for matrices.

use crate::progress::Goal;
use crate::{BitMatrix, Circuit, Cost, Cse, Progress, ProofError, Worker, prove_matrix, tuning};
use std::time::{Duration, Instant};

/// How long to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// An amount of work, so the result is the same on every machine. Time is in proportion to it,
    /// and 0 is one greedy pass.
    Effort(u32),
    /// Until this much time has passed, or there is a first circuit if that takes longer.
    Time(Duration),
}

impl Budget {
    /// The effort when none is given.
    pub const DEFAULT_EFFORT: u32 = 10;
}

impl Default for Budget {
    fn default() -> Self {
        Self::Effort(Self::DEFAULT_EFFORT)
    }
}

/// The options of a search. It runs on all the threads of rayon's current pool.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Search {
    /// The method.
    pub cse: Cse,
    /// The source of all its randomness. Different seeds give independent searches.
    pub seed: u64,
    /// How long it runs.
    pub budget: Budget,
    /// The most additions on any path.
    pub max_depth: Option<u32>,
    /// Keep a clone of this to watch or stop the search.
    pub progress: Progress,
}

/// Why a search gave no circuit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum SearchError {
    #[error("a depth of {bound} cannot be met: the least depth that we can reach is {least}")]
    TooShallow { bound: u32, least: u32 },
    #[error("the circuit to start from is wrong: {0}")]
    WrongStart(ProofError),
    #[error("the circuit to start from has depth {depth}, which is above the bound of {bound}")]
    DeepStart { depth: u32, bound: u32 },
    #[error("the search made a wrong circuit, which is a bug; another seed may work: {0}")]
    Unproved(ProofError),
}

impl Search {
    /// A short, proved circuit for `y = matrix * x`.
    pub fn minimise(&self, matrix: &BitMatrix) -> Result<Circuit, SearchError> {
        let least = matrix.least_depth();
        if let Some(bound) = self.max_depth.filter(|&bound| bound < least) {
            return Err(SearchError::TooShallow { bound, least });
        }
        self.run_on(matrix, |worker| worker.matrix(matrix))
    }

    /// Walks on from `start`, to a proved circuit for `y = matrix * x` that is at least as short.
    pub fn minimise_from(
        &self,
        matrix: &BitMatrix,
        start: &Circuit,
    ) -> Result<Circuit, SearchError> {
        prove_matrix(start, matrix).map_err(SearchError::WrongStart)?;
        self.check_start(start)?;
        self.run_on(matrix, |worker| worker.anneal(start.clone()))
    }

    /// Refuses a circuit to start from that is already too deep.
    #[doc(hidden)]
    pub fn check_start(&self, start: &Circuit) -> Result<(), SearchError> {
        match (start.depth(), self.max_depth) {
            (depth, Some(bound)) if depth > bound => Err(SearchError::DeepStart { depth, bound }),
            _ => Ok(()),
        }
    }

    /// Spends the budget on `attempt`, and keeps its result of least `cost`.
    /// `unit` is the work of one effort: see [`Worker::work`].
    #[doc(hidden)]
    pub fn spend<T: AsRef<Circuit>>(
        &self,
        unit: u64,
        cost: &Cost,
        attempt: impl Fn(&Worker<'_>) -> T,
    ) -> T {
        let mut worker = Worker::new(self.cse, self.seed, self.max_depth, cost, &self.progress);
        let time = match self.budget {
            Budget::Time(time) => time.clamp(Duration::from_nanos(1), Duration::from_secs(1 << 30)),
            Budget::Effort(effort) => {
                worker.work = unit.saturating_mul(effort.into());
                self.progress.begin(Goal::Work(worker.work));
                return attempt(&worker);
            }
        };
        // One long anneal beats many short ones, but it must be sized to cool before the end. So a
        // short attempt measures the machine, and each later one aims at most of the time left.
        let mut start = Instant::now();
        let end = start + time;
        self.progress.begin(Goal::Time { start, end });
        worker.work = time.as_nanos() as u64 / 16;
        let mut best = attempt(&worker);
        while !self.progress.is_over() {
            let spent = start.elapsed();
            let left = end.saturating_duration_since(Instant::now());
            if left < time / 50 || worker.work == 0 {
                break;
            }
            let scale = (0.9 * left.div_duration_f64(spent)).min(100.0);
            worker = worker.part(0, (worker.work as f64 * scale) as u64);
            start = Instant::now();
            let next = attempt(&worker);
            let merit = |found: &T| (cost.of(found.as_ref()), found.as_ref().depth());
            if merit(&next) < merit(&best) {
                best = next;
            }
        }
        best
    }

    fn run_on(
        &self,
        matrix: &BitMatrix,
        attempt: impl Fn(&Worker<'_>) -> Circuit,
    ) -> Result<Circuit, SearchError> {
        let unit = tuning::work_per_effort(matrix.plain_additions() as u64);
        let circuit = self.spend(unit, &Cost::XORS, |worker| worker.then_lower(&attempt));
        prove_matrix(&circuit, matrix).map_err(SearchError::Unproved)?;
        Ok(circuit)
    }
}
