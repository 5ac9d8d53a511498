//! Which split to rebuild, when the shards are of several.

use super::format::{Header, Identity, Set};
use alloc::vec::Vec;
use std::collections::BTreeSet;

/// The shards that were given of one set.
pub struct Candidate {
    pub set: Set,
    /// The number of the first file that has one.
    pub first_file: usize,
    pub indices: BTreeSet<usize>,
}

impl Candidate {
    pub fn is_enough(&self) -> bool {
        self.indices.len() >= self.set.shape.k()
    }
}

/// Each set that the files' headers name, in the order of those.
pub fn candidates(headers: impl Iterator<Item = Option<Header>>) -> Vec<Candidate> {
    let mut candidates: Vec<Candidate> = Vec::new();
    for (file, header) in headers.enumerate() {
        let Some(Header { set, index }) = header else { continue };
        match candidates.iter_mut().find(|candidate| candidate.set == set) {
            Some(known) => _ = known.indices.insert(index),
            None => candidates.push(Candidate { set, first_file: file, indices: [index].into() }),
        }
    }
    candidates
}

/// The best split of the file that has the most shards.
///
/// A stray shard of a 1+1 split is enough by itself, but it must not pass for a file that has too few.
pub fn best(candidates: &[Candidate]) -> Option<&Candidate> {
    let splits = |file: Identity| candidates.iter().filter(move |split| split.set.file == file);
    let shards = |file: Identity| splits(file).map(|split| split.indices.len()).sum::<usize>();
    candidates
        .iter()
        .max_by_key(|split| (shards(split.set.file), split.is_enough(), split.indices.len()))
}
