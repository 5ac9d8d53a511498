//! One matrix's kernel: its search, its saved matrix and plan, and its source.

use super::catalog::{self, Catalog, MatrixEntry};
use super::{history::History, index};
use crate::checkout::{Checkout, Wanted};
use anyhow::{Context, Result};
use cyclotome_circuit::slp;
use cyclotome_cli::compiler::{generate::Gen, matrix::MatrixRequest};
use cyclotome_cli::{args::spelled, summary::Summary, watch};
use cyclotome_codegen::{Label, Matrix, MatrixKernel, MatrixProduct};

/// Searches, and replaces any kernel of that name for the same matrix.
pub fn add(checkout: &Checkout, options: &Gen) -> Result<()> {
    let search = options.search.search()?;
    let request = MatrixRequest::new(options)?;
    let name = &options.output.name.clone().unwrap_or_else(|| request.matrix.name());
    catalog::check_name(name)?;
    check_is_free(checkout, &Catalog::load(checkout)?, name, &request.matrix)?;
    let kernel = watch::search(&search, name, |search| request.find_kernel(search))?;

    let _lock = checkout.lock();
    let mut catalog = Catalog::load(checkout)?;
    check_is_free(checkout, &catalog, name, &request.matrix)?;
    let named = spelled("name", options.output.name.as_ref());
    let entry = MatrixEntry {
        name: name.to_owned(),
        poly: request.matrix.field().poly(),
        shards: request.matrix.shards().map(|shape| [shape.k(), shape.r()]),
        history: History::new(options, format!("cargo xtask {}{named}", request.command))?,
    };
    checkout.write(&files(&entry, &kernel)?)?;
    catalog.insert_matrix(entry);
    checkout.write(&index::files(checkout, &catalog)?)?;

    let mut summary = Summary::of_matrix_kernel(name, &kernel, &search);
    summary.line(format!("  wrote generated/src/{name}.rs, behind the feature `{name}`"));
    options.output.report(&summary)
}

fn check_is_free(
    checkout: &Checkout,
    catalog: &Catalog,
    name: &str,
    matrix: &Matrix,
) -> Result<()> {
    let is_same = |entry: &MatrixEntry| {
        entry.name == name && entry.matrix(checkout).is_ok_and(|saved| saved == *matrix)
    };
    if catalog.matrices.iter().any(is_same) { Ok(()) } else { catalog.check_is_unused(name) }
}

/// Reads a kernel's matrix and plan, and proves the one against the other.
pub fn load(checkout: &Checkout, entry: &MatrixEntry) -> Result<MatrixKernel> {
    let (matrix, plan) = (entry.matrix(checkout)?, catalog::Paths::of(&entry.name).plan);
    let prove = || {
        let programs = slp::parse(&checkout.read(&plan)?)?;
        anyhow::Ok(MatrixKernel::new(MatrixProduct::from_program(matrix, &programs[0])?)?)
    };
    prove().with_context(|| format!("the plan {plan} is refused"))
}

/// A kernel's matrix and plan, and then its source. Shards need no file for their matrix.
pub fn files(entry: &MatrixEntry, kernel: &MatrixKernel) -> Result<Vec<Wanted>> {
    let paths = catalog::Paths::of(&entry.name);
    let mut label = Label::default();
    (label.name, label.command) = (Some(entry.name.clone()), Some(entry.history.command.clone()));
    let matrix = Wanted { path: paths.matrix, text: kernel.product().matrix().to_string() };
    let mut files = Vec::from_iter(entry.shards.is_none().then_some(matrix));
    files.extend([
        Wanted { path: paths.plan, text: entry.history.recorded_in(&kernel.product().to_slp()) },
        Wanted { path: paths.source, text: kernel.to_rust_on(&label, catalog::RUNTIME)? },
    ]);
    Ok(files)
}
