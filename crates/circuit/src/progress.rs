//! What another thread can see of a running search, and how it can end it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Instant;

/// A window on a search. Clones watch the same one.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stopped: AtomicBool,
    /// The best cost plus one, so that zero is none.
    best: AtomicUsize,
    /// The work so far. Some 32-bit targets have no atomic that is as wide.
    done: Mutex<u64>,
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
            Goal::Work(work) => *locked(&self.0.done) as f64 / work.max(1) as f64,
            Goal::Time { start, end } => start.elapsed().div_duration_f64(end - start),
        };
        fraction.min(1.0)
    }

    pub(crate) fn begin(&self, goal: Goal) {
        *locked(&self.0.goal) = goal;
        *locked(&self.0.done) = 0;
        self.0.best.store(0, Relaxed);
    }

    pub(crate) fn advance(&self, work: u64) {
        let mut done = locked(&self.0.done);
        *done = done.saturating_add(work);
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
        *locked(&self.0.goal)
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("nothing panics under this lock")
}
