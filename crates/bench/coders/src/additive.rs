//! additive-fft-reed-solomon. Its shapes are fixed when it is compiled, and its shards lie back to back
//! in aligned memory. It gets the faster of its two bases, whose bytes are its own.

use crate::job::{Answer, Job, Work};
use crate::timing;
use additive_fft_reed_solomon::{Gf2p8_11d as Symbol, RsAvx2Cantor, RsGfniCantor};

macro_rules! time_shape {
    ($codec:ty, $job:expr) => {{
        let (codec, Job { k, r, len, work }) = (<$codec>::new(), $job);
        let [mut memory, mut scratch] = [(); 2].map(|()| vec![Symbol::from(1); (k + r) * len + 64]);
        let [shards, scratch] = [&mut memory, &mut scratch].map(|memory| {
            let start = memory.as_ptr().align_offset(64);
            &mut memory[start..][..(k + r) * len]
        });
        // Its parity comes first.
        let place = |&shard: &usize| ((shard + r) % (k + r)) as u8;
        let mut patterns: Vec<Vec<u8>> =
            $job.losses().iter().map(|lost| lost.iter().map(place).collect()).collect();
        patterns.iter_mut().for_each(|pattern| pattern.sort_unstable());
        let mut turns = patterns.iter().cycle();
        timing::time(|| {
            let (parity, data) = shards.split_at_mut(r * len);
            match work {
                Work::Encode => {
                    codec.encode_systematic_sharded(data, parity, &mut scratch[..r * len], len)
                }
                _ => assert!(codec.recover_erasures_sharded(
                    shards,
                    scratch,
                    len,
                    turns.next().expect("a cycle")
                )),
            }
        })
    }};
}

macro_rules! time_any_shape {
    ($codec:ident, $job:expr) => {
        match [$job.k, $job.r] {
            [32, 32] => time_shape!($codec<64, 32>, $job),
            [64, 64] => time_shape!($codec<128, 64>, $job),
            [128, 128] => time_shape!($codec<256, 128>, $job),
            [224, 32] => time_shape!($codec<256, 32>, $job),
            _ => return None,
        }
    };
}

pub fn time(job: Job, backend: &str) -> Option<Answer> {
    let nanoseconds = match backend {
        "avx512" => time_any_shape!(RsGfniCantor, job),
        "avx2" => time_any_shape!(RsAvx2Cantor, job),
        _ => return None,
    };
    Some(Answer { name: "additive-fft-reed-solomon 0.3.0".to_owned(), nanoseconds, digest: None })
}
