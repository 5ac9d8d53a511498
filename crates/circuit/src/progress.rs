//! What another thread can see of a running search, and how it can end it.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Instant;

/// A window on a search. Clones watch the same one.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stopped: AtomicBool,
    /// The best cost plus one, so that zero is none.
    best: AtomicUsize,
    done: AtomicU64,
    goal: Mutex<Goal>,
}

/// What the search is heading for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Goal {
    #[default]
    None,
    Work(u64),
    Time {
        start: Instant,
        end: Instant,
    },
}

impl Progress {
    /// Asks the search to return the best that it has. It still finishes a first circuit.
    pub fn stop(&self) {
        self.0.stopped.store(true, Relaxed);
    }

    /// Whether [`Progress::stop`] was called.
    pub fn is_stopped(&self) -> bool {
        self.0.stopped.load(Relaxed)
    }

    /// The least cost found so far.
    pub fn best(&self) -> Option<usize> {
        self.0.best.load(Relaxed).checked_sub(1)
    }

    /// Roughly how much of the budget is spent, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        let fraction = match self.goal() {
            Goal::None => 0.0,
            Goal::Work(work) => self.0.done.load(Relaxed) as f64 / work.max(1) as f64,
            Goal::Time { start, end } => start.elapsed().div_duration_f64(end - start),
        };
        fraction.min(1.0)
    }

    pub(crate) fn begin(&self, goal: Goal) {
        *self.0.goal.lock().expect("nothing panics under this lock") = goal;
        self.0.done.store(0, Relaxed);
        self.0.best.store(0, Relaxed);
    }

    pub(crate) fn advance(&self, work: u64) {
        self.0.done.fetch_add(work, Relaxed);
    }

    pub(crate) fn report(&self, cost: usize) {
        let lower = |best: usize| (best == 0 || cost < best).then_some(cost + 1);
        _ = self.0.best.fetch_update(Relaxed, Relaxed, lower);
    }

    /// Whether the search was stopped or is out of time.
    pub(crate) fn is_over(&self) -> bool {
        self.is_stopped() || matches!(self.goal(), Goal::Time { end, .. } if Instant::now() >= end)
    }

    fn goal(&self) -> Goal {
        *self.0.goal.lock().expect("nothing panics under this lock")
    }
}
