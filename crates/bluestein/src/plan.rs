//! A transform by one of the general methods.

use crate::fused::Fused;
use crate::packing::Hankel;
use crate::symbol::{Symbol, narrow, widen};
use crate::{Error, Field, tuning::SHORT};
use num_prime::nt_funcs::is_prime64;
use std::fmt;

const LONGEST_DIRECT: usize = 1 << 16;

/// A way to compute a transform or a convolution. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// A kernel if one is compiled in, and otherwise the fastest of the others.
    #[default]
    Auto,
    /// A generated kernel, for binary fields.
    Kernel,
    /// Bluestein's chirp on complex FFTs. When asked for by name it is Preparata and Sarwate's
    /// fused procedure, wherever that is exact; otherwise it reduces between the steps.
    Bluestein,
    /// Rader's convolution on complex FFTs, for a prime length.
    Rader,
    /// The definition, in quadratic time.
    Direct,
    /// Good and Thomas's prime-factor FFT on SIMD vectors, for GF(2^m) with m up to 16.
    GoodThomas,
    /// Lin, Chung and Han's additive FFT on SIMD vectors, for the same fields.
    Additive,
}

impl Method {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Kernel => "kernel",
            Self::Bluestein => "bluestein",
            Self::Rader => "rader",
            Self::Direct => "direct",
            Self::GoodThomas => "good-thomas",
            Self::Additive => "additive",
        }
    }
}

/// The forward transform for one field, length and root.
pub struct Plan {
    field: Field,
    strategy: Strategy,
}

enum Strategy {
    /// The root's powers.
    Direct(Vec<u64>),
    Fused(Box<Fused>),
    /// By `ij = C(i + j, 2) - C(i, 2) - C(j, 2)`, which needs no square root of the root.
    Chirp {
        hankel: Hankel,
        chirp: Vec<u64>,
    },
    /// With the indices but zero in the order of a generator's powers.
    Rader {
        hankel: Hankel,
        order: Vec<usize>,
    },
}

impl Plan {
    /// `root` must have the order `len`.
    pub fn new(field: &Field, len: usize, root: u64, method: Method) -> Result<Self, Error> {
        let is_prime = is_prime64(len as u64);
        let direct = || Strategy::Direct(field.powers(root).take(len).collect());
        let strategy = match method {
            Method::Kernel => return Err(Error::NoKernel(len)),
            Method::GoodThomas | Method::Additive => {
                return Err(Error::needs_binary_field(method.name()));
            }
            Method::Direct if len > LONGEST_DIRECT => return Err(Error::NotForDirect(len)),
            Method::Rader if !is_prime => return Err(Error::NotForRader(len)),
            Method::Direct => direct(),
            Method::Auto if len <= SHORT => direct(),
            Method::Auto | Method::Rader if is_prime => rader(field, len, root)?,
            Method::Auto | Method::Rader => chirp(field, len, root)?,
            Method::Bluestein => match Fused::new(field, len, root) {
                Some(fused) => Strategy::Fused(Box::new(fused)),
                None => chirp(field, len, root)?,
            },
        };
        Ok(Self { field: field.clone(), strategy })
    }

    /// The method that it took.
    pub fn method(&self) -> Method {
        match self.strategy {
            Strategy::Direct(_) => Method::Direct,
            Strategy::Fused(_) | Strategy::Chirp { .. } => Method::Bluestein,
            Strategy::Rader { .. } => Method::Rader,
        }
    }

    /// Transforms checked symbols of the plan's length.
    pub fn forward<S: Symbol>(&self, symbols: &mut [S]) -> Result<(), Error> {
        self.apply(&widen(symbols)).map(|elements| narrow(&elements, symbols))
    }

    fn apply(&self, elements: &[u64]) -> Result<Vec<u64>, Error> {
        let (field, len) = (&self.field, elements.len());
        let sum =
            |terms: &mut dyn Iterator<Item = u64>| terms.fold(0, |sum, term| field.add(sum, term));
        Ok(match &self.strategy {
            Strategy::Direct(powers) => {
                let output = |k: usize| {
                    sum(&mut (0..len).map(|i| field.mul(elements[i], powers[i * k % len])))
                };
                (0..len).map(output).collect()
            }
            Strategy::Fused(fused) => fused.apply(elements)?,
            Strategy::Chirp { hankel, chirp } => {
                let sums = hankel.apply(
                    elements
                        .iter()
                        .zip(chirp)
                        .map(|(&element, &factor)| field.mul(element, factor)),
                )?;
                sums.into_iter().zip(chirp).map(|(sum, &factor)| field.mul(sum, factor)).collect()
            }
            Strategy::Rader { hankel, order } => {
                let mut outputs = vec![sum(&mut elements.iter().copied()); len];
                let sums = hankel.apply(order.iter().map(|&index| elements[index]))?;
                order
                    .iter()
                    .zip(sums)
                    .for_each(|(&index, sum)| outputs[index] = field.add(sum, elements[0]));
                outputs
            }
        })
    }
}

fn chirp(field: &Field, len: usize, root: u64) -> Result<Strategy, Error> {
    // `base^C(i, 2)` for each i.
    let triangular = |base: u64| {
        field
            .powers(base)
            .scan(1, |term, power| Some(std::mem::replace(term, field.mul(*term, power))))
    };
    let hankel = Hankel::new(field, len, triangular(root))?;
    Ok(Strategy::Chirp {
        hankel,
        chirp: triangular(field.pow(root, len as u64 - 1)).take(len).collect(),
    })
}

fn rader(field: &Field, len: usize, root: u64) -> Result<Strategy, Error> {
    let indices = Field::new(len as u64, 1)?;
    let order = || indices.powers(indices.primitive_element()).map(|index| index as usize);
    let powers = std::cell::LazyCell::new(|| field.powers(root).take(len).collect::<Vec<_>>());
    let hankel = Hankel::new(field, len - 1, order().map(|index| powers[index]))?;
    Ok(Strategy::Rader { hankel, order: order().take(len - 1).collect() })
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.method().name())?;
        match &self.strategy {
            Strategy::Direct(_) => Ok(()),
            Strategy::Fused(fused) => {
                write!(f, ", fused in GF({}^{})", self.field.characteristic(), fused.degree())
            }
            Strategy::Chirp { hankel, .. } | Strategy::Rader { hankel, .. } => {
                match hankel.packing.limbs() {
                    1 => write!(f, ", with whole digits"),
                    limbs => write!(f, ", with digits split in {limbs}"),
                }
            }
        }
    }
}
