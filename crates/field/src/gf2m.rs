//! GF(2^m) in a polynomial basis, by shifts and XORs.
//!
//! There are no tables, so a field is a `Copy` value and works in `const` code. Hot loops turn a
//! constant into a [`LinearMap`] first.

use crate::{LinearMap, gf2x};
use core::fmt;

/// The default polynomial of each degree from 1 up. They are primitive, and MATLAB's.
const DEFAULT_POLYS: [u32; 16] = [
    0x3, 0x7, 0xb, 0x13, 0x25, 0x43, 0x89, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x4443,
    0x8003, 0x1100b,
];

/// The field GF(2^m), for m from 1 to 16. Bit i of an element is its coefficient of x^i.
///
/// ```
/// let aes = cyclotome_field::Gf2m::new(0x11b)?;
/// assert_eq!(aes.mul(0x57, 0x83), 0xc1);
/// # Ok::<(), cyclotome_field::FieldError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gf2m {
    poly: u32,
}

/// Why a polynomial or a degree gives no [`Gf2m`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldError {
    /// The degree is not from 1 to 16.
    Degree(u32),
    /// The polynomial has a factor.
    Reducible {
        /// The polynomial that was given.
        poly: u32,
        /// Its least factor.
        factor: u32,
    },
}

impl fmt::Display for FieldError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Degree(degree) => write!(
                f,
                "the polynomial has degree {degree}, but the degree must be from 1 to 16 \
                 (include the leading term, as in 0x11d)"
            ),
            Self::Reducible { poly, factor } => write!(
                f,
                "the polynomial {poly:#x} is reducible ({factor:#x} divides it), so it gives no field"
            ),
        }
    }
}

impl core::error::Error for FieldError {}

impl Gf2m {
    /// The greatest m.
    pub const MAX_DEGREE: u32 = 16;

    /// GF(2).
    #[doc(hidden)]
    pub const BINARY: Self = Self { poly: 0b11 };

    /// The field of AES, in which GFNI multiplies.
    #[doc(hidden)]
    pub const AES: Self = Self { poly: 0x11b };

    /// The field modulo `poly`, which includes its leading term and need not be primitive.
    pub const fn new(poly: u32) -> Result<Self, FieldError> {
        let degree = (poly | 1).ilog2();
        if degree == 0 || degree > Self::MAX_DEGREE {
            return Err(FieldError::Degree(degree));
        }
        let mut factor = 2;
        while factor < 2 << (degree / 2) {
            if gf2x::divide(poly, factor).1 == 0 {
                return Err(FieldError::Reducible { poly, factor });
            }
            factor += 1;
        }
        Ok(Self { poly })
    }

    /// The field of that degree with the default polynomial.
    pub const fn with_degree(degree: u32) -> Result<Self, FieldError> {
        if degree == 0 || degree > Self::MAX_DEGREE {
            return Err(FieldError::Degree(degree));
        }
        Ok(Self { poly: DEFAULT_POLYS[degree as usize - 1] })
    }

    /// [`Gf2m::new`] for a constant, where a bad polynomial is a compile error.
    #[doc(hidden)]
    pub const fn constant(poly: u32) -> Self {
        match Self::new(poly) {
            Ok(field) => field,
            Err(_) => panic!("not an irreducible polynomial of degree 1 to 16"),
        }
    }

    /// The polynomial, with its leading term.
    pub const fn poly(self) -> u32 {
        self.poly
    }

    /// m.
    #[inline]
    pub const fn degree(self) -> u32 {
        self.poly.ilog2()
    }

    /// 2^m - 1: the number of non-zero elements, and the greatest element.
    #[inline]
    pub const fn group_order(self) -> u32 {
        (1 << self.degree()) - 1
    }

    /// The product. Bits of the operands above m are reduced like any others.
    pub const fn mul(self, a: u16, b: u16) -> u16 {
        let mut product = 0;
        let mut bits = b;
        while bits != 0 {
            product ^= (a as u32) << bits.trailing_zeros();
            bits &= bits - 1;
        }
        gf2x::divide(product, self.poly).1 as u16
    }

    /// `base` to the power `exponent`, with 0^0 = 1.
    pub const fn pow(self, mut base: u16, mut exponent: u64) -> u16 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The reciprocal, which zero lacks.
    pub const fn inverse(self, element: u16) -> Option<u16> {
        if self.mul(element, 1) == 0 {
            return None;
        }
        Some(self.pow(element, self.group_order() as u64 - 1))
    }

    /// `element` squared `times` times: the Frobenius map and its powers.
    pub const fn conjugate(self, element: u16, times: u32) -> u16 {
        self.pow(element, 1 << (times % self.degree()))
    }

    /// The least positive n with `element^n = 1`, which zero lacks.
    pub fn order_of(self, element: u16) -> Option<u32> {
        let group = self.group_order();
        // The order divides that of the group, whose divisors pair up about its square root.
        let small = (1..=group.isqrt()).filter(|&divisor| group.is_multiple_of(divisor));
        let large = small.clone().rev().map(|divisor| group / divisor);
        small.chain(large).find(|&divisor| self.pow(element, divisor.into()) == 1)
    }

    /// The least element whose powers are all the non-zero elements.
    pub fn primitive_element(self) -> u16 {
        (1..=u16::MAX)
            .find(|&element| self.order_of(element) == Some(self.group_order()))
            .expect("the group of a finite field is cyclic")
    }

    /// A map to `other` that keeps sums and products, if the two have one degree.
    pub fn isomorphism_to(self, other: Self) -> Option<LinearMap> {
        let degree = self.degree();
        if other.degree() != degree {
            return None;
        }
        // Such a map is fixed by the image of x, which is any root there of this polynomial.
        let value_at = |x: u16| {
            (0..=degree).rev().fold(0, |sum, bit| other.mul(sum, x) ^ (self.poly >> bit & 1) as u16)
        };
        let image_of_x = (0..=other.group_order() as u16).find(|&x| value_at(x) == 0)?;
        Some(LinearMap::tabulate(degree, |power| other.pow(image_of_x, power.ilog2().into())))
    }

    /// Multiplication by `factor`, as a map that ignores the bits of its argument above m.
    pub const fn multiplier(self, factor: u16) -> LinearMap {
        let mut images = self.times_powers_of_x(factor);
        let mut bit = self.degree() as usize;
        while bit < 16 {
            images[bit] = 0;
            bit += 1;
        }
        LinearMap::new(images)
    }

    /// `factor` times 1, x, x^2 and so on.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn times_powers_of_x<const N: usize>(self, factor: u16) -> [u16; N] {
        let top = 1 << (self.degree() - 1);
        let mut product = gf2x::divide(factor as u32, self.poly).1;
        let mut products = [0; N];
        let mut power = 0;
        while power < N {
            products[power] = product as u16;
            product = (product << 1) ^ if product & top == 0 { 0 } else { self.poly };
            power += 1;
        }
        products
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn irreducible_polynomials_are_counted_by_gauss() {
        let counts = [2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335];
        for (degree, count) in (1..).zip(counts) {
            let accepted = (1u32 << degree..2 << degree).filter(|&poly| Gf2m::new(poly).is_ok());
            assert_eq!(accepted.count(), count, "degree {degree}");
        }
    }

    #[test]
    fn default_polynomials_are_primitive() {
        for degree in 2..=16 {
            let field = Gf2m::with_degree(degree).unwrap();
            assert_eq!(Gf2m::new(field.poly()), Ok(field));
            assert_eq!((field.degree(), field.primitive_element()), (degree, 2));
        }
    }

    #[test]
    fn the_aes_field_is_not_primitive() {
        let aes = Gf2m::new(0x11b).unwrap();
        assert_eq!(aes.order_of(2), Some(51));
        assert_eq!(aes.primitive_element(), 3);
        assert_eq!(aes.inverse(0x53), Some(0xca));
        assert_eq!((aes.inverse(0), aes.order_of(0)), (None, None));
    }

    #[test]
    fn reciprocals_and_multipliers_agree_with_products() {
        for degree in 1..=16 {
            let field = Gf2m::with_degree(degree).unwrap();
            let mask = field.group_order() as u16;
            for a in (1..=mask).step_by(97) {
                assert_eq!(field.mul(a, field.inverse(a).unwrap()), 1);
                assert_eq!(field.multiplier(a).apply(0xbeef), field.mul(a, 0xbeef & mask));
            }
        }
    }

    #[test]
    fn an_isomorphism_keeps_products_and_can_be_undone() {
        for (from, to) in
            [(0x11d, 0x11b), (0x11b, 0x187), (0x13, 0x13), (0x3, 0x2), (0x1069, 0x1053)]
        {
            let (from, to) = (Gf2m::constant(from), Gf2m::constant(to));
            let map = from.isomorphism_to(to).unwrap();
            let back = map.inverse(from.degree()).unwrap();
            for a in 0..=from.group_order() as u16 {
                let b = a.wrapping_mul(77) & from.group_order() as u16;
                assert_eq!(back.apply(to.mul(map.apply(a), map.apply(b))), from.mul(a, b));
            }
        }
        assert_eq!(Gf2m::AES.isomorphism_to(Gf2m::constant(0x13)), None);
    }

    #[test]
    fn bad_polynomials_are_refused() {
        assert_eq!(Gf2m::new(0), Err(FieldError::Degree(0)));
        assert_eq!(Gf2m::new(0x2_0009), Err(FieldError::Degree(17)));
        assert_eq!(Gf2m::new(0x15), Err(FieldError::Reducible { poly: 0x15, factor: 0x7 }));
    }
}
