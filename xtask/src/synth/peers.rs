//! Our modules beside what an engineer would otherwise use, through the same flow.

use super::ice40::Synthesised;
use super::tools::Workbench;
use crate::page;
use anyhow::Result;
use cyclotome_codegen::{BitMatrix, Blueprint, Label, Params, Search, presets};
use rayon::prelude::*;
use std::fmt::Write;

pub fn table() -> Result<String> {
    let crc = Blueprint::crc(&"crc-32".parse()?, 64, false)?;
    let encoder = Blueprint::encoder(&presets::G709, 8)?;
    let searched = |blueprint: &Blueprint| {
        blueprint.clone().search(&Search::default())?.to_verilog(&Label::default())
    };
    let plain = |blueprint: &Blueprint| {
        blueprint.clone().with_plain_matrices()?.to_verilog(&Label::default())
    };
    let crcgen = Workbench::new()?.run("crcgen", &["-a", "CRC-32", "-b", "64", "-m"])?;

    let (crc_job, encoder_job) = ("CRC-32, 64 bits, `--no-keep`", "G.709 encoder, P = 8");
    let designs = [
        (crc_job, "ours", searched(&crc)?),
        ("", "ours, with a plain network", plain(&crc)?),
        ("", "PyPI's crcgen, with no registers", crcgen),
        (encoder_job, "ours", searched(&encoder)?),
        ("", "ours, with a plain network", plain(&encoder)?),
        ("", "the plain matrix, with no registers", sums(&next_remainder(&presets::G709, 8)?)),
    ];
    let row = |(job, design, verilog): (&str, &str, String)| {
        let Synthesised { luts, levels, .. } = Synthesised::new(&verilog)?;
        Ok(vec![job.to_owned(), design.to_owned(), luts.to_string(), levels.to_string()])
    };
    let rows = designs.into_par_iter().map(row).collect::<Result<Vec<_>>>()?;
    Ok(page::table(&["job", "design", "LUTs", "levels"], &rows))
}

/// From a remainder and a beat to the next remainder, as a shift register that is unrolled gives it.
fn next_remainder(code: &Params, symbols: usize) -> Result<BitMatrix> {
    let (field, parity) = (code.check()?, code.parity());
    // Polynomials have their highest coefficient first.
    let mut generator = vec![1];
    for j in 0..parity as u64 {
        let root = field.pow(code.root(field), u64::from(code.fcr) + j);
        generator.push(0);
        (1..generator.len()).rev().for_each(|i| generator[i] ^= field.mul(generator[i - 1], root));
    }
    let image = |column: usize| {
        let mut remainder: Vec<u16> = (0..parity).map(|row| (row == column).into()).collect();
        for lane in 0..symbols {
            let feedback = remainder.remove(0) ^ u16::from(parity + lane == column);
            remainder.push(0);
            let taps = remainder.iter_mut().zip(&generator[1..]);
            taps.for_each(|(cell, &tap)| *cell ^= field.mul(feedback, tap));
        }
        remainder
    };
    let images: Vec<Vec<u16>> = (0..parity + symbols).map(image).collect();
    Ok(BitMatrix::from_elements(field, parity, images.len(), |row, column| images[column][row]))
}

/// A module with one XOR reduction for each output.
fn sums(matrix: &BitMatrix) -> String {
    let (x_top, y_top) = (matrix.column_count() - 1, matrix.row_count() - 1);
    let mut module = format!("module plain (input [{x_top}:0] x, output [{y_top}:0] y);\n");
    for row in 0..matrix.row_count() {
        let terms: Vec<String> = matrix.ones(row).map(|column| format!("x[{column}]")).collect();
        _ = writeln!(module, "  assign y[{row}] = ^{{{}}};", terms.join(", "));
    }
    module + "endmodule\n"
}
