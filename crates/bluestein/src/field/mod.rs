//! Any finite field of fewer than 2^64 elements.

mod ring;

pub(crate) use ring::Ring;

use crate::{Error, tuning::TABULATED};
use cyclotome_field::Gf2m;
use num_prime::nt_funcs::{factorize64, is_prime64};
use std::{fmt, sync::Arc};

/// GF(p^m). An element or a polynomial is the integer `sum of c[i] * p^i`. Clones are cheap.
///
/// ```
/// let field = cyclotome_bluestein::Field::new(3, 3)?;
/// assert_eq!(field.poly(), 34); // x^3 + 2x + 1
/// assert_eq!(field.mul(9, 3), 5); // x^2 * x = x + 2
/// # Ok::<(), cyclotome_bluestein::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<Inner>);

struct Inner {
    ring: Ring,
    /// The primes that divide p^m - 1.
    primes: Vec<u64>,
    generator: u64,
    /// Two periods of the generator's powers, and each element's logarithm. Both may be empty.
    powers: Vec<u16>,
    logs: Vec<u16>,
}

impl Field {
    /// The field with the default polynomial: MATLAB's for GF(2^2) to GF(2^16), and otherwise the
    /// least primitive one.
    pub fn new(p: u64, m: u32) -> Result<Self, Error> {
        let primes = primes_of_group(p, m)?;
        Ok(Self::of(default_ring(p, m, &primes), primes))
    }

    /// The field modulo any irreducible monic polynomial of degree m.
    pub fn with_poly(p: u64, m: u32, poly: u128) -> Result<Self, Error> {
        let primes = primes_of_group(p, m)?;
        if poly / u128::from(p.pow(m)) != 1 {
            return Err(Error::Degree { poly, p, m });
        }
        match Ring::new(p, m as usize, poly) {
            ring if ring.is_field() => Ok(Self::of(ring, primes)),
            _ => Err(Error::Reducible { poly, p, example: default_ring(p, m, &primes).poly }),
        }
    }

    /// p.
    pub fn characteristic(&self) -> u64 {
        self.0.ring.p
    }

    /// m.
    pub fn degree(&self) -> u32 {
        self.0.ring.m as u32
    }

    /// p^m.
    #[inline]
    pub fn size(&self) -> u64 {
        self.0.ring.size
    }

    /// The polynomial, with its leading term.
    pub fn poly(&self) -> u128 {
        self.0.ring.poly
    }

    /// The class of the indeterminate, which is the integer p unless m is 1.
    #[doc(hidden)]
    pub fn x(&self) -> u64 {
        self.0.ring.x()
    }

    /// The least element whose powers are all the others but zero.
    pub fn primitive_element(&self) -> u64 {
        self.0.generator
    }

    /// The sum. Here and below, an operand is taken modulo the field's size.
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.0.ring.add_multiple(self.wrap(a), 1, self.wrap(b))
    }

    /// The difference.
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        self.0.ring.add_multiple(self.wrap(a), self.0.ring.p - 1, self.wrap(b))
    }

    /// The product.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let (Inner { ring, powers, logs, .. }, a, b) = (&*self.0, self.wrap(a), self.wrap(b));
        match logs.get(a as usize).zip(logs.get(b as usize)).filter(|_| ring.size <= TABULATED) {
            Some(_) if a == 0 || b == 0 => 0,
            Some((&a, &b)) => powers[usize::from(a) + usize::from(b)].into(),
            None => ring.mul(a, b),
        }
    }

    /// A power, with 0^0 = 1.
    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        self.0.ring.pow(self.wrap(base), exponent)
    }

    /// The reciprocal, which zero lacks.
    pub fn inverse(&self, element: u64) -> Option<u64> {
        (self.wrap(element) != 0).then(|| self.pow(element, self.size() - 2))
    }

    /// The default root of unity for a length: `g^((p^m - 1) / len)`, with g the primitive element.
    pub fn root_of_unity(&self, len: usize) -> Result<u64, Error> {
        let order = self.size() - 1;
        if len > 0 && order.is_multiple_of(len as u64) {
            return Ok(self.pow(self.0.generator, order / len as u64));
        }
        let mut divisors = vec![1];
        for &prime in &self.0.primes {
            let multiples = |&divisor: &u64| {
                std::iter::successors(Some(divisor), move |&d| {
                    (order / d).is_multiple_of(prime).then(|| d * prime)
                })
            };
            divisors = divisors.iter().flat_map(multiples).collect();
        }
        let (below, above): (Vec<u64>, Vec<u64>) =
            divisors.into_iter().partition(|&divisor| divisor < len as u64);
        let nearest = below.into_iter().max().into_iter().chain(above.into_iter().min()).collect();
        Err(Error::NotADivisor { len, order, nearest })
    }

    /// `root` if it has the order `len`, or the default root if there is none.
    #[doc(hidden)]
    pub fn checked_root(&self, len: usize, root: Option<u64>) -> Result<u64, Error> {
        let example = self.root_of_unity(len)?;
        match root.unwrap_or(example) {
            root if root < self.size()
                && self.0.ring.has_order(root, len as u64, &self.0.primes) =>
            {
                Ok(root)
            }
            root => Err(Error::Root { root, len, example }),
        }
    }

    /// 1, `base`, its square, and so on.
    pub(crate) fn powers(&self, base: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), move |&power| Some(self.mul(power, base)))
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.ring
    }

    #[inline]
    fn wrap(&self, element: u64) -> u64 {
        if element < self.size() { element } else { element % self.size() }
    }

    fn of(ring: Ring, primes: Vec<u64>) -> Self {
        // No constant generates a proper extension, and there may be billions of them to skip.
        let candidates = if ring.m == 1 { 1 } else { ring.p }..ring.size;
        let generator =
            candidates.into_iter().find(|&element| ring.has_order(element, ring.size - 1, &primes));
        let generator = generator.expect("the group of a finite field is cyclic");
        let (mut powers, mut logs) = (Vec::new(), Vec::new());
        if ring.m > 1 && ring.size <= TABULATED {
            let all = std::iter::successors(Some(1), |&power| Some(ring.mul(generator, power)));
            powers = all.take(ring.size as usize - 1).map(|power| power as u16).collect();
            logs = vec![0; ring.size as usize];
            powers
                .iter()
                .enumerate()
                .for_each(|(log, &power)| logs[usize::from(power)] = log as u16);
            powers.extend_from_within(..);
        }
        Self(Arc::new(Inner { ring, primes, generator, powers, logs }))
    }
}

fn primes_of_group(p: u64, m: u32) -> Result<Vec<u64>, Error> {
    if !is_prime64(p) {
        return Err(Error::NotPrime(p));
    }
    let size = p.checked_pow(m).filter(|_| m > 0).ok_or(Error::Size { p, m })?;
    Ok(factorize64(size - 1).into_keys().filter(|&prime| prime > 1).collect())
}

fn default_ring(p: u64, m: u32, primes: &[u64]) -> Ring {
    if let (2, Ok(binary)) = (p, Gf2m::with_degree(m)) {
        return Ring::new(p, m as usize, binary.poly().into());
    }
    // No binomial of degree 2 or more is primitive. If x has the full order, the ring is a field.
    let size = p.pow(m);
    let mut rings = (if m == 1 { 1 } else { p }..size)
        .map(|lower| Ring::new(p, m as usize, u128::from(size) + u128::from(lower)));
    rings
        .find(|ring| ring.has_order(ring.x(), size - 1, primes))
        .expect("every field has a primitive polynomial")
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        (self.characteristic(), self.poly()) == (other.characteristic(), other.poly())
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Ring { p, m, size, poly, .. } = self.0.ring;
        if m == 1 {
            return write!(f, "GF({p})");
        }
        write!(f, "GF({p}^{m}) modulo x^{m}")?;
        let digits: Vec<u64> = self.0.ring.digits((poly - u128::from(size)) as u64).collect();
        for (exponent, &digit) in digits.iter().enumerate().rev().filter(|term| *term.1 != 0) {
            let coefficient =
                if digit == 1 && exponent > 0 { String::new() } else { digit.to_string() };
            let power = if exponent > 1 { format!("x^{exponent}") } else { "x".repeat(exponent) };
            write!(f, " + {coefficient}{power}")?;
        }
        if p == 2 { write!(f, " ({poly:#x})") } else { write!(f, " ({poly})") }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
