//! The inputs of a job.

use crate::timing::Rng;
use cyclotome::rs::{Code, Params, Symbol};
use rand::{RngExt, seq::index};

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    Encode,
    /// With this many errors in one word of so many.
    Decode(usize, usize),
}

/// What a job is given, and the codewords that it must leave.
pub fn words<S: Symbol>(rng: &mut Rng, code: &Code<S>, work: Work) -> [Vec<S>; 2] {
    let Params { n, k, poly, .. } = *code.params();
    let (count, size) = (if n < 256 { 2048 } else { 256 }, 1 << poly.ilog2());
    let mut sent: Vec<S> = (0..count * n).map(|_| S::truncate(rng.random_range(0..size))).collect();
    code.encode_batch(&mut sent).expect("whole words");
    let mut given = sent.clone();
    for (at, word) in given.chunks_mut(n).enumerate() {
        match work {
            Work::Encode => word[k..].fill(S::default()),
            Work::Decode(errors, among) if at % among == 0 => {
                index::sample(rng, n, errors)
                    .into_iter()
                    .for_each(|at| word[at] ^= S::truncate(rng.random_range(1..size)));
            }
            Work::Decode(..) => {}
        }
    }
    [given, sent]
}
