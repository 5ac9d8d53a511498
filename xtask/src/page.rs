//! The measured parts of the README and of the pages of docs/. Each lies between `<!-- NAME -->` and `<!-- end -->`.

use crate::checkout::{Checkout, Wanted};
use anyhow::{Context, Result};

pub const README: &str = "README.md";

/// A table in Markdown. Columns that hold only figures are set to the right.
pub fn table(heads: &[&str], rows: &[Vec<String>]) -> String {
    let is_figure =
        |cell: &String| cell.is_empty() || cell.starts_with(|first: char| first.is_ascii_digit());
    let rule =
        |column: usize| if rows.iter().all(|row| is_figure(&row[column])) { "--:" } else { "---" };
    let rules: Vec<&str> = (0..heads.len()).map(rule).collect();
    let lines = [heads.join(" | "), rules.join(" | ")]
        .into_iter()
        .chain(rows.iter().map(|row| row.join(" | ")));
    lines.map(|line| format!("| {line} |\n")).collect()
}

/// Replaces a part of a page.
pub fn update(checkout: &Checkout, path: &str, part: &str, text: &str) -> Result<()> {
    let (page, opening) = (checkout.read(path)?, format!("<!-- {part} -->\n"));
    let (before, rest) =
        page.split_once(&opening).with_context(|| format!("{path} has no part `{part}`"))?;
    let after = &rest[rest
        .find("<!-- end -->")
        .with_context(|| format!("the part `{part}` of {path} has no end"))?..];
    checkout
        .write([&Wanted { path: path.to_owned(), text: format!("{before}{opening}{text}{after}") }])
}
