//! Timing and inputs. Machines are noisy, so a time is the least of many samples.

use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLING: Duration = Duration::from_millis(80);
const SHORTEST_SAMPLE: Duration = Duration::from_micros(200);

pub type Rng = Xoshiro256PlusPlus;

pub fn rng() -> Rng {
    Rng::seed_from_u64(0)
}

/// The nanoseconds for each call.
pub fn time<T>(mut job: impl FnMut() -> T) -> f64 {
    let mut sample = |calls: u32| elapsed(|| (0..calls).for_each(|_| drop(black_box(job()))));
    let calls = (0..)
        .map(|doublings| 1 << doublings)
        .find(|&calls| sample(calls) > SHORTEST_SAMPLE)
        .unwrap_or(1);
    least(|| sample(calls)) / f64::from(calls)
}

/// The nanoseconds for a job that destroys its input, and what it leaves. Copying is not timed.
pub fn time_on<T: Copy>(input: &[T], mut job: impl FnMut(&mut [T])) -> (f64, Vec<T>) {
    let mut data = input.to_vec();
    let nanoseconds = least(|| {
        data.copy_from_slice(input);
        elapsed(|| job(black_box(&mut data)))
    });
    (nanoseconds, data)
}

fn elapsed(job: impl FnOnce()) -> Duration {
    let start = Instant::now();
    job();
    start.elapsed()
}

fn least(mut sample: impl FnMut() -> Duration) -> f64 {
    let start = Instant::now();
    let samples =
        (0..).take_while(|&count| count < 3 || start.elapsed() < SAMPLING).map(|_| sample());
    samples.min().unwrap_or_default().as_secs_f64() * 1e9
}
