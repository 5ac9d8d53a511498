//! Shards, against other libraries' bytes and the promises of the docs.

mod bytes;
mod correction;
mod errors;
mod repair;

use crate::Rng;
use cyclotome::Backend;
use cyclotome::shards::{Matrix, Shards};
use rand::{RngExt, seq::SliceRandom};

const MATRICES: [Matrix; 3] = [Matrix::Vandermonde, Matrix::Cauchy, Matrix::Leopard16];

fn random_shards(rng: &mut Rng, count: usize, len: usize) -> Vec<Vec<u8>> {
    (0..count).map(|_| (0..len).map(|_| rng.random()).collect()).collect()
}

fn parity_of(code: &Shards, data: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let mut parity = vec![vec![0xee; data[0].len()]; code.r()];
    code.encode(data, &mut parity).unwrap();
    parity
}

/// Random data, and then its parity.
fn stripe(code: &Shards, rng: &mut Rng, len: usize) -> Vec<Vec<u8>> {
    let data = random_shards(rng, code.k(), len);
    let parity = parity_of(code, &data);
    [data, parity].concat()
}

fn shuffled(rng: &mut Rng, count: usize) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.shuffle(rng);
    indices
}

fn with_losses(shards: &[Vec<u8>], lost: &[usize]) -> Vec<Vec<u8>> {
    let mut damaged = shards.to_vec();
    lost.iter().for_each(|&shard| damaged[shard].fill(0xdb));
    damaged
}

fn on_every_back_end(k: usize, r: usize, matrix: Matrix) -> Vec<Shards> {
    let code = Shards::with_matrix(k, r, matrix).unwrap();
    Backend::available().map(|backend| code.on(backend)).collect()
}

/// A code of up to `most` shards on some back end, with a length that it takes. Small counts are
/// as likely as large ones.
fn any_code(rng: &mut Rng, matrix: Matrix, most: usize) -> (Shards, usize) {
    let mut count = |most: usize| {
        let bound = (most >> rng.random_range(0..4)).max(1);
        rng.random_range(1..=bound)
    };
    let first = count(most - 1);
    let second = count(most - first);
    let (k, r) = if rng.random() { (first, second) } else { (second, first) };
    let backends: Vec<Backend> = Backend::available().collect();
    let backend = backends[rng.random_range(0..backends.len())];
    let len = rng.random_range(1..100) * if matrix == Matrix::Leopard16 { 2 } else { 1 };
    (Shards::with_matrix(k, r, matrix).unwrap().on(backend), len)
}
