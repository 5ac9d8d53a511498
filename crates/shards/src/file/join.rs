//! From shard files to the file.
//!
//! Damage is left out a block at a time, so each stripe needs only k good blocks of its own.

use super::choice;
use super::format::{Header, Identity, Set, Stripe};
use super::source::{Fault, Source};
use crate::{Plan, geometry::Geometry, subset::all_but};
use alloc::{vec, vec::Vec};
use cyclotome_codes::shards::Shape;
use cyclotome_simd::Backend;
use std::collections::BTreeMap;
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
        let candidates = choice::candidates(self.sources.iter().map(|source| source.header));
        let chosen = choice::best(&candidates).ok_or(JoinError::NoShards)?;
        let rival =
            candidates.iter().find(|other| other.set.file != chosen.set.file && other.is_enough());
        if let Some(rival) = rival.filter(|_| chosen.is_enough()) {
            return Err(JoinError::Ambiguous([chosen.first_file, rival.first_file]));
        }

        let mut first_of_index = BTreeMap::new();
        for (file, source) in self.sources.iter_mut().enumerate() {
            let Some(Header { set, index }) = source.header else { continue };
            if set != chosen.set {
                let is_enough =
                    candidates.iter().any(|other| other.set == set && other.is_enough());
                source.leave_out(Fault::Foreign {
                    set,
                    is_same_file: set.file == chosen.set.file,
                    is_enough,
                });
                continue;
            }
            let first = *first_of_index.entry(index).or_insert(file);
            if first != file {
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
        let k = set.shape.k();
        let geometry = Geometry::new(set.shape, Backend::active());
        let mut records = set.records();
        let mut sources: Vec<usize> = (0..k).collect();
        let mut plan = plan_data(&geometry, &sources);
        let (mut hasher, mut offset) = (XxHash3_128::new(), 0);

        let mut stripes = set.stripes();
        while let Some(stripe) = stripes.next() {
            let mut good = self.read_stripe(stripe, &mut records);
            if good.len() < k {
                self.read_rest(stripes, &mut records);
                return Err(JoinError::TooFewBlocks {
                    shape: set.shape,
                    found: good.len(),
                    offset,
                }
                .into());
            }
            good.truncate(k);
            if good != sources {
                plan = plan_data(&geometry, &good);
                sources = good;
            }

            let mut blocks = stripe.blocks(&mut records);
            plan.repair(&mut blocks).expect("the blocks are the code's");
            for (shard, block) in blocks[..k].iter().enumerate() {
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

    /// Reads on after a failure, so that all the damage is named.
    fn read_rest(&mut self, stripes: impl Iterator<Item = Stripe>, records: &mut [Vec<u8>]) {
        for stripe in stripes {
            if !self.sources.iter().any(Source::is_open) {
                break;
            }
            self.read_stripe(stripe, records);
        }
    }

    fn missing(&self, set: Set) -> Vec<usize> {
        let sound = self.sources.iter().filter(|source| source.is_sound());
        let indices: Vec<usize> = sound.filter_map(|source| Some(source.header?.index)).collect();
        all_but(set.shape.n(), &[&indices])
    }
}

/// The plan from k shards, in rising order, to the data shards that are not among them.
fn plan_data(geometry: &Geometry, sources: &[usize]) -> Plan {
    let shape = geometry.shape;
    let mut lost = all_but(shape.n(), &[sources]);
    lost.retain(|&shard| shard < shape.k());
    Plan { shape, schedule: geometry.interpolator(sources, &lost) }
}
