//! The `cyclotome` command, as a user's shell runs it.

#![cfg(unix)]

mod bch;
mod c;
mod c_codec;
mod captures;
mod channel;
mod crc;
mod dft;
mod files;
mod generate;
mod layouts;
mod manual;
mod matrix;
mod messages;
mod output;
mod rs;
mod shards;
mod signals;
mod stages;
mod streaming;
mod verilog;
mod xor;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const BINARY: &str = env!("CARGO_BIN_EXE_cyclotome");

/// Chen and Yan's example, which takes six additions.
const MATRIX: &str = "1 0 1 1 1\n1 1 1 1 1\n1 1 0 1 1\n0 1 1 1 0\n";
const MIX_COLUMNS: &str = "2 3 1 1\n1 2 3 1\n1 1 2 3\n3 1 1 2\n";

/// A temporary folder to run commands in. It starts with matrix.txt, mds.txt and data.bin.
struct Shell(tempfile::TempDir);

struct Ran {
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        shell.write("matrix.txt", MATRIX);
        shell.write("mds.txt", MIX_COLUMNS);
        shell.write("data.bin", bytes(5000));
        shell
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The names in the folder, hidden ones too.
    fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[track_caller]
    fn exits(&self, code: i32, script: &str) -> Ran {
        let folder = Path::new(BINARY).parent().unwrap().display();
        let mut bash = Command::new("bash");
        bash.args(["-eo", "pipefail", "-c", script]).current_dir(self.0.path());
        let output =
            bash.env("PATH", format!("{folder}:{}", env::var("PATH").unwrap())).output().unwrap();
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert_eq!(output.status.code(), Some(code), "{script}\n{err}\n{out:.2000}");
        Ran { out, err }
    }

    #[track_caller]
    fn run(&self, script: &str) -> Ran {
        self.exits(0, script)
    }

    #[track_caller]
    fn json(&self, script: &str) -> serde_json::Value {
        serde_json::from_str(&self.run(&format!("{script} --json")).out).unwrap()
    }

    /// Bad input: exit code 2, no result, and a message with `cause` in it.
    #[track_caller]
    fn refuses(&self, script: &str, cause: &str) {
        let Ran { out, err } = self.exits(2, script);
        assert!(out.is_empty() && err.contains(cause), "{script}\n{err}");
    }
}

/// The same scrambled bytes each time.
fn bytes(len: usize) -> Vec<u8> {
    (0..len as u64)
        .map(|at| (at.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_mul(at + 7) >> 56) as u8)
        .collect()
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}
