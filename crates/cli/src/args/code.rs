//! The options that say which Reed-Solomon code is meant.

use super::{binary_field, named};
use anyhow::{Result, bail, ensure};
use clap::builder::PossibleValuesParser;
use cyclotome_circuit::text::Polynomial;
use cyclotome_codegen::{Basis, Order, Params, presets};

/// All but `--poly`, which `gen` has already.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Code")]
pub struct CodeArgs {
    /// A standard code; `cyclotome rs codes` lists them
    #[arg(long, value_name = "NAME", hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(presets::ALL.iter().map(|preset| preset.0)))]
    #[arg(conflicts_with_all = ["poly", "fcr", "prim", "basis", "order"])]
    code: Option<String>,
    /// The symbols in a word. With --code, it alone shortens the code and keeps its parity
    #[arg(short)]
    n: Option<usize>,
    /// The symbols in a message. With --code, it alone shortens the code and keeps its parity
    #[arg(short)]
    k: Option<usize>,
    /// The first root: the roots are x^(prim * (fcr + i)). It has no default, as libraries disagree
    #[arg(long, value_name = "F")]
    fcr: Option<u32>,
    /// The step between roots [default: 1]
    #[arg(long, value_name = "S")]
    prim: Option<u32>,
    /// How a symbol's bits stand for an element [default: conventional]
    #[arg(long, value_parser = named(&[Basis::Conventional, Basis::CcsdsDual], Basis::name))]
    basis: Option<Basis>,
    /// high-first is message then parity, and low-first its mirror image [default: high-first]
    #[arg(long, value_parser = named(&[Order::HighFirst, Order::LowFirst], Order::name))]
    order: Option<Order>,
}

impl CodeArgs {
    /// The checked parameters.
    pub fn params(&self, poly: Option<&Polynomial>) -> Result<Params> {
        let preset = presets::ALL.iter().find(|preset| Some(preset.0) == self.code.as_deref());
        let params = match (preset, poly, self.fcr, self.n.zip(self.k)) {
            (Some(&(name, preset)), ..) => self.resized(name, preset)?,
            (None, Some(poly), Some(fcr), Some((n, k))) => {
                Params::new(binary_field(poly)?.poly(), fcr, n, k)
                    .with_prim(self.prim.unwrap_or(1))
                    .with_basis(self.basis.unwrap_or_default())
                    .with_order(self.order.unwrap_or_default())
            }
            (None, Some(_), None, _) => bail!(
                "--fcr is missing; it has no default, as libraries disagree (0 and 1 are common)"
            ),
            _ => bail!("name a code, as in `--code dvb`, or give all of --poly, --fcr, -n and -k"),
        };
        params.check()?;
        Ok(params)
    }

    /// Options that mean `params`.
    pub fn spell(params: &Params) -> String {
        if let Some((name, _)) = presets::ALL.iter().find(|preset| preset.1 == *params) {
            return format!(" --code {name}");
        }
        let Params { poly, fcr, prim, n, k, .. } = *params;
        let (basis, order) = (params.basis.name(), params.order.name());
        format!(
            " --poly {poly:#x} --fcr {fcr} -n {n} -k {k} --prim {prim} --basis {basis} --order {order}"
        )
    }

    fn resized(&self, name: &str, preset: Params) -> Result<Params> {
        Ok(match (self.n, self.k) {
            (Some(n), Some(k)) => preset.with_sizes(n, k),
            _ if preset.n == 0 => {
                bail!("the sizes of {name} depend on the barcode's version; give both -n and -k")
            }
            (Some(n), None) => {
                ensure!(
                    n > preset.parity(),
                    "n = {n} leaves no message, as {name} has {} parity symbols",
                    preset.parity()
                );
                preset.shortened(n - preset.parity())
            }
            (None, k) => preset.shortened(k.unwrap_or(preset.k)),
        })
    }
}
