//! Polynomials over GF(p) modulo a monic one, as integers in base p.

use cyclotome_field::rabin::{self, Conjugate};
use std::hint::select_unpredictable;
use strength_reduce::StrengthReducedU64;

/// The most digits in an element.
pub const MAX_DEGREE: usize = 63;

#[derive(Clone, Debug)]
pub struct Ring {
    pub p: u64,
    pub m: usize,
    /// p^m.
    pub size: u64,
    pub poly: u128,
    /// The digits of x^m.
    wrapped: Vec<u64>,
    divisor: StrengthReducedU64,
}

impl Ring {
    /// `poly` is monic of degree m.
    pub fn new(p: u64, m: usize, poly: u128) -> Self {
        let size = p.pow(m as u32);
        let mut ring =
            Self { p, m, size, poly, wrapped: Vec::new(), divisor: StrengthReducedU64::new(p) };
        ring.wrapped =
            ring.digits((poly - u128::from(size)) as u64).map(|digit| (p - digit) % p).collect();
        ring
    }

    /// An element's m coefficients, lowest first.
    #[inline]
    pub fn digits(&self, mut element: u64) -> impl Iterator<Item = u64> {
        (0..self.m).map(move |_| {
            let digit;
            (element, digit) = StrengthReducedU64::div_rem(element, self.divisor);
            digit
        })
    }

    /// A digit's representative of least magnitude.
    #[inline]
    pub fn centred(&self, digit: u64) -> i64 {
        select_unpredictable(digit > self.p / 2, digit.wrapping_sub(self.p), digit) as i64
    }

    /// Any integer modulo p.
    #[inline]
    pub fn residue(&self, integer: i64) -> u64 {
        let magnitude = integer.unsigned_abs() % self.divisor;
        select_unpredictable((integer < 0) & (magnitude > 0), self.p - magnitude, magnitude)
    }

    /// `a * b + c` modulo p.
    #[inline]
    pub fn digit_mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        let wide = u128::from(a) * u128::from(b) + u128::from(c);
        u64::try_from(wide)
            .map_or_else(|_| (wide % u128::from(self.p)) as u64, |narrow| narrow % self.divisor)
    }

    /// The element with these coefficients, which are below p, lowest first, and at least m. They
    /// are destroyed.
    #[inline]
    pub fn element(&self, coefficients: &mut [u64]) -> u64 {
        let m = self.m;
        if self.p == 2 {
            let horner =
                |sum: u64, &bit: &u64| (sum << 1 | bit) ^ ((sum >> (m - 1)) * self.poly as u64);
            return coefficients.iter().rev().fold(0, horner);
        }
        // With a small p, m products cannot overflow, and are reduced only when they are used.
        let is_small = self.p < 1 << 28;
        for top in (m..coefficients.len()).rev() {
            let lead = coefficients[top] % self.divisor;
            for (coefficient, &digit) in coefficients[top - m..].iter_mut().zip(&self.wrapped) {
                *coefficient = if is_small {
                    *coefficient + lead * digit
                } else {
                    self.digit_mul_add(lead, digit, *coefficient)
                };
            }
        }
        coefficients[..m]
            .iter()
            .rev()
            .fold(0, |element, &digit| element * self.p + digit % self.divisor)
    }

    /// `a + factor * b`, where `factor` is in GF(p).
    pub fn add_multiple(&self, a: u64, factor: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ (factor * b);
        }
        let digits =
            self.digits(a).zip(self.digits(b)).map(|(a, b)| self.digit_mul_add(factor, b, a));
        digits.fold((0, 1), |(sum, weight), digit| (sum + weight * digit, weight * self.p)).0
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.m == 1 {
            return self.digit_mul_add(a, b, 0);
        }
        if self.p == 2 {
            let horner = |sum: u64, bit: usize| {
                (sum << 1) ^ ((sum >> (self.m - 1)) * self.poly as u64) ^ ((b >> bit & 1) * a)
            };
            return (0..self.m).rev().fold(0, horner);
        }
        let (mut product, mut right) = ([0; 2 * MAX_DEGREE], [0; MAX_DEGREE]);
        right.iter_mut().zip(self.digits(b)).for_each(|(to, digit)| *to = digit);
        for (at, left) in self.digits(a).enumerate().filter(|digit| digit.1 != 0) {
            product[at..]
                .iter_mut()
                .zip(&right[..self.m])
                .for_each(|(sum, &right)| *sum = self.digit_mul_add(left, right, *sum));
        }
        self.element(&mut product[..2 * self.m - 1])
    }

    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The class of the indeterminate.
    pub fn x(&self) -> u64 {
        if self.m == 1 { self.wrapped[0] } else { self.p }
    }

    /// Whether `element` has the order `order`, among whose `primes` are all that divide it.
    pub fn has_order(&self, element: u64, order: u64, primes: &[u64]) -> bool {
        let is_early =
            |&prime: &u64| order.is_multiple_of(prime) && self.pow(element, order / prime) == 1;
        self.pow(element, order) == 1 && !primes.iter().any(is_early)
    }

    pub fn is_field(&self) -> bool {
        rabin::is_irreducible(self.m as u32, Frobenius { ring: self, value: self.x() })
    }
}

/// x, its p-th power, the p-th power of that, and so on.
struct Frobenius<'a> {
    ring: &'a Ring,
    value: u64,
}

impl Conjugate for Frobenius<'_> {
    fn advance(&mut self) {
        self.value = self.ring.pow(self.value, self.ring.p);
    }

    fn is_x(&self) -> bool {
        self.value == self.ring.x()
    }

    /// Only a unit has a power that is one, and in a field every unit has this one.
    fn differs_by_unit(&mut self) -> bool {
        let difference = self.ring.add_multiple(self.value, self.ring.p - 1, self.ring.x());
        self.ring.pow(difference, self.ring.size - 1) == 1
    }
}
