//! Lists of shards.

use alloc::{vec, vec::Vec};

/// The first `count` shards, less those of some lists, in rising order.
pub fn all_but(count: usize, lists: &[&[usize]]) -> Vec<usize> {
    let mut is_kept = vec![true; count];
    lists.iter().copied().flatten().for_each(|&shard| is_kept[shard] = false);
    // Losses fall at random, so a branch for each shard would be mispredicted.
    let (mut kept, mut len) = (vec![0; count + 1], 0);
    for (shard, is_kept) in is_kept.into_iter().enumerate() {
        kept[len] = shard;
        len += usize::from(is_kept);
    }
    kept.truncate(len);
    kept
}
