//! The options that say which BCH code is meant.

use anyhow::{Context, Result, bail};
use cyclotome::bch::{BitOrder, Params, ParamsError, presets};
use cyclotome_cli::args::{PresetName, named};
use cyclotome_cli::message::{say, warn};
use cyclotome_formats::text::Polynomial;

#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Code")]
pub struct CodeArgs {
    /// A standard code; `cyclotome bch codes` lists them
    #[arg(long, value_name = "NAME", hide_possible_values = true)]
    #[arg(value_parser = PresetName::of(presets::ALL), conflicts_with_all = ["poly", "t", "n"])]
    code: Option<String>,
    /// The field's primitive polynomial, as 0x201b or x^13+x^4+x^3+x+1 [default with -n and -k: MATLAB's and galois's]
    #[arg(long, value_name = "P")]
    poly: Option<Polynomial>,
    /// The most errors that are corrected in a word
    #[arg(short, conflicts_with = "n")]
    t: Option<usize>,
    /// The bytes of data in a word. With --code, it replaces the code's own, and the parity stays
    #[arg(long, value_name = "B", conflicts_with = "k")]
    bytes: Option<u32>,
    /// The bits of data in a word, in place of --bytes
    #[arg(short)]
    k: Option<usize>,
    /// The bits in a word, in place of -t
    #[arg(short)]
    n: Option<usize>,
    /// Which bit of a byte comes first; lsb is Linux's swap_bits. It makes no difference to --text
    #[arg(long, default_value = "msb", value_parser = named(&[BitOrder::Msb, BitOrder::Lsb], BitOrder::name))]
    bit_order: BitOrder,
}

impl CodeArgs {
    /// The parameters, which are not all checked.
    pub fn params(&self) -> Result<Params> {
        let preset = self.code.as_deref().and_then(presets::named);
        let data_bits = self.k.or(self.bytes.map(|bytes| (bytes as usize).saturating_mul(8)));
        let poly = self.poly.as_ref().map(integer).transpose()?;
        let params = match (preset, poly, self.t, self.n, data_bits) {
            (Some(preset), .., None) => preset,
            (Some(preset), .., Some(k)) => preset.shortened(k),
            (_, Some(poly), Some(t), _, Some(k)) => Params::new(poly, t, k),
            (_, Some(poly), _, Some(n), Some(k)) => Params::from_sizes_over(poly, n, k)?,
            (_, None, _, Some(n), Some(k)) => from_sizes(n, k)?,
            (_, None, Some(_), ..) => {
                bail!("--poly is missing; with -t it has no default, as libraries disagree")
            }
            (_, Some(_), Some(_), _, None) => {
                bail!("the data's length is missing; give --bytes or -k")
            }
            _ => bail!(
                "name a code, as in `--code pocsag`, or give --poly, -t and --bytes, or give -n and -k"
            ),
        };
        Ok(params.with_bit_order(self.bit_order))
    }
}

fn integer(poly: &Polynomial) -> Result<u32> {
    let poly = poly.integer(2).map_err(anyhow::Error::msg)?;
    u32::try_from(poly).ok().with_context(|| {
        format!("the polynomial has degree {}, but a BCH code needs one from 3 to 16", poly.ilog2())
    })
}

/// It says which code that is, since a standard may shorten one of a larger field to the same sizes.
fn from_sizes(n: usize, k: usize) -> Result<Params> {
    let result = Params::from_sizes(n, k);
    let has_sizes = |params: Params| {
        params.data_bits == k && params.parity_bits().is_ok_and(|parity| k + parity == n)
    };
    let preset = presets::ALL.iter().find(|preset| has_sizes(preset.1) && Ok(preset.1) != result);
    match (result, preset) {
        (Ok(params), _) => {
            say(format_args!("those sizes give --poly {:#x} -t {}", params.poly, params.t));
            if let Some((name, _)) = preset {
                warn(format_args!("--code {name} has the same sizes, but is another code"));
            }
            Ok(params)
        }
        (Err(error), Some((name, _))) => bail!("{error}. For the standard one, give --code {name}"),
        (Err(error @ ParamsError::Sizes { degree: ..16, .. }), _) if !(n + 1).is_power_of_two() => {
            bail!("{error}. If it is shortened from a larger field, give that field's --poly")
        }
        (Err(error), _) => Err(error.into()),
    }
}

/// The table of presets.
pub fn list() -> Result<String> {
    let mut table =
        format!("{:<20}{:>3}{:>9}{:>4}{:>7}{:>7}\n", "code", "m", "poly", "t", "n", "k");
    for &(name, params) in presets::ALL {
        let Params { poly, t, data_bits: k, .. } = params;
        let (m, n) = (poly.ilog2(), k + params.parity_bits()?);
        table += &format!("{name:<20}{m:>3}{poly:>#9x}{t:>4}{n:>7}{k:>7}\n");
    }
    Ok(table)
}
