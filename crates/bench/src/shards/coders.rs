//! The program in coders/, which times the Rust peers. It takes a job on each line, and answers on one.

use super::job::{Answer, Job};
use crate::peers::{Absent, Peer};
use cyclotome::Backend;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

pub struct Coders {
    program: Child,
    answers: BufReader<ChildStdout>,
}

impl Coders {
    /// They are held to the instructions of our back end.
    pub fn beside(backend: Backend) -> Result<Self, Absent> {
        let refused = || {
            let name = backend.name();
            Absent::Refused(format!(
                "the Rust coders did not build, or cannot be held to {name} here"
            ))
        };
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["run", "--quiet", "--release", "--all-features"]);
        cargo.args(["--manifest-path", &format!("{FOLDER}/coders/Cargo.toml")]);
        cargo.args([
            "--target-dir",
            &format!("{FOLDER}/../../target/coders"),
            "--",
            backend.name(),
        ]);
        let mut program =
            cargo.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().map_err(|_| refused())?;
        let answers = BufReader::new(program.stdout.take().expect("a pipe"));
        let mut coders = Self { program, answers };
        if coders.line().is_empty() { Err(refused()) } else { Ok(coders) }
    }

    /// The time of each that can do the job. `parity` is the digest of ours.
    pub fn time(&mut self, job: Job, parity: u64) -> Vec<Peer> {
        let question = serde_json::to_string(&job).expect("a job is data");
        writeln!(self.program.stdin.as_mut().expect("a pipe"), "{question}")
            .expect("it is running");
        let answers: Vec<Answer> = serde_json::from_str(&self.line()).expect("it answers");
        for Answer { name, digest, .. } in &answers {
            assert!(digest.is_none_or(|digest| digest == parity), "{name} disagrees on {job:?}");
        }
        answers.into_iter().map(|answer| (answer.name, answer.nanoseconds)).collect()
    }

    fn line(&mut self) -> String {
        let mut line = String::new();
        _ = self.answers.read_line(&mut line);
        line
    }
}

impl Drop for Coders {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        _ = self.program.wait();
    }
}
