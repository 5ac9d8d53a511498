//! A job on shards, as both this program and the one in coders/ know it.

use crate::timing::rng;
use rand::{RngExt, seq::SliceRandom};
use serde::{Deserialize, Serialize};
use std::hash::{DefaultHasher, Hasher};

/// More patterns of losses than any peer keeps plans for.
const PATTERNS: usize = 100;

/// Shards lie as glibc's allocator places them: aligned to this, and with this much between them.
const GAP: usize = 16;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Job {
    pub k: usize,
    pub r: usize,
    /// The bytes in a shard.
    pub len: usize,
    pub work: Work,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Work {
    Encode,
    /// The first r shards are lost, and that is planned for.
    Repair,
    /// Each call has lost r other shards, chosen at random.
    RepairAnew,
}

/// A peer's time, and the [`digest`] of its parity if that should be ours.
#[derive(Serialize, Deserialize)]
pub struct Answer {
    pub name: String,
    pub nanoseconds: f64,
    pub digest: Option<u64>,
}

impl Job {
    /// Calls `body` on all the shards, which are random.
    pub fn with_shards<T>(self, body: impl FnOnce(&mut [&mut [u8]]) -> T) -> T {
        let (count, stride) = (self.k + self.r, self.len + GAP);
        let mut memory = vec![0; count * stride + 4096];
        let start = memory.as_ptr().align_offset(4096);
        rng().fill(&mut memory[start..][..count * stride]);
        let rows = memory[start..].chunks_exact_mut(stride).take(count);
        body(&mut rows.map(|row| &mut row[GAP..]).collect::<Vec<_>>())
    }

    /// The losses of each call in turn, each in rising order.
    pub fn losses(self) -> Vec<Vec<usize>> {
        let mut rng = rng();
        let at_random = |_| {
            let mut shards: Vec<usize> = (0..self.k + self.r).collect();
            shards.shuffle(&mut rng);
            shards.truncate(self.r);
            shards.sort_unstable();
            shards
        };
        match self.work {
            Work::RepairAnew => (0..PATTERNS).map(at_random).collect(),
            _ => vec![(0..self.r).collect()],
        }
    }
}

pub fn digest<'a>(shards: impl IntoIterator<Item = &'a [u8]>) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(&shards.into_iter().collect::<Vec<_>>().concat());
    hasher.finish()
}
