//! `cargo xtask table`: fills the counts page from real searches, each of them proved.

mod ciphers;

use crate::chart::{self, Bar};
use crate::checkout::{Checkout, Wanted};
use crate::generate::{catalog::Catalog, transform};
use crate::page;
use anyhow::{Context, Result};
use cyclotome_circuit::Operator;
use cyclotome_cli::{exit::Status, message::say};
use cyclotome_cli::{output::Output, paper, paper::Published};
use cyclotome_codegen::{
    BinaryStage, Cse, Design, Fft, Form, Netlist, Search, Transform, kernel_name,
};
use std::path::PathBuf;
use std::time::Instant;

const PAGE: &str = "docs/counts.md";
/// The kernels whose counts the README repeats.
const HEADLINES: [&str; 2] = ["dft255", "dft1023"];

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
enum Part {
    Totals,
    Forms,
    Long,
    Decoder,
    Gates,
    Matrices,
    Depths,
}

/// Write the counts page of docs/ from real runs, which take about half an hour on two cores
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask table totals gates")]
pub struct Task {
    /// The parts to write [default: all]
    parts: Vec<Part>,
    /// A folder of cipher matrices with published counts in index.tsv and depths.tsv; without it, those parts stay
    #[arg(long, value_name = "DIR", required_if_eq_any([("parts", "matrices"), ("parts", "depths")]))]
    matrices: Option<PathBuf>,
}

impl Task {
    pub fn run(&self, checkout: &Checkout) -> Result<Status> {
        let write = |part: Part, name: &str, table: &dyn Fn() -> Result<String>| {
            let is_wanted = self.parts.is_empty() || self.parts.contains(&part);
            if !is_wanted {
                return Ok(());
            }
            let table = table()?;
            Output::save(None, &format!("{table}\n"))?;
            page::update(checkout, PAGE, name, &table)
        };
        write(Part::Totals, "totals", &|| totals(checkout))?;
        write(Part::Forms, "forms", &forms)?;
        write(Part::Long, "long", &long)?;
        write(Part::Decoder, "decoder", &|| decoder(checkout))?;
        write(Part::Gates, "gates", &gates)?;
        if let Some(folder) = &self.matrices {
            write(Part::Matrices, "matrices", &|| ciphers::unbounded(checkout, folder))?;
            write(Part::Depths, "depths", &|| ciphers::bounded(folder))?;
        }
        Ok(Status::Done)
    }
}

fn transform_of(row: &Published) -> Result<Transform> {
    Ok(Transform::new(row.len)?.with_outputs(0..row.outputs)?)
}

/// A search at the default effort, and its seconds.
fn run(transform: &Transform, form: Form, cse: Cse) -> Result<(Fft, String)> {
    let (mut search, start) = (Search::default(), Instant::now());
    search.cse = cse;
    let fft = Fft::search(transform.clone(), form, &search)?;
    let seconds = format!("{:.1}", start.elapsed().as_secs_f64());
    say(format_args!(
        "{} {form} {}: {} in {seconds} s",
        kernel_name(transform),
        cse.name(),
        cost(&fft)
    ));
    Ok((fft, seconds))
}

fn saved(checkout: &Checkout, transform: &Transform) -> Result<Fft> {
    let (catalog, name) = (Catalog::load(checkout)?, kernel_name(transform));
    let entry =
        catalog.find(&name, transform)?.with_context(|| format!("generated/ has no {name}"))?;
    Ok(transform::load(checkout, entry)?.fft().clone())
}

fn cost(fft: &Fft) -> String {
    let counts = fft.circuit().counts();
    let (total, depth) = (fft.total_cost(), fft.circuit().depth());
    format!("{} / {} ({total}), depth {depth}", counts.multiplications, counts.additions)
}

fn totals(checkout: &Checkout) -> Result<String> {
    let (mut rows, mut bars) = (Vec::new(), Vec::new());
    let mut headlines = Vec::new();
    for paper in paper::ALL {
        let transform = transform_of(paper)?;
        let (name, saved) = (kernel_name(&transform), saved(checkout, &transform)?);
        let (fft, seconds) = run(&transform, Form::Auto, Cse::Best)?;
        let share = 100.0 * saved.total_cost() as f64 / paper.total() as f64;
        let figure = format!("{share:.0}% ({} of {})", saved.total_cost(), paper.total());
        let published =
            format!("{} / {} ({})", paper.multiplications, paper.additions, paper.total());
        rows.push(vec![
            format!("`{name}`"),
            published,
            cost(&fft),
            seconds,
            cost(&saved),
            format!("{share:.0}%"),
        ]);
        if HEADLINES.contains(&&*name) {
            headlines.push(format!(
                "{} for `{name}` (theirs is {})",
                saved.total_cost(),
                paper.total()
            ));
        }
        bars.push(Bar { label: name, length: share, figure });
    }
    let headline = format!("Total cost, beside Chen and Yan's: {}.\n", headlines.join(", and "));
    page::update(checkout, page::README, "totals", &headline)?;
    let text =
        chart::bars("Total cost of each checked-in kernel, as a share of Chen and Yan's", &bars);
    checkout.write([&Wanted { path: "docs/counts.svg".to_owned(), text }])?;
    Ok(page::table(
        &["kernel", "the paper", "default effort", "seconds", "checked in", "share"],
        &rows,
    ))
}

fn forms() -> Result<String> {
    let row = |paper: &Published| {
        let transform = transform_of(paper)?;
        let form = if transform.is_partial() { Form::Scfft } else { Form::Dcfft };
        let mut fast = Search::default();
        fast.cse = Cse::Fast;
        let ffts = [
            Fft::search_with(transform.clone(), form, BinaryStage::Whole, &fast)?,
            run(&transform, form, Cse::Fast)?.0,
            run(&transform, form, Cse::Best)?.0,
        ];
        let counts = |products: usize, sums: usize| format!("{products} / {sums}");
        let [whole, cheaper, best] = ffts.each_ref().map(|fft| {
            counts(fft.circuit().counts().multiplications, fft.circuit().counts().additions)
        });
        let stage = ffts[1].binary_stage().context("an FFT has a binary stage")?;
        let published = counts(paper.multiplications, paper.additions);
        let name = format!("`{}`", kernel_name(&transform));
        Ok(vec![name, published, whole, format!("{cheaper}, {stage}"), best])
    };
    let rows: Vec<_> = paper::ALL.iter().map(row).collect::<Result<_>>()?;
    let heads = [
        "kernel",
        "the paper",
        "`--cse fast --binary-stage whole`",
        "`--cse fast`",
        "`--cse best`",
    ];
    Ok(page::table(&heads, &rows))
}

fn long() -> Result<String> {
    let row = |len: usize| {
        let (fft, seconds) = run(&Transform::new(len)?, Form::Auto, Cse::Best)?;
        Ok(vec![len.to_string(), cost(&fft), seconds])
    };
    Ok(page::table(
        &["n", "default effort", "seconds"],
        &[2047, 4095].map(row).into_iter().collect::<Result<Vec<_>>>()?,
    ))
}

fn decoder(checkout: &Checkout) -> Result<String> {
    let row = |(len, parity, published): (usize, usize, usize)| {
        let whole = Transform::new(len)?;
        let first = saved(checkout, &whole.clone().with_outputs(0..parity)?)?.total_cost();
        let fourth = saved(checkout, &whole)?.total_cost();
        let figures = [first, fourth, first + fourth, published].map(|n| n.to_string());
        Ok([&[format!("({len},{})", len - parity)], &figures[..]].concat())
    };
    let rows: Vec<_> = [(255, 32, 21937), (511, 64, 63036), (1023, 128, 218112)]
        .map(row)
        .into_iter()
        .collect::<Result<_>>()?;
    Ok(page::table(&["code", "step 1", "step 4", "both", "the paper"], &rows))
}

fn gates() -> Result<String> {
    let row = |(len, outputs): (usize, usize)| {
        let transform = Transform::new(len)?.with_outputs(0..outputs)?;
        let design = |form: Form, search: &Search| {
            Ok(Design::from(&Fft::search(transform.clone(), form, search)?))
        };
        let netlist = Netlist::search(Form::Auto, &Search::default(), design)?;
        let matrix = Operator::from(&transform).on_bits();
        let figures = [matrix.plain_additions(), netlist.gates(), netlist.depth() as usize]
            .map(|n| n.to_string());
        Ok([&[format!("`{}`", kernel_name(&transform))], &figures[..]].concat())
    };
    let rows: Vec<_> =
        [(15, 15), (63, 63), (255, 32), (255, 255)].map(row).into_iter().collect::<Result<_>>()?;
    Ok(page::table(&["module", "the plain matrix", "gates", "depth"], &rows))
}
