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
    so_many_words(rng, code, work, if code.params().n < 256 { 2048 } else { 256 })
}

pub fn so_many_words<S: Symbol>(
    rng: &mut Rng,
    code: &Code<S>,
    work: Work,
    count: usize,
) -> [Vec<S>; 2] {
    let Params { n, k, poly, .. } = *code.params();
    let greatest = u16::MAX >> (16 - poly.ilog2());
    let mut sent: Vec<S> =
        (0..count * n).map(|_| S::truncate(rng.random_range(0..=greatest))).collect();
    code.encode_batch(&mut sent).expect("whole words");
    let mut given = sent.clone();
    for (at, word) in given.chunks_mut(n).enumerate() {
        match work {
            Work::Encode => word[k..].fill(S::default()),
            Work::Decode(errors, among) if at % among == 0 => {
                index::sample(rng, n, errors)
                    .into_iter()
                    .for_each(|at| word[at] ^= S::truncate(rng.random_range(1..=greatest)));
            }
            Work::Decode(..) => {}
        }
    }
    [given, sent]
}

/// The same with erasures, and their mask. They are at the same positions in every word if `is_shared`.
pub fn erased_words(
    rng: &mut Rng,
    code: &Code<u8>,
    errors: usize,
    erasures: usize,
    is_shared: bool,
) -> ([Vec<u8>; 2], Vec<bool>) {
    let n = code.params().n;
    let [mut given, sent] = words(rng, code, Work::Decode(0, 1));
    let mut mask = vec![false; given.len()];
    let mut places = index::sample(rng, n, errors + erasures);
    for (word, flags) in given.chunks_mut(n).zip(mask.chunks_mut(n)) {
        for (count, at) in places.iter().enumerate() {
            word[at] ^= rng.random_range(1..=u8::MAX);
            flags[at] = count < erasures;
        }
        if !is_shared {
            places = index::sample(rng, n, errors + erasures);
        }
    }
    ([given, sent], mask)
}

/// Words of `n` symbols that lie back to back, as frames.
pub fn interleaved<T: Copy>(words: &[T], n: usize, depth: usize) -> Vec<T> {
    let frames = words.chunks(n * depth);
    frames
        .flat_map(|frame| (0..n * depth).map(move |at| frame[at % depth * n + at / depth]))
        .collect()
}
