//! One transform's kernel: its search, its saved plans and its source.

use super::catalog::{self, Catalog, Entry, Paths};
use super::{history::History, index};
use crate::checkout::{Checkout, Wanted};
use anyhow::{Context, Result};
use cyclotome_circuit::slp;
use cyclotome_cli::args::{TransformArgs, spelled};
use cyclotome_cli::{compiler::generate::Gen, message::say, summary::Summary, watch};
use cyclotome_codegen::{
    BinaryStage, Budget, Cse, Design, Error, Fft, Form, Kernel, Label, Search, Transform,
    kernel_name,
};

/// Searches, and keeps the result unless a saved plan is no worse.
pub fn add(checkout: &Checkout, options: &Gen) -> Result<()> {
    let search = options.search.search()?;
    let request = options.request()?;
    let transform = &request.transform;
    let name = options.output.name.clone().unwrap_or_else(|| kernel_name(transform));
    catalog::check_name(&name)?;
    Catalog::load(checkout)?.find(&name, transform)?;
    let (found, baseline) = watch::search(&search, &name, |search| {
        let find = || request.find(options.form.unwrap_or_default(), search);
        let (found, baseline) = rayon::join(find, || by_algorithm_2(transform, search));
        anyhow::Ok((found?, baseline?))
    })?;
    let replaces = options.form.is_some()
        || options.binary_stage.is_some()
        || options.search.cse.is_some()
        || search.max_depth.is_some();
    let fft = match &baseline {
        Some(baseline) if !replaces && baseline.total_cost() < found.total_cost() => {
            baseline.clone()
        }
        _ => found,
    };

    let _lock = checkout.lock();
    let mut catalog = Catalog::load(checkout)?;
    let known = catalog.find(&name, transform)?.cloned();
    let saved = known.clone().filter(|_| !replaces).and_then(|entry| {
        let kernel = load(checkout, &entry)
            .inspect_err(|error| say(format_args!("{error:#}; replacing it")));
        Some((entry, kernel.ok().filter(|kernel| kernel.fft().total_cost() <= fft.total_cost())?))
    });

    let (is_kept, found) = (saved.is_some(), fft.total_cost());
    let (entry, kernel) = match saved {
        Some(saved) => saved,
        None => {
            let named = spelled("name", options.output.name.as_ref());
            let command = format!(
                "cargo xtask gen{}{}{named}",
                TransformArgs::spell(transform),
                options.spell()
            );
            let form =
                fft.form().map(|form| form.to_string()).or(known.and_then(|entry| entry.form));
            // Codelets are small, so a little of the effort does for them.
            let effort = if let Budget::Effort(effort) = search.budget {
                effort.div_ceil(10).min(10)
            } else {
                1
            };
            let history = History::new(options, command)?;
            (Entry::new(&name, transform, form, history), Kernel::with_effort(fft, effort)?)
        }
    };
    let mut summary =
        Summary::of_design(&name, &Design::from(kernel.fft()), Some(transform), &search);
    if let Some(baseline) = &baseline {
        summary.algorithm_2(baseline);
    }
    summary.field("form", entry.form.clone());
    summary.field("kept", is_kept);
    summary.line(match is_kept {
        true => {
            format!("  kept the saved plan, which is no worse than this search's total of {found}")
        }
        false => format!("  wrote generated/src/{name}.rs, behind the feature `{name}`"),
    });

    checkout.write(&files(&entry, &kernel)?)?;
    catalog.insert(entry);
    checkout.write(&index::files(checkout, &catalog)?)?;
    options.output.report(&summary)
}

/// Chen and Yan's pipeline, Algorithm 2 on P and on AQ, unless AQ is too large.
fn by_algorithm_2(transform: &Transform, search: &Search) -> Result<Option<Fft>, Error> {
    if transform.len() > BinaryStage::MAX_WHOLE_LEN {
        return Ok(None);
    }
    let mut brief = Search::default();
    brief.cse = Cse::Fast;
    brief.seed = search.seed;
    brief.budget =
        if search.budget == Budget::Effort(0) { search.budget } else { Budget::Effort(1) };
    let has_fewer_outputs = transform.outputs().len() < transform.inputs().len();
    let form = if has_fewer_outputs { Form::Scfft } else { Form::Dcfft };
    Fft::search_with(transform.clone(), form, BinaryStage::Whole, &brief).map(Some)
}

/// Reads and proves a kernel's plans.
pub fn load(checkout: &Checkout, entry: &Entry) -> Result<Kernel> {
    let Paths { plan, codelets, .. } = Paths::of(&entry.name);
    let read = |path: &str| anyhow::Ok(slp::parse(&checkout.read(path)?)?);
    let refused = |path: &str| format!("the plan {path} is refused");
    let fft =
        read(&plan).and_then(|programs| Ok(Fft::from_program(entry.transform()?, &programs[0])?));
    Kernel::with_codelets(fft.with_context(|| refused(&plan))?, |transform| {
        let programs = read(&codelets)?;
        let program = programs.iter().find(|program| program.transform() == Some(&transform));
        anyhow::Ok(match program {
            Some(program) => Fft::from_program(transform, program)?,
            // Plans that were saved with codelets only for prime powers gain the others.
            None => Kernel::search_codelet(transform, 1)?,
        })
    })
    .with_context(|| refused(&codelets))
}

/// A kernel's plans, and then its source.
pub fn files(entry: &Entry, kernel: &Kernel) -> Result<Vec<Wanted>> {
    let Paths { source, plan, codelets, .. } = Paths::of(&entry.name);
    let mut label = Label::default();
    (label.name, label.command) = (Some(entry.name.clone()), Some(entry.history.command.clone()));
    let files = [
        Wanted { path: plan, text: entry.history.recorded_in(&kernel.fft().to_slp()) },
        Wanted { path: codelets, text: kernel.codelets().iter().map(Fft::to_slp).collect() },
        Wanted { path: source, text: kernel.to_rust_on(&label, catalog::RUNTIME)? },
    ];
    Ok(files.into_iter().filter(|file| !file.text.is_empty()).collect())
}
