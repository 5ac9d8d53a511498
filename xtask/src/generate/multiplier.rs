//! One Karatsuba kernel: its search, its saved plan and its source.

use super::catalog::{self, Catalog, MultiplierEntry};
use super::{history::History, index};
use crate::checkout::{Checkout, Wanted};
use anyhow::{Context, Result, ensure};
use cyclotome_cli::{compiler::generate::Gen, summary::Summary};
use cyclotome_codegen::{Label, Multiplier, Operands};

/// Searches, and keeps the result unless a saved plan is no worse.
pub fn add(checkout: &Checkout, options: &Gen, operands: Operands) -> Result<()> {
    ensure!(
        options.output.name.is_none(),
        "a multiplier in generated/ is named for what it multiplies; leave out --name"
    );
    let (found, command) = options.find_multiplier(operands)?;
    let (_lock, mut catalog) = (checkout.lock(), Catalog::load(checkout)?);
    let name = found.operands().name();
    let known =
        catalog.multipliers.iter().find(|entry| entry.name == name && options.search.cse.is_none());
    let saved = known.and_then(|entry| Some((entry.clone(), load(checkout, entry).ok()?)));
    let saved = saved.filter(|(_, saved)| saved.xors() <= found.xors());

    let is_kept = saved.is_some();
    let (entry, multiplier) = saved.unwrap_or((
        MultiplierEntry::new(
            found.operands(),
            History::new(options, format!("cargo xtask {command}"))?,
        ),
        found,
    ));
    checkout.write(&files(&entry, &multiplier)?)?;
    catalog.insert_multiplier(entry);
    checkout.write(&index::files(checkout, &catalog)?)?;

    let mut summary = Summary::of_multiplier(&multiplier);
    summary.field("kept", is_kept);
    summary.line(match is_kept {
        true => "  kept the saved plan, which is no worse".to_owned(),
        false => format!("  wrote generated/src/{name}.rs, behind the feature `karatsuba`"),
    });
    options.output.report(&summary)
}

/// Reads and proves a multiplier's plan.
pub fn load(checkout: &Checkout, entry: &MultiplierEntry) -> Result<Multiplier> {
    let plan = catalog::Paths::of(&entry.name).plan;
    Multiplier::from_slp(entry.operands()?, &checkout.read(&plan)?)
        .with_context(|| format!("the plan {plan} is refused"))
}

/// A multiplier's plan, and then its source.
pub fn files(entry: &MultiplierEntry, multiplier: &Multiplier) -> Result<[Wanted; 2]> {
    let catalog::Paths { source, plan, .. } = catalog::Paths::of(&entry.name);
    let mut label = Label::default();
    label.command = Some(entry.history.command.clone());
    Ok([
        Wanted { path: plan, text: entry.history.recorded_in(&multiplier.to_slp()) },
        Wanted { path: source, text: multiplier.to_rust_on(&label, catalog::RUNTIME)? },
    ])
}
