//! Peers that time themselves in a program of their own. `CYCLOTOME_PYTHON` names a Python that has
//! galois, bchlib, reedsolo and our package, if `python3` does not. g++ finds NTL, by `CPATH` and `LIBRARY_PATH` if they are set.

use super::{Absent, Peer};
use cyclotome::{Backend, Field};
use std::io::Write;
use std::process::{Command, Stdio};

const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts");

pub fn galois(field: &Field, word: &[u64], expected: &[u64]) -> Result<Peer, Absent> {
    let mut python = python("galois_dft.py");
    ask("Python galois", python.env("NUMBA_NUM_THREADS", "1"), field, word, expected)
}

/// It is under the GPL, so it stays in a program of its own.
pub fn bchlib(question: &str) -> Result<Peer, Absent> {
    timed_by("bchlib_times.py", "bchlib", question)
}

/// A job for python_times.py, which says what the fields are.
#[derive(Clone)]
pub struct PythonCall<'a> {
    pub package: &'a str,
    pub code: &'a str,
    pub argument: &'a str,
    pub call: &'a str,
    pub inputs: Vec<&'a [u8]>,
    pub outputs: Vec<&'a [u8]>,
}

impl PythonCall<'_> {
    pub fn time(&self) -> Result<Peer, Absent> {
        let Self { package, code, argument, call, .. } = self;
        let hex = |bytes: &&[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        let [inputs, outputs]: [Vec<String>; 2] =
            [&self.inputs, &self.outputs].map(|pieces| pieces.iter().map(hex).collect());
        let job = serde_json::json!({
            "package": package, "code": code, "argument": argument, "call": call,
            "inputs": inputs, "outputs": outputs,
        });
        timed_by("python_times.py", package, &job.to_string())
    }
}

/// Runs a script that prints a version and a time, unless a result is wrong.
fn timed_by(script: &str, name: &str, question: &str) -> Result<Peer, Absent> {
    let answer =
        output_of(&mut python(script), question).ok_or(Absent::Missing(name.to_owned()))?;
    let (version, nanoseconds) = answer.trim().split_once(' ').expect("the results agree");
    Ok((format!("{name} {version}"), nanoseconds.parse().expect("a time")))
}

fn python(script: &str) -> Command {
    let mut python = Command::new(std::env::var_os("CYCLOTOME_PYTHON").unwrap_or("python3".into()));
    python.arg(format!("{SCRIPTS}/{script}"));
    python
}

/// `operands` are two of one length.
pub fn ntl(field: &Field, operands: &[u64], expected: &[u64]) -> Result<Peer, Absent> {
    let missing = || Absent::Missing("NTL".to_owned());
    let compiler = || {
        let mut compiler = Command::new("g++");
        compiler.args(["-O2", "-march=native", "-pthread", &format!("{SCRIPTS}/ntl_product.cpp")]);
        compiler
    };
    // Our complex FFTs use AVX wherever the CPU has it.
    let macros = output_of(compiler().args(["-E", "-dM"]), "").ok_or_else(missing)?;
    if Backend::named("avx2").is_ok() && !macros.contains("#define NTL_HAVE_AVX2") {
        return Err(Absent::Refused(
            "this NTL has no AVX2; name a build for this CPU in CPATH and LIBRARY_PATH".to_owned(),
        ));
    }
    let folder = tempfile::tempdir().map_err(|_| missing())?;
    let program = folder.path().join("ntl_product");
    output_of(compiler().args(["-lntl", "-lgmp", "-o"]).arg(&program), "").ok_or_else(missing)?;
    let numbers = [&[operands.len() as u64 / 2], operands].concat();
    ask("NTL", &mut Command::new(program), field, &numbers, expected)
}

fn ask(
    name: &str,
    program: &mut Command,
    field: &Field,
    numbers: &[u64],
    expected: &[u64],
) -> Result<Peer, Absent> {
    let numbers: String = numbers.iter().map(|number| format!(" {number}")).collect();
    let question =
        format!("{} {} {}{numbers}", field.characteristic(), field.degree(), field.poly());
    let answer = output_of(program, &question).ok_or(Absent::Missing(name.to_owned()))?;

    let mut words = answer.split_whitespace();
    let version = words.next().expect("a version");
    let nanoseconds = words.next().and_then(|word| word.parse().ok()).expect("a time");
    assert!(
        words.map(str::parse).eq(expected.iter().copied().map(Ok::<u64, _>)),
        "{name} disagrees"
    );
    Ok((format!("{name} {version}"), nanoseconds))
}

/// What a program prints, if it succeeds.
fn output_of(program: &mut Command, input: &str) -> Option<String> {
    let mut child =
        program.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    _ = child.stdin.take()?.write_all(input.as_bytes());
    let output = child.wait_with_output().ok().filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()
}
