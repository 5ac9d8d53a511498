//! The commands of the compiler, which xtask shares: one module for each.

pub mod check;
mod codec;
pub mod generate;
pub mod matrix;
pub mod xor;

use anyhow::{Result, ensure};
use cyclotome_codegen::{Basis, BitMatrix, Crc, Params, Stage};

fn check_fits_slp(stage: Stage, code: &Params) -> Result<()> {
    ensure!(
        stage != Stage::Syndromes || code.basis == Basis::Conventional,
        "a change of basis is no sum or product of symbols, so slp cannot hold it; \
         only rust, c and verilog can"
    );
    Ok(())
}

/// A line for each CRC of the catalogue.
fn list_of_crcs() -> String {
    let line = |crc: &Crc| format!("{:<26}{crc}\n", crc.name().unwrap_or_default());
    Crc::catalogue().iter().map(line).collect()
}

/// One circuit serves a file that repeats one matrix, as some of PLinOpt's do.
fn drop_repeats(matrices: &mut Vec<BitMatrix>, circuits: usize) {
    if circuits == 1 && matrices.windows(2).all(|pair| pair[0] == pair[1]) {
        matrices.truncate(1);
    }
}
