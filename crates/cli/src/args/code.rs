//! The options that say which Reed-Solomon code is meant.

use super::{PresetName, binary_field, named, transform::with_prime_hint};
use anyhow::{Result, anyhow, bail};
use cyclotome_codegen::presets::{self, ResizeError};
use cyclotome_codegen::{Basis, Order, Params, ParamsError};
use cyclotome_formats::text::{Polynomial, number};

/// All but `--poly`, which `gen` has already.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Code")]
pub struct CodeArgs {
    /// A standard code; `cyclotome rs codes` lists them
    #[arg(long, value_name = "NAME", hide_possible_values = true)]
    #[arg(value_parser = PresetName::of(presets::ALL))]
    #[arg(conflicts_with_all = ["poly", "alpha", "fcr", "prim", "basis", "order"])]
    code: Option<String>,
    /// The symbols in a word. With --code, it alone shortens the code and keeps its parity
    #[arg(short)]
    n: Option<usize>,
    /// The symbols in a message. With --code, it alone shortens the code and keeps its parity
    #[arg(short)]
    k: Option<usize>,
    /// The first root: the roots are alpha^(prim * (fcr + i)). It has no default, as libraries disagree
    #[arg(long, value_name = "F")]
    fcr: Option<u32>,
    /// The step between roots [default: 1]
    #[arg(long, value_name = "S")]
    prim: Option<u32>,
    /// The element whose powers are the roots, as 3 or 0x3. With it, any irreducible polynomial serves [default: x]
    #[arg(long, value_name = "A", value_parser = element)]
    alpha: Option<u32>,
    /// How a symbol's bits stand for an element [default: conventional]
    #[arg(long, value_parser = named(&[Basis::Conventional, Basis::CcsdsDual], Basis::name))]
    basis: Option<Basis>,
    /// high-first is message then parity, and low-first its mirror image [default: high-first]
    #[arg(long, value_parser = named(&[Order::HighFirst, Order::LowFirst], Order::name))]
    order: Option<Order>,
}

fn element(text: &str) -> Result<u32, &'static str> {
    let element = number(text).and_then(|number| u32::try_from(number).ok());
    element.ok_or("an element is a number below 65536, in decimal or 0x hex")
}

impl CodeArgs {
    /// Ties these options to `--stage`, in a command that takes a transform too.
    pub fn for_a_stage() -> clap::ArgGroup {
        clap::ArgGroup::new("a_code")
            .args(["code", "n", "k", "alpha", "fcr", "prim", "basis", "order"])
            .multiple(true)
            .requires("stage")
            .conflicts_with_all(["len", "matrix", "shards"])
    }

    /// The checked parameters.
    pub fn params(&self, poly: Option<&Polynomial>) -> Result<Params> {
        let preset = self.code.as_deref().and_then(|name| Some((name, presets::named(name)?)));
        let params = match (preset, poly, self.fcr, self.n.zip(self.k)) {
            (Some((name, preset)), ..) => self.resized(name, preset)?,
            (None, Some(poly), Some(fcr), Some((n, k))) => {
                let params = Params::new(binary_field(poly)?.poly(), fcr, n, k)
                    .with_prim(self.prim.unwrap_or(1))
                    .with_basis(self.basis.unwrap_or_default())
                    .with_order(self.order.unwrap_or_default());
                self.alpha.map_or(params, |alpha| params.with_alpha(alpha))
            }
            (None, Some(_), None, _) => bail!(
                "--fcr is missing; it has no default, as libraries disagree (0 and 1 are common)"
            ),
            _ => bail!("name a code, as in `--code dvb`, or give all of --poly, --fcr, -n and -k"),
        };
        match (params.check(), poly) {
            (Ok(_), _) => Ok(params),
            (Err(error @ ParamsError::NotPrimitive { .. }), Some(poly)) => {
                Err(with_prime_hint(anyhow!("{error} (--alpha)"), poly))
            }
            (Err(error), _) => Err(error.into()),
        }
    }

    /// Options that mean `params`.
    pub fn spell(params: &Params) -> String {
        if let Some((name, _)) = presets::ALL.iter().find(|preset| preset.1 == *params) {
            return format!(" --code {name}");
        }
        let Params { poly, fcr, prim, n, k, .. } = *params;
        let (basis, order) = (params.basis.name(), params.order.name());
        let alpha = params.alpha.map_or(String::new(), |alpha| format!(" --alpha {alpha:#x}"));
        format!(
            " --poly {poly:#x}{alpha} --fcr {fcr} -n {n} -k {k} --prim {prim} --basis {basis} --order {order}"
        )
    }

    fn resized(&self, name: &str, preset: Params) -> Result<Params> {
        presets::resized(preset, self.n, self.k).map_err(|error| match error {
            ResizeError::NeedsBoth => {
                anyhow!("the sizes of {name} depend on the barcode's version; give both -n and -k")
            }
            ResizeError::NoMessage { n, parity } => {
                anyhow!("n = {n} leaves no message, as {name} has {parity} parity symbols")
            }
        })
    }
}
