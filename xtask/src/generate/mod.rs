//! `cargo xtask gen`: searches, saves plans, and emits generated/ from them.

mod butterflies;
pub mod catalog;
mod history;
mod index;
mod matrix;
mod multiplier;
pub mod transform;

use crate::checkout::{Checkout, Wanted};
use anyhow::{Result, bail};
use catalog::{Catalog, Paths};
use cyclotome_cli::args::Emit;
use cyclotome_cli::compiler::generate::Gen;
use cyclotome_cli::{exit::Status, message::say};

/// Add a kernel to generated/. With --emit or -o, do what `cyclotome gen` does instead
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo xtask gen --len 255
  cargo xtask gen --shards 12+4
  cargo xtask gen --check
  cargo xtask gen    (emits everything again from the saved plans)")]
pub struct Task {
    /// Prove every saved plan, and fail if any generated file differs
    #[arg(long, exclusive = true)]
    check: bool,
    /// Take this kernel out of generated/
    #[arg(long, value_name = "NAME", exclusive = true)]
    remove: Option<String>,
    #[command(flatten)]
    options: Gen,
}

impl Task {
    pub fn run(&self, checkout: &Checkout) -> Result<Status> {
        let Self { check, remove, options } = self;
        if options.output.emit.is_some() || options.output.output.is_some() {
            return options.run();
        }
        options.output.checked(Emit::Rust)?;
        match remove {
            _ if *check => return check_all(checkout),
            _ if options.stage.is_some() || options.crc.is_some() => {
                bail!("a code's stage or a CRC does not go into generated/; give --emit or -o")
            }
            Some(name) => remove_one(checkout, name)?,
            None if std::env::args_os().len() == 2 => emit_all(checkout)?,
            None => match options.operands()? {
                Some(operands) => multiplier::add(checkout, options, operands)?,
                None if options.is_for_a_matrix() => matrix::add(checkout, options)?,
                None => {
                    transform::add(checkout, options).map_err(|error| options.explained(error))?
                }
            },
        }
        Ok(Status::Done)
    }
}

/// Every file that the saved plans and the catalog give, in the order to write them.
fn all_files(checkout: &Checkout) -> Result<Vec<Wanted>> {
    let catalog = Catalog::load(checkout)?;
    let mut files = vec![butterflies::file()?];
    for entry in &catalog.kernels {
        files.extend(transform::files(entry, &transform::load(checkout, entry)?)?);
    }
    for entry in &catalog.matrices {
        files.extend(matrix::files(entry, &matrix::load(checkout, entry)?)?);
    }
    for entry in &catalog.multipliers {
        files.extend(multiplier::files(entry, &multiplier::load(checkout, entry)?)?);
    }
    files.extend(index::files(checkout, &catalog)?);
    Ok(files)
}

fn emit_all(checkout: &Checkout) -> Result<()> {
    let _lock = checkout.lock();
    checkout.write(&all_files(checkout)?)?;
    say("generated/ is emitted from its saved plans. To add a kernel, give --len.");
    Ok(())
}

fn check_all(checkout: &Checkout) -> Result<Status> {
    let faults: Vec<String> = match all_files(checkout) {
        Err(error) => vec![format!("{error:#}")],
        Ok(files) => {
            let stale = files.iter().filter(|file| !checkout.has(file));
            let present = ["generated/src", "generated/plans"]
                .into_iter()
                .flat_map(|folder| checkout.list(folder));
            let stray = present.filter(|path| files.iter().all(|file| file.path != *path));
            stale
                .map(|file| {
                    format!("{} is not what the generator writes; run `cargo xtask gen`", file.path)
                })
                .chain(stray.map(|path| format!("{path} belongs to no kernel; delete it")))
                .collect()
        }
    };
    if faults.is_empty() {
        say("Every plan is proved, and generated/ is what they give.");
        return Ok(Status::Done);
    }
    faults.iter().for_each(say);
    Ok(Status::Failed)
}

fn remove_one(checkout: &Checkout, name: &str) -> Result<()> {
    let _lock = checkout.lock();
    let mut catalog = Catalog::load(checkout)?;
    catalog.remove(name)?;
    checkout.write(index::files(checkout, &catalog)?.iter().rev())?;
    let Paths { source, plan, codelets, matrix } = Paths::of(name);
    [source, plan, codelets, matrix].iter().try_for_each(|path| checkout.remove(path))
}
