//! Other programs, run in a folder that is then removed.

use anyhow::{Context, Result, ensure};
use std::fs;
use std::process::{Command, Output};

pub struct Workbench(tempfile::TempDir);

impl Workbench {
    pub fn new() -> Result<Self> {
        Ok(Self(tempfile::tempdir()?))
    }

    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.0.path().join(name), text)?)
    }

    pub fn read(&self, name: &str) -> Result<String> {
        fs::read_to_string(self.0.path().join(name))
            .with_context(|| format!("no {name} was written"))
    }

    /// All that a program prints. It must succeed.
    pub fn run(&self, program: &str, arguments: &[&str]) -> Result<String> {
        let (has_succeeded, printed) = self.attempt(program, arguments)?;
        ensure!(has_succeeded, "{program} failed:\n{printed}");
        Ok(printed)
    }

    /// Whether a program succeeds, and all that it prints.
    pub fn attempt(&self, program: &str, arguments: &[&str]) -> Result<(bool, String)> {
        let ran = Command::new(program).args(arguments).current_dir(self.0.path()).output();
        let Output { status, stdout, stderr } =
            ran.with_context(|| format!("cannot run {program}"))?;
        Ok((status.success(), String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned()))
    }
}

/// The word that follows `before` in a program's output.
pub fn word_after<'a>(printed: &'a str, before: &str) -> Result<&'a str> {
    let (_, rest) =
        printed.rsplit_once(before).with_context(|| format!("no `{before}` was printed"))?;
    Ok(rest.split([' ', '\n', ')', '-']).next().unwrap_or_default())
}
