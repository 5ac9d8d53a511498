//! From shard files to the file.
//!
//! Damage is left out a block at a time, so each stripe needs only k good blocks of its own.

use super::format::{Identity, Set, Stripe};
use super::source::{Fault, Source};
use crate::Shards;
use alloc::{vec, vec::Vec};
use cyclotome_codes::shards::Shape;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use twox_hash::XxHash3_128;

/// Why there is no file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum JoinError {
    #[error("too few shards are good: there are none")]
    NoShards,
    #[error("too few shards are good: {found}, and {} of the {} are needed", shape.k(), shape.n())]
    TooFewShards { shape: Shape, found: usize },
    #[error(
        "too few shards are good at byte {offset} of the file: {found}, and {} of the {} are needed",
        shape.k(), shape.n()
    )]
    TooFewBlocks { shape: Shape, found: usize, offset: u64 },
    /// It has the number of a file of each.
    #[error("there are enough shards for two different files")]
    Ambiguous([usize; 2]),
    #[error("every checksum matches, but the result does not have the hash that its shards name")]
    WrongHash,
}

/// A file that was rebuilt.
#[derive(Clone, Debug)]
pub struct Joined {
    /// What its shards had in common.
    pub set: Set,
    /// The indices of which no file was sound.
    pub missing: Vec<usize>,
}

/// Shard files, in any order. They are numbered from 0, as they were given.
pub struct Joiner<R> {
    sources: Vec<Source<R>>,
}

/// The files of one set.
struct Candidate {
    set: Set,
    first_file: usize,
    indices: BTreeSet<usize>,
}

impl Candidate {
    fn is_enough(&self) -> bool {
        self.indices.len() >= self.set.shape.k()
    }
}

impl<R: Read> Joiner<R> {
    /// Reads their headers.
    pub fn new(files: impl IntoIterator<Item = R>) -> Self {
        Self { sources: files.into_iter().map(Source::open).collect() }
    }

    /// What has been found wrong so far, with the number of each file.
    pub fn faults(&self) -> impl Iterator<Item = (usize, &Fault)> {
        let sources = self.sources.iter().enumerate();
        sources.flat_map(|(file, source)| source.faults.iter().map(move |fault| (file, fault)))
    }

    /// Chooses the set, and leaves out the files of any other.
    pub fn choose(&mut self) -> Result<Set, JoinError> {
        let candidates = self.candidates();
        let most = candidates.iter().max_by_key(|it| (it.indices.len(), it.is_enough()));
        let file = most.ok_or(JoinError::NoShards)?.set.file;
        // One file may have been split more than once.
        let (of_file, of_others): (Vec<_>, Vec<_>) =
            candidates.iter().partition(|it| it.set.file == file);
        let chosen = of_file.into_iter().max_by_key(|it| (it.is_enough(), it.indices.len()));
        let chosen = chosen.ok_or(JoinError::NoShards)?;
        if let Some(rival) = of_others.into_iter().find(|it| it.is_enough() && chosen.is_enough()) {
            return Err(JoinError::Ambiguous([chosen.first_file, rival.first_file]));
        }

        let mut first_of_index = BTreeMap::new();
        for (file, source) in self.sources.iter_mut().enumerate() {
            let Some(header) = source.header else { continue };
            if header.set != chosen.set {
                source.leave_out(Fault::Foreign(header.set));
            } else if let first = *first_of_index.entry(header.index).or_insert(file)
                && first != file
            {
                source.faults.push(Fault::Repeats(first));
            }
        }
        match chosen.is_enough() {
            true => Ok(chosen.set),
            false => Err(JoinError::TooFewShards {
                shape: chosen.set.shape,
                found: chosen.indices.len(),
            }),
        }
    }

    /// Gives the bytes of the file that [`Joiner::choose`] chose to `write`. They are known to be that
    /// file only once it succeeds.
    pub fn join<E: From<JoinError>>(
        &mut self,
        set: Set,
        mut write: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<Joined, E> {
        let (code, mut records) = (Shards::of(set.shape), set.records());
        let mut sources: Vec<usize> = (0..code.k()).collect();
        let mut plan = code.plan_data(&sources);
        let (mut hasher, mut offset) = (XxHash3_128::new(), 0);

        for stripe in set.stripes() {
            let mut good = self.read_stripe(stripe, &mut records);
            if good.len() < code.k() {
                return Err(JoinError::TooFewBlocks {
                    shape: set.shape,
                    found: good.len(),
                    offset,
                }
                .into());
            }
            good.truncate(code.k());
            if good != sources {
                plan = code.plan_data(&good);
                sources = good;
            }

            let mut blocks = stripe.blocks(&mut records);
            plan.repair(&mut blocks).expect("the blocks are the code's");
            for (shard, block) in blocks[..code.k()].iter().enumerate() {
                let bytes = &block[..stripe.data_in(shard)];
                hasher.write(bytes);
                write(bytes)?;
            }
            offset += stripe.data_len as u64;
        }
        self.sources.iter_mut().for_each(Source::close);
        if (Identity { len: offset, hash: hasher.finish_128() }) != set.file {
            return Err(JoinError::WrongHash.into());
        }
        Ok(Joined { set, missing: self.missing(set) })
    }

    /// Puts each good block in its shard's record, and returns those shards in rising order.
    fn read_stripe(&mut self, stripe: Stripe, records: &mut [Vec<u8>]) -> Vec<usize> {
        let mut spare = vec![0; records[0].len()];
        let mut good = Vec::new();
        for source in &mut self.sources {
            if let Some(index) = source.read_block(stripe, &mut spare) {
                std::mem::swap(&mut records[index], &mut spare);
                good.push(index);
            }
        }
        good.sort_unstable();
        good.dedup();
        good
    }

    /// Each set that has a file, in the order of those.
    fn candidates(&self) -> Vec<Candidate> {
        let mut candidates: Vec<Candidate> = Vec::new();
        for (file, source) in self.sources.iter().enumerate() {
            let Some(header) = source.header else { continue };
            match candidates.iter_mut().find(|it| it.set == header.set) {
                Some(known) => _ = known.indices.insert(header.index),
                None => candidates.push(Candidate {
                    set: header.set,
                    first_file: file,
                    indices: [header.index].into(),
                }),
            }
        }
        candidates
    }

    fn missing(&self, set: Set) -> Vec<usize> {
        let mut is_missing = vec![true; set.shape.n()];
        for header in self
            .sources
            .iter()
            .filter(|source| source.is_sound())
            .filter_map(|source| source.header)
        {
            is_missing[header.index] = false;
        }
        (0..set.shape.n()).filter(|&index| is_missing[index]).collect()
    }
}
