//! Peers that time themselves in a program of their own. `CYCLOTOME_PYTHON` names a Python that has
//! galois, if `python3` does not.

use crate::report::Peer;
use cyclotome::Field;
use std::io::Write;
use std::process::{Command, Stdio};

const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts");

pub fn galois(field: &Field, word: &[u64], expected: &[u64]) -> Option<Peer> {
    let mut python = Command::new(std::env::var_os("CYCLOTOME_PYTHON").unwrap_or("python3".into()));
    python.arg(format!("{SCRIPTS}/galois_dft.py")).env("NUMBA_NUM_THREADS", "1");
    ask("Python galois", &mut python, field, word, expected)
}

/// `operands` are two of one length.
pub fn ntl(field: &Field, operands: &[u64], expected: &[u64]) -> Option<Peer> {
    let folder = tempfile::tempdir().ok()?;
    let (program, source) =
        (folder.path().join("ntl_product"), format!("{SCRIPTS}/ntl_product.cpp"));
    // If this fails there is no program to ask, which is reported there.
    _ = Command::new("g++").args(["-O2", &source, "-lntl", "-o"]).arg(&program).output();
    let numbers = [&[operands.len() as u64 / 2], operands].concat();
    ask("the system's NTL", &mut Command::new(program), field, &numbers, expected)
}

fn ask(
    name: &str,
    program: &mut Command,
    field: &Field,
    numbers: &[u64],
    expected: &[u64],
) -> Option<Peer> {
    let mut run = || {
        let mut child = program
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .ok()?;
        let numbers: String = numbers.iter().map(|number| format!(" {number}")).collect();
        _ = write!(
            child.stdin.take()?,
            "{} {} {}{numbers}",
            field.characteristic(),
            field.degree(),
            field.poly()
        );
        String::from_utf8(
            child.wait_with_output().ok().filter(|output| output.status.success())?.stdout,
        )
        .ok()
    };
    let Some(answer) = run() else {
        eprintln!("{name} is not installed, so it is left out");
        return None;
    };
    let mut words = answer.split_whitespace();
    let peer = (format!("{name} {}", words.next()?), words.next()?.parse().ok()?);
    assert!(
        words.map(str::parse).eq(expected.iter().copied().map(Ok::<u64, _>)),
        "{name} disagrees"
    );
    Some(peer)
}
