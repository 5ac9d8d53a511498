//! `cyclotome::shards`.

use crate::Plain;
use cyclotome::shards::{CountError, Error, Matrix, Plan, Shards};
use std::fmt::Debug;
use std::hash::Hash;

fn shards_type(
    it: &Shards,
    data: &[impl AsRef<[u8]>],
    shards: &mut [impl AsMut<[u8]>],
    lost: &[usize],
) {
    implements!(Shards: Plain, Debug);
    let _: fn(usize, usize) -> Result<Shards, Error> = Shards::new;
    let _: fn(usize, usize, Matrix) -> Result<Shards, Error> = Shards::with_matrix;
    let _: (usize, usize, Matrix) = (it.k(), it.r(), it.matrix());
    let _: Result<(), Error> = it.encode(data, shards);
    let _: Result<(), Error> = it.repair(shards, lost);
    let _: Result<Plan, Error> = it.plan(lost);
    let _: Result<Vec<usize>, Error> = it.correct(shards, lost);
}

fn plan_type(it: &Plan, shards: &mut [impl AsMut<[u8]>]) {
    implements!(Plan: Plain, Clone, Debug);
    let _: Result<(), Error> = it.repair(shards);
}

fn matrix_type() {
    implements!(Matrix: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Hash);
    let _ = [Matrix::Vandermonde, Matrix::Cauchy, Matrix::Leopard16];
}

fn error_types() {
    implements!(Error: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error, From<CountError>);
    variant!(Error::ShardCount { kind: &'static str, found: usize, expected: usize });
    variant!(Error::UnequalLengths { shard: usize, found: usize, expected: usize });
    variant!(Error::OddLength { len: usize });
    variant!(Error::Index { index: usize, count: usize });
    variant!(Error::TooManyLost { lost: usize, most: usize });
    variant!(Error::Uncorrectable { lost: usize, most: usize });

    implements!(CountError: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error);
    let _ = [CountError::NoData, CountError::NoParity].map(Error::Counts);
    variant!(CountError::TooMany { k: usize, r: usize, matrix: Matrix });
}
