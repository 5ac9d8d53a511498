//! One module for each command.

pub mod check;
pub mod generate;
pub mod xor;

use anyhow::{Result, ensure};
use cyclotome_codegen::{Basis, Params, Stage};

fn check_fits_slp(stage: Stage, code: &Params) -> Result<()> {
    ensure!(
        stage != Stage::Syndromes || code.basis == Basis::Conventional,
        "a change of basis is no sum or product of symbols, so slp cannot hold it; \
         only rust, c and verilog can"
    );
    Ok(())
}
