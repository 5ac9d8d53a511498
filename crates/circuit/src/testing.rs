//! What the tests of several modules share.

use crate::BitMatrix;
use proptest::test_runner::{Config, RngSeed};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Random rows of any density, mixed with zero, repeated and single-one rows.
pub fn awkward_matrix(rows: usize, columns: usize, seed: u64) -> BitMatrix {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let density = rng.random_range(1..10);
    let mut matrix = BitMatrix::zero(rows, columns);
    for row in 0..rows {
        match rng.random_range(0..10) {
            0 => {}
            1 => matrix.set(row, rng.random_range(0..columns), true),
            2 => matrix.rows[row] = matrix.rows[rng.random_range(0..=row)].clone(),
            _ => (0..columns)
                .for_each(|column| matrix.set(row, column, rng.random_ratio(density, 10))),
        }
    }
    matrix
}
