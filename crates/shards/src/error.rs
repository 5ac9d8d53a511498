//! The one error type of this crate.

use cyclotome_codes::shards::CountError;

/// Why a call did nothing. No shard was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum Error {
    #[error(transparent)]
    Counts(#[from] CountError),
    #[error("the code takes {expected} {kind}, but the count given is {found}")]
    #[non_exhaustive]
    ShardCount { kind: &'static str, found: usize, expected: usize },
    #[error(
        "shard {shard} has length {found}, but those before it have length {expected}; \
         every shard must be of equal length, even one that is to be written"
    )]
    #[non_exhaustive]
    UnequalLengths { shard: usize, found: usize, expected: usize },
    #[error("the shards have the odd length {len}, but Leopard16 needs an even one")]
    #[non_exhaustive]
    OddLength { len: usize },
    #[error("the index {index} is out of range: the shards are numbered from 0 to {}", count - 1)]
    #[non_exhaustive]
    Index { index: usize, count: usize },
    #[error("too many shards are lost: {lost}, and the code can repair at most {most}")]
    #[non_exhaustive]
    TooManyLost { lost: usize, most: usize },
    #[error(
        "too many shards are wrong to correct: with {lost} lost, the code can find at most {most}"
    )]
    #[non_exhaustive]
    Uncorrectable { lost: usize, most: usize },
}
