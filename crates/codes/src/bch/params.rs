//! A BCH code's parameters, and their checks.

use super::error::ParamsError;
use crate::cosets;
use cyclotome_field::Gf2m;

const LEAST_DEGREE: u32 = 3;

/// A narrow-sense binary BCH code: its generator is the least binary polynomial with the roots
/// `x^1` to `x^2t`. The parameters are checked when a codec is made from them.
///
/// ```
/// use cyclotome_codes::bch::{Params, presets};
///
/// assert_eq!(Params::new(0x25, 2, 21), presets::POCSAG);
/// assert_eq!(Params::from_sizes(31, 21)?, presets::POCSAG);
/// # Ok::<(), cyclotome_codes::bch::ParamsError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Params {
    /// The field's primitive polynomial, with its leading term.
    pub poly: u32,
    /// The most errors that are corrected.
    pub t: usize,
    /// k. With fewer than the field allows, the code is shortened.
    pub data_bits: usize,
    /// Which bit of a byte comes first.
    pub bit_order: BitOrder,
}

/// Which bit of a byte comes first, in the data and in the parity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BitOrder {
    /// The most significant.
    #[default]
    Msb,
    /// The least significant, which Linux calls `swap_bits`.
    Lsb,
}

impl BitOrder {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Msb => "msb",
            Self::Lsb => "lsb",
        }
    }

    /// The byte with its first bit highest. It undoes itself.
    #[doc(hidden)]
    #[inline(always)]
    pub fn first_bit_highest(self, byte: u8) -> u8 {
        match self {
            Self::Msb => byte,
            Self::Lsb => byte.reverse_bits(),
        }
    }

    /// The first of some blocks, each of `bits` in whole bytes, that has a one after those bits.
    #[doc(hidden)]
    pub fn first_with_a_spare_one(self, blocks: &[u8], bits: usize) -> Option<usize> {
        let (bytes, in_last_byte) = (bits.div_ceil(8), bits % 8);
        if in_last_byte == 0 {
            return None;
        }
        let mut last_bytes = blocks.iter().skip(bytes - 1).step_by(bytes);
        last_bytes.position(|&byte| self.first_bit_highest(byte) << in_last_byte != 0)
    }
}

impl Params {
    /// A code whose bytes have the most significant bit first.
    pub const fn new(poly: u32, t: usize, data_bits: usize) -> Self {
        Self { poly, t, data_bits, bit_order: BitOrder::Msb }
    }

    /// The code with n bits in a word and k of data, over the least field that holds it, with
    /// MATLAB's and galois's polynomial. Its t is the greatest that gives those sizes.
    pub fn from_sizes(n: usize, k: usize) -> Result<Self, ParamsError> {
        let degree = ((n | 1).ilog2() + 1).clamp(LEAST_DEGREE, Gf2m::MAX_DEGREE);
        Self::from_sizes_over(Gf2m::with_degree(degree)?.poly(), n, k)
    }

    /// [`Params::from_sizes`] over the field of `poly`.
    pub fn from_sizes_over(poly: u32, n: usize, k: usize) -> Result<Self, ParamsError> {
        let degree = primitive_field(poly)?.degree();
        if n >= 1 << degree {
            return Err(ParamsError::Length { n, degree });
        }
        // As t rises, k falls or stays. For each of the two nearest k, the last t is kept.
        let codes = parity_by_t(degree).take_while(|&(_, parity)| parity < n);
        let [mut below, mut above] = [None; 2];
        for (t, parity) in codes {
            match (n - parity, below) {
                (its_k, _) if its_k >= k => above = Some((its_k, t)),
                (its_k, Some((nearer_k, _))) if its_k < nearer_k => break,
                (its_k, _) => below = Some((its_k, t)),
            }
        }
        match above {
            Some((its_k, t)) if its_k == k => Ok(Self::new(poly, t, k)),
            _ => Err(ParamsError::Sizes { n, k, degree, nearest: [below, above] }),
        }
    }

    /// The same in another order.
    pub const fn with_bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// The same with `data_bits` of data, and as much parity.
    pub const fn shortened(self, data_bits: usize) -> Self {
        Self { data_bits, ..self }
    }

    /// The degree of the generator, which is `n - k`, if the parameters define a code.
    pub fn parity_bits(&self) -> Result<usize, ParamsError> {
        let Self { t, data_bits, .. } = *self;
        let field = primitive_field(self.poly)?;
        let (degree, longest) = (field.degree(), field.group_order() as usize);
        if t == 0 {
            return Err(ParamsError::ZeroT);
        }
        if data_bits == 0 {
            return Err(ParamsError::NoData);
        }
        let most_t = || {
            let fitting =
                parity_by_t(degree).take_while(|(_, parity)| data_bits <= longest - parity);
            fitting.last().map(|(t, _)| t)
        };
        let Some((_, parity)) = parity_by_t(degree).nth(t - 1) else {
            return Err(ParamsError::TooStrong { t, degree, data_bits, most_t: most_t() });
        };
        let most_data_bits = longest - parity;
        if data_bits > most_data_bits {
            let most_t = most_t();
            return Err(ParamsError::TooLong { t, degree, data_bits, most_data_bits, most_t });
        }
        Ok(parity)
    }
}

/// Each t that leaves data, from 1 up, and the degree of its generator. A leader is odd, so each t
/// adds one coset at most.
fn parity_by_t(degree: u32) -> impl Iterator<Item = (usize, usize)> {
    let order = (1 << degree) - 1;
    let mut parity = 0;
    (1..=order / 2).map(move |t| {
        if cosets::is_leader(2 * t - 1, 2, order) {
            parity += cosets::orbit(2 * t - 1, 2, order).count();
        }
        (t, parity)
    })
}

fn primitive_field(poly: u32) -> Result<Gf2m, ParamsError> {
    let degree = (poly | 1).ilog2();
    if !(LEAST_DEGREE..=Gf2m::MAX_DEGREE).contains(&degree) {
        return Err(ParamsError::Degree { poly });
    }
    let field = Gf2m::new(poly).ok().filter(|field| field.order_of(2) == Some(field.group_order()));
    let example = Gf2m::with_degree(degree)?.poly();
    field.ok_or(ParamsError::NotPrimitive { poly, example })
}
