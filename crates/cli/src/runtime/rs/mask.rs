//! The file of `--erasure-mask`, read in step with the input.

use anyhow::{Context, Result, ensure};
use cyclotome_cli::input::Input;
use std::io::{self, Read};

pub struct Mask {
    pub input: Input,
    /// The bytes that have been read.
    used: u64,
}

impl Mask {
    /// `symbols` is the input's length, if that is known.
    pub fn new(input: Input, symbols: Option<u64>) -> Result<Self> {
        let mask = Self { input, used: 0 };
        if let Some((len, symbols)) = mask.input.len.zip(symbols) {
            ensure!(len == symbols, mask.mismatch(len, &symbols.to_string()));
        }
        Ok(mask)
    }

    /// The flags of the next `count` symbols.
    pub fn read(&mut self, count: usize) -> Result<Vec<bool>> {
        let mut bytes = Vec::with_capacity(count);
        let read = self.input.bytes().take(count as u64).read_to_end(&mut bytes);
        self.used += read.with_context(|| format!("cannot read {}", self.input.name))? as u64;
        ensure!(bytes.len() == count, self.mismatch(self.used, "more"));
        Ok(bytes.into_iter().map(|byte| byte != 0).collect())
    }

    /// Checks that it ends with the input. It reads one byte, as a device may have no end.
    pub fn finish(&mut self) -> Result<()> {
        let rest = io::copy(&mut self.input.bytes().take(1), &mut io::sink());
        let rest = rest.with_context(|| format!("cannot read {}", self.input.name))?;
        let len = self.input.len.map_or(format!("more than {}", self.used), |len| len.to_string());
        ensure!(rest == 0, self.mismatch(len, &self.used.to_string()));
        Ok(())
    }

    fn mismatch(&self, len: impl std::fmt::Display, symbols: &str) -> String {
        format!(
            "the erasure mask {} has the wrong length: it has {len} bytes, and the input has \
             {symbols} symbols; it needs a byte for each, markers included",
            self.input.name
        )
    }
}
