//! The tables of cipher matrices, beside their published counts.

use crate::{checkout::Checkout, page};
use anyhow::{Context, Result};
use cyclotome_circuit::{BitMatrix, Budget, Circuit, Search, parse_matrices};
use cyclotome_cli::{input::Input, message::say};
use std::time::{Duration, Instant};
use std::{collections::BTreeMap, path::Path};

const EFFORT: u32 = 150;
const BOUNDED_SECONDS: u64 = 60;
/// The matrices whose counts the README repeats.
const HEADLINES: [&str; 3] = ["aes", "whirlpool", "grostl"];

/// A line of a table of tab-separated values, by its heads.
struct Record(BTreeMap<String, String>);

impl Record {
    fn read_all(path: &Path) -> Result<Vec<Self>> {
        let text = Input::open(Some(path))?.text()?;
        let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
        let heads = lines.next().with_context(|| format!("{} is empty", path.display()))?;
        Ok(lines.map(|cells| Self(heads.clone().zip(cells).collect())).collect())
    }

    fn cell(&self, head: &str) -> String {
        self.0.get(head).cloned().unwrap_or_default()
    }
}

pub fn unbounded(checkout: &Checkout, folder: &Path) -> Result<String> {
    let mut search = Search::default();
    search.budget = Budget::Effort(EFFORT);
    let (mut rows, mut headlines) = (Vec::new(), Vec::new());
    for record in Record::read_all(&folder.join("index.tsv"))? {
        let name = record.cell("file").replace(".txt", "");
        let (circuit, seconds) = run(folder, &name, &search)?;
        let xors = circuit.counts().additions.to_string();
        if HEADLINES.contains(&&*name) {
            headlines.push(format!("{xors} for {name} ({})", record.cell("best_published")));
        }
        let published = ["rows", "paar", "boyar_peralta", "nist_2024", "best_published"];
        let published = published.map(|head| record.cell(head));
        rows.push(
            [&[name], &published[..], &[xors, circuit.depth().to_string(), seconds]].concat(),
        );
    }
    let headline = format!(
        "XORs for ciphers' matrices, beside the best published: {}.\n",
        headlines.join(", ")
    );
    page::update(checkout, page::README, "matrices", &headline)?;

    let ours = format!("`--effort {EFFORT}`");
    let heads = [
        "matrix",
        "size",
        "Paar",
        "Boyar-Peralta",
        "NIST 2024",
        "best published",
        &ours,
        "depth",
        "seconds",
    ];
    Ok(page::table(&heads, &rows))
}

pub fn bounded(folder: &Path) -> Result<String> {
    let row = |record: &Record| {
        let (name, depth) = (record.cell("matrix"), record.cell("depth"));
        let mut search = Search::default();
        search.budget = Budget::Time(Duration::from_secs(BOUNDED_SECONDS));
        search.max_depth =
            Some(depth.parse().with_context(|| format!("{depth:?} is not a depth"))?);
        let xors = run(folder, &name, &search)?.0.counts().additions.to_string();
        Ok(vec![name, depth, record.cell("best_published"), xors])
    };
    let records = Record::read_all(&folder.join("depths.tsv"))?;
    let rows: Vec<_> = records.iter().map(row).collect::<Result<_>>()?;
    let ours = format!("`--seconds {BOUNDED_SECONDS}`");
    Ok(page::table(&["matrix", "`--max-depth`", "best published", &ours], &rows))
}

/// A proved circuit, and its seconds.
fn run(folder: &Path, name: &str, search: &Search) -> Result<(Circuit, String)> {
    let start = Instant::now();
    let circuit = search.minimise(&matrix(folder, name)?)?;
    let seconds = format!("{:.0}", start.elapsed().as_secs_f64());
    say(format_args!("{name}: {} in {seconds} s", circuit.counts().additions));
    Ok((circuit, seconds))
}

/// The matrix in `name`.txt, or for `name`_inverse its inverse.
fn matrix(folder: &Path, name: &str) -> Result<BitMatrix> {
    if let Some(forward) = name.strip_suffix("_inverse") {
        return matrix(folder, forward)?
            .inverse()
            .with_context(|| format!("{forward} has no inverse"));
    }
    let input = Input::open(Some(&folder.join(format!("{name}.txt"))))?;
    Ok(input.parse(|text| parse_matrices(text, None))?.remove(0))
}
