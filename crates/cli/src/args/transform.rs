//! The options that say which transform is meant.

use super::spelled;
use anyhow::{Error, Result, anyhow};
use cyclotome_circuit::{Gf2m, Transform};
use cyclotome_formats::text::{self, Polynomial};
use std::ops::Range;

#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "Transform")]
pub struct TransformArgs {
    /// The length: odd, at most 4095, and a divisor of some 2^m - 1 with m up to 16
    #[arg(long, value_name = "N")]
    pub len: Option<usize>,
    /// The field's polynomial, as 0x11d or x^8+x^4+x^3+x^2+1 [default: MATLAB's, of the least degree]
    #[arg(long, value_name = "P")]
    pub poly: Option<Polynomial>,
    /// The root of unity, as 0x2 or x^11 [default: a power of the least primitive element]
    #[arg(long, value_name = "R", requires = "len")]
    root: Option<Polynomial>,
    /// The inverse transform
    #[arg(long, requires = "len")]
    inverse: bool,
    /// Take only these inputs, the others being zero
    #[arg(long, value_name = "A..B", value_parser = range, requires = "len")]
    inputs: Option<Range<usize>>,
    /// Compute only these outputs
    #[arg(long, value_name = "A..B", value_parser = range, requires = "len")]
    outputs: Option<Range<usize>>,
}

fn range(text: &str) -> Result<Range<usize>, &'static str> {
    text::range(text).ok_or("write a half-open range, such as 0..32")
}

/// The field modulo a polynomial that was typed.
pub fn binary_field(poly: &Polynomial) -> Result<Gf2m> {
    let field = match poly.integer(2).map_err(Error::msg)? {
        poly if poly >> 17 == 0 => Gf2m::new(poly as u32).map_err(Error::from),
        poly => Err(anyhow!(
            "the polynomial has degree {}, but the largest field is GF(2^16)",
            poly.ilog2()
        )),
    };
    field.map_err(|error| with_prime_hint(error, poly))
}

/// Adds to an error about `poly` that it may have been meant as a prime field, as PDF417's 929 is.
pub fn with_prime_hint(error: Error, poly: &Polynomial) -> Error {
    let Some(prime) = poly.as_prime() else { return error };
    anyhow!("{error}. If you meant GF({prime}): prime fields are not supported here, only GF(2^m)")
}

impl TransformArgs {
    /// The options that mean something only to a transform.
    pub const SHAPE: [&str; 5] = ["len", "root", "inverse", "inputs", "outputs"];

    pub fn field(&self) -> Result<Option<Gf2m>> {
        self.poly.as_ref().map(binary_field).transpose()
    }

    /// The transform, if `--len` was given.
    pub fn transform(&self) -> Result<Option<Transform>> {
        let Some(len) = self.len else { return Ok(None) };
        let mut transform = self
            .field()?
            .map_or_else(|| Transform::new(len), |field| Transform::over(field, len))?;
        if let Some(root) = &self.root {
            let field = transform.field();
            let root = root.element(2, |exponent| field.pow(2, exponent).into(), |a, b| a ^ b);
            transform = transform.with_root(root.map_err(Error::msg)?)?;
        }
        let transform = if self.inverse { transform.inverse() } else { transform };
        let (inputs, outputs) =
            (self.inputs.clone().unwrap_or(0..len), self.outputs.clone().unwrap_or(0..len));
        Ok(Some(transform.with_inputs(inputs)?.with_outputs(outputs)?))
    }

    /// The fewest options that mean `transform`.
    pub fn spell(transform: &Transform) -> String {
        let (len, field, root) = (transform.len(), transform.field(), transform.root());
        let is_usual_field = Transform::new(len).is_ok_and(|plain| plain.field() == field);
        let is_usual_root = Transform::over(field, len).is_ok_and(|plain| plain.root() == root);
        let part = |range: Range<usize>| (range.len() < len).then(|| format!("{range:?}"));
        [
            format!(" --len {len}"),
            spelled("poly", (!is_usual_field).then(|| format!("{:#x}", field.poly()))),
            spelled("root", (!is_usual_root).then(|| format!("{root:#x}"))),
            if transform.is_inverse() { " --inverse" } else { "" }.to_owned(),
            spelled("inputs", part(transform.inputs())),
            spelled("outputs", part(transform.outputs())),
        ]
        .concat()
    }
}
