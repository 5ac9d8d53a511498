//! Shards, beside ISA-L and the Rust coders of coders/. A time is for one call.

mod coders;
mod job;

use crate::peers::{Peer, isal::Isal};
use crate::report::{Report, Target::Times, backends, has_gfni, is_active};
use crate::timing::time;
use coders::Coders;
use cyclotome::Backend;
use cyclotome::shards::{Matrix, Shards};
use job::{Job, Work, digest};

const LENS: [usize; 2] = [1 << 10, 1 << 16];

/// The work, the shapes, and the least ratios on AVX2 and with GFNI.
type Aim = (Work, &'static [[usize; 2]], [f64; 2]);

const AIMS: [Aim; 8] = [
    (Work::Encode, &[[10, 4], [17, 3], [20, 10]], [1.0, 1.0]),
    (Work::Encode, &[[32, 32]], [1.5, 1.1]),
    (Work::Encode, &[[64, 64], [128, 128]], [1.5, 3.5]),
    (Work::Encode, &[[200, 55], [342, 681]], [1.2, 2.5]),
    (Work::Encode, &[[63, 63], [50, 100], [224, 32], [400, 100]], [1.1, 1.1]),
    (Work::Repair, &[[10, 4]], [1.0, 1.0]),
    (Work::Repair, &[[64, 64], [128, 128]], [2.0, 1.5]),
    (Work::RepairAnew, &[[64, 64], [128, 128]], [4.0, 8.0]),
];

/// The shapes whose `correct` is set beside their encode.
const CORRECTED: [[usize; 2]; 3] = [[10, 4], [32, 32], [342, 681]];

pub fn run(report: &mut Report) {
    for backend in backends() {
        let isal = report.present(Isal::beside(backend.name()));
        let mut coders = report.present(Coders::beside(backend));
        for (work, shapes, targets) in AIMS {
            let lens = if work == Work::RepairAnew { &LENS[..1] } else { &LENS };
            for (&[k, r], &len) in
                shapes.iter().flat_map(|shape| lens.iter().map(move |len| (shape, len)))
            {
                let job = Job { k, r, len, work };
                let code = Shards::new(k, r).expect("a code").on(backend);
                let (ours, parity) = time_ours(&code, job);
                let of_coders = coders.iter_mut().flat_map(|coders| coders.time(job, parity));
                report
                    .add(&name(job), backend.name(), ours)
                    .beside(of_coders)
                    .beside(isal.as_ref().and_then(|isal| time_isal(isal, &code, job)))
                    .aiming_at(Times(targets[usize::from(has_gfni(backend))], ""))
                    .headline_if(is_active(backend) && work == Work::RepairAnew && k == 64);
            }
        }
        beside_ourselves(report, backend);
    }
}

fn name(job: Job) -> String {
    let Job { k, r, len, work } = job;
    let size = len >> 10;
    match work {
        Work::Encode => format!("encode {k}+{r}, {size} KB"),
        Work::Repair => format!("repair {r} of {k}+{r}, planned, {size} KB"),
        Work::RepairAnew => format!("repair {k}+{r} shards of {size} KB, new losses each call"),
    }
}

/// Our time, and the digest of our parity.
fn time_ours(code: &Shards, job: Job) -> (f64, u64) {
    job.with_shards(|shards| {
        let encode = |shards: &mut [&mut [u8]]| {
            let (data, parity) = shards.split_at_mut(job.k);
            code.encode(data, parity).expect("equal shards");
        };
        encode(shards);
        let whole = digest(shards.iter().map(|shard| &**shard));
        let losses = job.losses();
        let mut turns = losses.iter().cycle();
        let plan = code.plan(&losses[0]).expect("few losses");
        let nanoseconds = match job.work {
            Work::Encode => time(|| encode(shards)),
            Work::Repair => time(|| plan.repair(shards)),
            Work::RepairAnew => time(|| code.repair(shards, turns.next().expect("a cycle"))),
        };
        losses[0].iter().for_each(|&shard| shards[shard].fill(0));
        plan.repair(shards).expect("equal shards");
        assert_eq!(digest(shards.iter().map(|shard| &**shard)), whole);
        (nanoseconds, digest(shards[job.k..].iter().map(|shard| &**shard)))
    })
}

/// ISA-L's product with our own matrix, which it is not charged for finding.
fn time_isal(isal: &Isal, code: &Shards, job: Job) -> Option<Peer> {
    let Job { k, r, work, .. } = job;
    if code.matrix() == Matrix::Leopard16 || work == Work::RepairAnew {
        return None;
    }
    let (sources, targets) = if work == Work::Encode { (0..k, k..k + r) } else { (r..r + k, 0..r) };
    let plan = code.plan(&Vec::from_iter(targets.clone())).expect("few losses");
    let mut units = vec![vec![0; k]; k + r];
    sources.clone().enumerate().for_each(|(column, shard)| units[shard][column] = 1);
    plan.repair(&mut units).expect("equal shards");

    job.with_shards(|shards| {
        let [inputs, outputs] = shards.get_disjoint_mut([sources, targets.clone()]).expect("apart");
        let inputs = inputs.iter().map(|shard| &**shard).collect();
        let outputs = outputs.iter_mut().map(|shard| &mut **shard).collect();
        let (_, per_column) = isal.times_rows(&units[targets].concat(), inputs, outputs);
        let theirs = digest(shards.iter().map(|shard| &**shard));
        plan.repair(shards).expect("equal shards");
        assert_eq!(digest(shards.iter().map(|shard| &**shard)), theirs);
        Some((isal.name().to_owned(), per_column * job.len as f64))
    })
}

/// What the generated kernels gain, and what `correct` costs on shards that are whole.
fn beside_ourselves(report: &mut Report, backend: Backend) {
    for &([k, r], _) in cyclotome_generated::lookup::SHARDS {
        let job = Job { k, r, len: LENS[0], work: Work::Encode };
        let code = Shards::new(k, r).expect("a code");
        let general =
            ("our general path".to_owned(), time_ours(&code.without_kernel(backend), job).0);
        report
            .add(
                &format!("the kernel for {k}+{r}, 1 KB"),
                backend.name(),
                time_ours(&code.on(backend), job).0,
            )
            .beside([general])
            .aiming_at(Times(1.0, ""));
    }
    for ([k, r], len) in CORRECTED.into_iter().flat_map(|shape| LENS.map(|len| (shape, len))) {
        let job = Job { k, r, len, work: Work::Encode };
        let code = Shards::new(k, r).expect("a code").on(backend);
        let ours = job.with_shards(|shards| {
            code.repair(shards, &Vec::from_iter(k..k + r)).expect("equal shards");
            time(|| assert_eq!(code.correct(shards, &[]), Ok(Vec::new())))
        });
        report
            .add(&format!("`correct` on {k}+{r} undamaged, {} KB", len >> 10), backend.name(), ours)
            .beside([("our encode".to_owned(), time_ours(&code, job).0)])
            .aiming_at(Times(1.0 / 1.5, ""));
    }
}

#[test]
#[ignore = "needs ISA-L"]
fn the_cauchy_matrix_has_the_bytes_of_isa_l() {
    let isal = Isal::beside("portable").unwrap();
    for [k, r] in [[1, 1], [10, 4], [17, 3], [63, 63], [200, 55], [32, 224]] {
        let job = Job { k, r, len: 321, work: Work::Encode };
        let data: Vec<Vec<u8>> =
            job.with_shards(|all| all[..k].iter().map(|shard| shard.to_vec()).collect());
        let mut parity = vec![vec![0; job.len]; r];
        Shards::with_matrix(k, r, Matrix::Cauchy).unwrap().encode(&data, &mut parity).unwrap();
        // It panics if its product differs.
        isal.times_slices(&Isal::cauchy_matrix(k, r), &data, &parity);
    }
}
