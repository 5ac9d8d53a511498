//! The flash and the stack of generated C on a Cortex-M4.

use super::tools::Workbench;
use crate::page;
use anyhow::{Context, Result, ensure};
use cyclotome_codegen::{CFunction, Label, Optimize, Params, Role, Search, presets};

const GCC: &str = "arm-none-eabi-gcc";
const FLAGS: [&str; 4] = ["-mcpu=cortex-m4", "-mthumb", "-Os", "-ffreestanding"];

pub fn table() -> Result<String> {
    let mut rows = Vec::new();
    for (name, code, optimize) in [
        ("DVB", presets::DVB, Optimize::Size),
        ("CCSDS (255,223) dual", presets::CCSDS_255_223_DUAL, Optimize::Size),
        ("KP4", presets::KP4, Optimize::Size),
        ("DVB", presets::DVB, Optimize::Speed),
    ] {
        let mut row = vec![name.to_owned(), format!("`{}`", optimize.name())];
        for role in [Role::Encoder, Role::Decoder] {
            row.extend(measure(&code, role, optimize)?.map(|bytes| bytes.to_string()));
        }
        rows.push(row);
    }
    let heads = ["code", "`--optimize`", "encoder's flash", "stack", "decoder's flash", "stack"];
    let version = Workbench::new()?.run(GCC, &["-dumpversion"])?;
    let method = format!("In bytes, from {GCC} {} with `{}`.", version.trim(), FLAGS.join(" "));
    Ok(format!("{}\n{method}\n", page::table(&heads, &rows)))
}

/// The flash, and the frames of all its functions together. None recurs, so the stack takes no more.
fn measure(code: &Params, role: Role, optimize: Optimize) -> Result<[usize; 2]> {
    let function = CFunction::search(code, role, optimize, &Search::default())?;
    let workbench = Workbench::new()?;
    workbench.write("codec.c", &function.to_c(&Label::default())?)?;
    workbench.run(GCC, &[&FLAGS[..], &["-fstack-usage", "-c", "codec.c"]].concat())?;
    let undefined = workbench.run("arm-none-eabi-nm", &["--undefined-only", "codec.o"])?;
    ensure!(
        undefined.is_empty(),
        "{} calls a library, which is not counted:\n{undefined}",
        function.name()
    );

    let number = |line: &str, column: usize| -> Result<usize> {
        Ok(line.split('\t').nth(column).context("a column is missing")?.trim().parse()?)
    };
    let sizes = workbench.run("arm-none-eabi-size", &["codec.o"])?;
    let flash = number(sizes.lines().nth(1).context("no size was printed")?, 0)?;
    let stack =
        workbench.read("codec.su")?.lines().map(|line| number(line, 1)).sum::<Result<_>>()?;
    Ok([flash, stack])
}
