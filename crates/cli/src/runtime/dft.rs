//! `cyclotome dft`.

use super::Flow;
use super::vectors;
use anyhow::{Context, Error, Result};
use cyclotome::{Dft, Field, Method};
use cyclotome_cli::{args::named, input::Input, output::Output};
use cyclotome_cli::{exit::Status, message::say};
use cyclotome_formats::text::{self, Polynomial};
use cyclotome_formats::vectors::{Len, Rules, Vector};
use std::{collections::BTreeSet, path::PathBuf};

const METHODS: &[Method] = &[
    Method::Auto,
    Method::Bluestein,
    Method::Rader,
    Method::Direct,
    Method::GoodThomas,
    Method::Additive,
];

/// No plan for a longer line fits in memory.
const LONGEST: usize = 1 << 25;

/// Transform vectors over any finite field, one on each line or one column
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  echo 1 2 0 1 0 0 2 1 | cyclotome dft --field 3^2
  echo 1 2 3 4 5 | cyclotome dft --field 2^8 --poly 0x11b --inverse")]
pub struct Transform {
    /// Symbols in decimal or 0x hex; a line's length must divide p^m - 1 [default: standard input]
    file: Option<PathBuf>,
    /// The field, as 3^5, 929, 256, 2**8 or GF(2^8)
    #[arg(long, value_name = "P^M", value_parser = field_size)]
    field: (u64, u32),
    /// Its polynomial, as x^5+2x+1 or an integer in base p [default: MATLAB's, or the least primitive]
    #[arg(long, value_name = "P")]
    poly: Option<Polynomial>,
    /// The root of unity, as an integer or x^11 [default: a power of the least primitive element]
    #[arg(long, value_name = "R")]
    root: Option<Polynomial>,
    /// The inverse transform, with its factor 1/n
    #[arg(long)]
    inverse: bool,
    /// auto takes a generated kernel if there is one
    #[arg(long, default_value = "auto")]
    #[arg(value_parser = named(METHODS, Method::name))]
    method: Method,
    /// Write the result here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn field_size(size: &str) -> Result<(u64, u32), &'static str> {
    text::prime_power(size).ok_or("write a prime power below 2^64, such as 3^5 or 929")
}

impl Transform {
    pub fn run(&self) -> Result<Status> {
        let (p, m) = self.field;
        let field = Field::new(p, m)?;
        let field = match &self.poly {
            Some(poly) => Field::with_poly(p, m, poly.integer(p).map_err(Error::msg)?)?,
            None => field,
        };
        let root = self.root.as_ref().map(|root| {
            root.element(p, |power| field.pow(field.x(), power), |a, b| field.add(a, b))
        });
        let root = root.transpose().map_err(Error::msg)?;

        let input = Input::open(self.file.as_deref())?;
        let mut output = Output::stream(self.output.as_deref())?;
        input.protect_from(&output)?;
        let (mut last, mut announced): (Option<Dft>, _) = (None, BTreeSet::new());
        let rules = Rules {
            field_size: field.size(),
            poly: (m > 1).then(|| field.poly()),
            len: Len::AtMost(LONGEST),
            has_erasures: false,
        };
        vectors::read(&input, rules, |vectors| {
            for alike in vectors.chunk_by(|a, b| a.symbols.len() == b.symbols.len()) {
                let Vector { line, symbols, .. } = &alike[0];
                let dft = match last.take().filter(|dft| dft.len() == symbols.len()) {
                    Some(dft) => dft,
                    None => {
                        let builder = Dft::builder(&field, symbols.len()).method(self.method);
                        let built = root
                            .into_iter()
                            .fold(builder, |builder, root| builder.root(root))
                            .build();
                        built.with_context(|| format!("{}: line {line}", input.name))?
                    }
                };
                if announced.insert(dft.len()) {
                    say(&dft);
                }
                output.write(&self.lines(last.insert(dft), alike)?)?;
            }
            Ok(Flow::after(&output))
        })?;
        Output::finish([output])?;
        Ok(Status::Done)
    }

    fn lines(&self, dft: &Dft, vectors: &[Vector]) -> Result<Vec<u8>> {
        let mut symbols: Vec<u64> =
            vectors.iter().flat_map(|vector| &vector.symbols).copied().collect();
        if self.inverse {
            dft.inverse_batch(&mut symbols)?
        } else {
            dft.forward_batch(&mut symbols)?
        }
        let mut lines = Vec::new();
        symbols.chunks(dft.len()).for_each(|word| vectors::write(&mut lines, word.iter().copied()));
        Ok(lines)
    }
}
