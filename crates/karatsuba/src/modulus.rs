//! Reduction by any binary polynomial.

#[cfg(feature = "alloc")]
use crate::barrett::Barrett;
use crate::error::Error;
use crate::scratch::with_words;
use crate::tuning::MOST_TERMS;
use cyclotome_field::gf2x;
use cyclotome_simd::Multiplier;

const MAX_DEGREE: u32 = 65536;

#[derive(Clone, Debug)]
pub struct Modulus {
    pub degree: u32,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    /// By [`gf2x::reduce_sparse`], with the first `terms` of the exponents `lower`.
    Sparse { lower: [u16; MOST_TERMS], terms: usize, step: usize },
    /// For many terms, or a small step.
    #[cfg(feature = "alloc")]
    Dense(Barrett),
}

impl Modulus {
    pub fn new(exponents: &[u32]) -> Result<Self, Error> {
        let degree = exponents.iter().copied().max().unwrap_or(0);
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(Error::Degree(degree));
        }
        let words = degree.div_ceil(64) as usize;
        let lower_terms = exponents.iter().copied().filter(|&exponent| exponent < degree);
        let terms = exponents.len() - 1;
        let step = lower_terms.clone().fold(64, |step, lower| step.min(degree - lower)) as usize;

        let method = with_words(words + 1, |polynomial| {
            for &exponent in exponents {
                if gf2x::word_at(polynomial, exponent as usize) & 1 == 1 {
                    return Err(Error::Repeated(exponent));
                }
                gf2x::add_word(polynomial, exponent as usize, 1);
            }
            #[cfg(feature = "alloc")]
            if terms >= MOST_TERMS || terms * 64 / step > crate::tuning::barrett_shifts(words) {
                return Ok(Method::Dense(Barrett::new(polynomial, degree as usize)));
            }
            if terms >= MOST_TERMS {
                return Err(Error::NeedsAlloc);
            }
            let mut lower = [0; MOST_TERMS];
            lower.iter_mut().zip(lower_terms).for_each(|(to, exponent)| *to = exponent as u16);
            Ok(Method::Sparse { lower, terms, step })
        })?;
        Ok(Self { degree, method })
    }

    /// Reduces a product of two reduced operands, leaving the remainder in its low half.
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    pub fn reduce(&self, multiplier: Multiplier, wide: &mut [u64]) {
        match &self.method {
            Method::Sparse { lower, terms, step } => {
                gf2x::reduce_sparse(wide, self.degree as usize, &lower[..*terms], *step);
            }
            #[cfg(feature = "alloc")]
            Method::Dense(barrett) => barrett.reduce(multiplier, wide),
        }
    }
}
