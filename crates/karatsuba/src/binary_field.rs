//! GF(2^m) in a polynomial basis, for m up to 65536.

use crate::error::{Error, check_len};
use crate::modulus::Modulus;
use crate::polynomial::{self, lkoa};
use crate::scratch::with_words;
use cyclotome_field::gf2x;
use cyclotome_generated::lookup::FIELDS;
use cyclotome_kernel::large::{Arithmetic, FieldKernel, is_reduced};
use cyclotome_simd::Multiplier;

/// The field modulo an irreducible binary polynomial.
///
/// An element is [`BinaryField::words`] words, with no bit at or above the degree. No operation
/// allocates. On an error, the result is left as it was.
#[derive(Clone, Debug)]
pub struct BinaryField(Ring);

/// The ring modulo any polynomial.
#[derive(Clone, Debug)]
struct Ring {
    modulus: Modulus,
    kernel: Option<&'static FieldKernel>,
    multiplier: Multiplier,
}

impl BinaryField {
    /// The field whose polynomial has these exponents, in any order. Trinomials and pentanomials
    /// are fastest, and those with generated kernels, such as NIST's, are found by themselves.
    pub fn new(exponents: &[u32]) -> Result<Self, Error> {
        Self::on(Multiplier::active(), exponents)
    }

    /// The same on a chosen word multiplier.
    #[doc(hidden)]
    pub fn on(multiplier: Multiplier, exponents: &[u32]) -> Result<Self, Error> {
        let modulus = Modulus::new(exponents)?;
        let is_same = |known: &[u32]| {
            known.len() == exponents.len() && known.iter().all(|e| exponents.contains(e))
        };
        let ring = Ring {
            modulus,
            kernel: FIELDS.iter().copied().find(|kernel| is_same(kernel.exponents)),
            multiplier,
        };
        // The generator has tested a kernel's modulus.
        if ring.kernel.is_some() || ring.is_field(exponents) {
            Ok(Self(ring))
        } else {
            Err(Error::Reducible)
        }
    }

    /// m.
    pub fn degree(&self) -> u32 {
        self.0.degree()
    }

    /// The words in an element.
    #[inline]
    pub fn words(&self) -> usize {
        self.0.modulus.degree.div_ceil(64) as usize
    }

    /// Whether it runs on a generated kernel.
    pub fn has_kernel(&self) -> bool {
        self.0.kernel.is_some()
    }

    /// Sets `product` to `a * b`.
    #[inline]
    pub fn mul(&self, a: &[u64], b: &[u64], product: &mut [u64]) -> Result<(), Error> {
        self.check(a, product)?;
        self.check(b, product)?;
        self.0.multiply(a, b, product);
        Ok(())
    }

    /// Sets `square` to `a * a`.
    #[inline]
    pub fn square(&self, a: &[u64], square: &mut [u64]) -> Result<(), Error> {
        self.check(a, square)?;
        self.0.square_into(a, square);
        Ok(())
    }

    /// Sets `power` to `base^exponent`, for an exponent of any length, with 0^0 = 1. Its time
    /// depends on the exponent.
    pub fn pow(&self, base: &[u64], exponent: &[u64], power: &mut [u64]) -> Result<(), Error> {
        self.check(base, power)?;
        with_words(base.len(), |spare| self.0.power(base, exponent, power, spare));
        Ok(())
    }

    /// Sets `inverse` to `1 / a`.
    pub fn invert(&self, a: &[u64], inverse: &mut [u64]) -> Result<(), Error> {
        self.check(a, inverse)?;
        if a.iter().fold(0, |all, word| all | word) == 0 {
            return Err(Error::Zero);
        }
        with_words(2 * a.len(), |spare| self.0.reciprocal(a, inverse, spare));
        Ok(())
    }

    #[inline]
    fn check(&self, operand: &[u64], result: &[u64]) -> Result<(), Error> {
        check_len("an operand", operand, self.words())?;
        check_len("the result", result, self.words())?;
        let degree = self.0.modulus.degree;
        if is_reduced(operand, degree) { Ok(()) } else { Err(Error::NotReduced { degree }) }
    }
}

impl Ring {
    fn is_field(&self, exponents: &[u32]) -> bool {
        with_words(gf2x::irreducibility_scratch(self.degree()), |scratch| {
            gf2x::is_irreducible(exponents, scratch, |a, square| self.square_into(a, square))
        })
    }

    /// Sets `result` to the remainder of what `fill` makes.
    fn reduced(&self, result: &mut [u64], fill: impl FnOnce(&mut [u64])) {
        with_words(2 * result.len(), |wide| {
            fill(wide);
            self.modulus.reduce(self.multiplier, wide);
            result.copy_from_slice(&wide[..result.len()]);
        });
    }
}

impl Arithmetic for Ring {
    fn degree(&self) -> u32 {
        self.modulus.degree
    }

    #[inline]
    fn multiply(&self, a: &[u64], b: &[u64], product: &mut [u64]) {
        match self.kernel {
            Some(kernel) => (kernel.mul)(self.multiplier, a, b, product),
            None => self.reduced(product, |wide| lkoa(self.multiplier, a, b, wide)),
        }
    }

    #[inline]
    fn square_into(&self, a: &[u64], square: &mut [u64]) {
        match self.kernel {
            Some(kernel) => (kernel.square)(self.multiplier, a, square),
            None => self.reduced(square, |wide| polynomial::square(self.multiplier, a, wide)),
        }
    }
}
