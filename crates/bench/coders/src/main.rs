//! Times the Rust erasure coders, on the instructions of the back end that its argument names.
//!
//! It is a program of its own because a process finds its CPU's features only once. It prints a line
//! when it is ready, and then a line of answers for each line that has a job.

#[cfg(all(feature = "additive", target_arch = "x86_64"))]
mod additive;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod disguise;
#[path = "../../src/shards/job.rs"]
mod job;
mod leopard;
mod tape;
#[allow(dead_code, reason = "the benchmark uses the rest")]
#[path = "../../src/timing.rs"]
mod timing;

use job::{Answer, Job};

fn main() {
    let backend = std::env::args().nth(1).expect("a back end");
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    if backend == "avx2" {
        disguise::as_avx2();
    }
    #[cfg(target_arch = "x86_64")]
    assert!(is_x86_feature_detected!("gfni") == matches!(&*backend, "gfni" | "avx512"));
    println!("ready for {backend}");

    for line in std::io::stdin().lines() {
        let job: Job = serde_json::from_str(&line.expect("a line")).expect("a job");
        let answers: Vec<Answer> = [tape::time(job), leopard::time(job)].into();
        #[cfg(all(feature = "additive", target_arch = "x86_64"))]
        let answers: Vec<Answer> =
            answers.into_iter().chain(additive::time(job, &backend)).collect();
        println!("{}", serde_json::to_string(&answers).expect("answers are data"));
    }
}
