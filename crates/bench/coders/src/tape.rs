//! tape-reed-solomon. Past 256 shards it has a code of its own over GF(2^16).

use crate::job::{Answer, Job, Work, digest};
use crate::timing;
use tape_reed_solomon::{ReedSolomon, ReedSolomon16};

const NAME: &str = "tape-reed-solomon 0.2.4";

pub fn time(job: Job) -> Answer {
    let Job { k, r, work, .. } = job;
    job.with_shards(|shards| {
        if k + r > 256 {
            let code = ReedSolomon16::new(k, r).expect("a code");
            let nanoseconds = timing::time(|| code.encode(shards).expect("equal shards"));
            return Answer { name: NAME.to_owned(), nanoseconds, digest: None };
        }
        let code = ReedSolomon::new(k, r).expect("a code");
        code.encode(shards).expect("equal shards");
        let nanoseconds = match work {
            Work::Encode => timing::time(|| code.encode(shards).expect("equal shards")),
            _ => time_repair(&code, job, shards),
        };
        let parity = digest(shards[k..].iter().map(|shard| &**shard));
        Answer { name: NAME.to_owned(), nanoseconds, digest: Some(parity) }
    })
}

fn time_repair(code: &ReedSolomon, job: Job, shards: &mut [&mut [u8]]) -> f64 {
    let presence =
        |lost: &Vec<usize>| (0..shards.len()).map(|shard| !lost.contains(&shard)).collect();
    let patterns: Vec<Vec<bool>> = job.losses().iter().map(presence).collect();
    let plan = code.prepare_decode(&patterns[0]).expect("few losses");
    let mut marked: Vec<(&mut [u8], bool)> =
        shards.iter_mut().map(|shard| (&mut **shard, true)).collect();
    let mut turns = patterns.iter().cycle();
    timing::time(|| {
        let pattern = turns.next().expect("a cycle");
        marked.iter_mut().zip(pattern).for_each(|(shard, &is_present)| shard.1 = is_present);
        match job.work {
            Work::Repair => plan.reconstruct_data(&mut marked).expect("equal shards"),
            _ => code.reconstruct_data(&mut marked).expect("equal shards"),
        }
    })
}
