//! reed-solomon-simd. It takes shards by copying them, and leaves its results in its own memory.

use crate::job::{Answer, Job, Work, digest};
use crate::timing;
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};

pub fn time(job: Job) -> Answer {
    let Job { k, r, len, work } = job;
    job.with_shards(|shards| {
        let parity = reed_solomon_simd::encode(k, r, &shards[..k]).expect("equal shards");
        let nanoseconds = if work == Work::Encode {
            let mut encoder = ReedSolomonEncoder::new(k, r, len).expect("a code");
            timing::time(|| {
                shards[..k]
                    .iter()
                    .for_each(|shard| encoder.add_original_shard(shard).expect("room"));
                encoder.encode().expect("all the data");
            })
        } else {
            shards[k..]
                .iter_mut()
                .zip(&parity)
                .for_each(|(shard, bytes)| shard.copy_from_slice(bytes));
            time_repair(job, shards)
        };
        let digest = (k + r > 256).then(|| digest(parity.iter().map(Vec::as_slice)));
        Answer { name: "reed-solomon-simd 3.1.0".to_owned(), nanoseconds, digest }
    })
}

fn time_repair(job: Job, shards: &[&mut [u8]]) -> f64 {
    let mut decoder = ReedSolomonDecoder::new(job.k, job.r, job.len).expect("a code");
    let present =
        |lost: &Vec<usize>| (0..shards.len()).filter(|shard| !lost.contains(shard)).collect();
    let patterns: Vec<Vec<usize>> = job.losses().iter().map(present).collect();
    let mut turns = patterns.iter().cycle();
    timing::time(|| {
        for &shard in turns.next().expect("a cycle") {
            let added = match shard.checked_sub(job.k) {
                Some(index) => decoder.add_recovery_shard(index, &shards[shard]),
                None => decoder.add_original_shard(shard, &shards[shard]),
            };
            added.expect("a new shard");
        }
        decoder.decode().expect("enough shards");
    })
}
