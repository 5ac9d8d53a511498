//! The roots of a polynomial of degree 1 to 4, with no search.
//!
//! `x^4 + a x^2 + b x` is linear over GF(2), so it takes a given value on the solutions of a binary
//! system. Berlekamp, Rumsey and Solomon bring each cubic and quartic to that form.

use crate::problem::Uncorrectable;
use cyclotome_field::{Exponent, LinearMap, Logarithms};

/// The greatest degree.
pub const MOST: usize = 4;

/// The solver for one field, in its polynomial basis.
#[derive(Clone, Debug)]
pub struct LowDegree {
    /// From `y^2 + y` to y, less its lowest bit.
    halves_of_solutions: LinearMap,
}

impl LowDegree {
    pub fn new(logs: &Logarithms<u16>) -> Self {
        let bits = logs.field().degree() as usize;
        let image = |bit: usize| logs.mul(1 << bit, 1 << bit) ^ 1 << bit;
        let images: [u16; 15] =
            core::array::from_fn(|at| if at + 1 < bits { image(at + 1) } else { 0 });
        let map = LinearMap::coordinates(&images[..bits - 1]);
        Self { halves_of_solutions: map.expect("only 0 and 1 are their own squares") }
    }

    /// Finds the rest of a polynomial's roots, after the first `found`. It fails unless they are all
    /// distinct, and as many as the degree.
    ///
    /// The coefficients are lowest first, and neither the first nor the last is zero.
    pub fn finish(
        &self,
        logs: &Logarithms<u16>,
        coefficients: &[u16],
        roots: &mut [u16],
        found: usize,
    ) -> Result<(), Uncorrectable> {
        let (known, rest) = roots.split_at_mut(found);
        if rest.len() > MOST {
            return Err(Uncorrectable);
        }
        let [a, b, c, d] = quotient(logs, coefficients, known);
        match rest {
            [] => {}
            [x] => *x = a,
            [x, y] => [*x, *y] = self.quadratic(logs, a, b)?,
            [x, y, z] => [*x, *y, *z] = cubic(logs, a, b, c)?,
            _ => rest.copy_from_slice(&quartic(logs, a, b, c, d)?),
        }
        if rest.iter().any(|root| known.contains(root)) { Err(Uncorrectable) } else { Ok(()) }
    }

    /// `x^2 + a x + b`. With `x = a y`, that is `y^2 + y = b / a^2`.
    fn quadratic(&self, logs: &Logarithms<u16>, a: u16, b: u16) -> Result<[u16; 2], Uncorrectable> {
        if a == 0 {
            return Err(Uncorrectable);
        }
        let log_a = logs.log(a);
        let wanted = logs.scale(b, logs.negative(logs.sum(log_a, log_a)));
        let y = self.halves_of_solutions.apply(wanted) << 1;
        if logs.mul(y, y) ^ y != wanted {
            return Err(Uncorrectable);
        }
        let x = logs.scale(y, log_a);
        Ok([x, x ^ a])
    }
}

/// The coefficients below the lead of the polynomial over each `x + root`, made monic. They depend
/// only on as many of the polynomial's own.
fn quotient(logs: &Logarithms<u16>, coefficients: &[u16], roots: &[u16]) -> [u16; MOST] {
    let (&lead, lower) = coefficients.split_last().expect("there is a lead");
    let inverse_of_lead = logs.negative(logs.log(lead));
    let mut quotient = [0; MOST];
    for (term, &coefficient) in quotient.iter_mut().zip(lower.iter().rev()) {
        *term = logs.scale(coefficient, inverse_of_lead);
    }
    for &root in roots {
        quotient[0] ^= root;
        for at in 1..MOST {
            quotient[at] ^= logs.scale(quotient[at - 1], logs.log(root));
        }
    }
    quotient
}

/// `x^3 + a x^2 + b x + c`. Its product with `x + a` has no cube, and a is one root of that. The
/// others differ from a by the kernel of its linear part.
fn cubic(logs: &Logarithms<u16>, a: u16, b: u16, c: u16) -> Result<[u16; 3], Uncorrectable> {
    let [u, v] = System::reduced(logs, logs.mul(a, a) ^ b, logs.mul(a, b) ^ c).kernel()?;
    Ok([a ^ u, a ^ v, a ^ u ^ v])
}

/// `x^4 + a x^3 + b x^2 + c x + d`. With `x = e + y` and `e^2 = c / a`, it has no term in y. Then in
/// `z = 1 / y` it has no cube.
fn quartic(
    logs: &Logarithms<u16>,
    a: u16,
    b: u16,
    c: u16,
    d: u16,
) -> Result<[u16; 4], Uncorrectable> {
    if a == 0 {
        return affine(logs, b, c, d);
    }
    let e_squared = logs.mul(c, logs.inverse(a));
    let e = logs.square_root(e_squared);
    let constant = logs.mul(e_squared, e_squared ^ b) ^ d;
    if constant == 0 {
        return Err(Uncorrectable);
    }
    let inverse = logs.negative(logs.log(constant));
    let of_square = logs.scale(logs.mul(a, e) ^ b, inverse);
    let mut roots = affine(logs, of_square, logs.scale(a, inverse), logs.power(inverse))?;
    for root in &mut roots {
        *root = e ^ logs.inverse(*root);
    }
    Ok(roots)
}

/// The four solutions of `x^4 + a x^2 + b x = c`.
fn affine(logs: &Logarithms<u16>, a: u16, b: u16, c: u16) -> Result<[u16; 4], Uncorrectable> {
    let system = System::reduced(logs, a, b);
    let ([u, v], x) = (system.kernel()?, system.solution(c)?);
    Ok([x, x ^ u, x ^ v, x ^ u ^ v])
}

/// The map `x^4 + a x^2 + b x`. Each row has an image in its high half, and that x in its low half.
/// No row has the top bit of one before it.
struct System([u32; 16]);

impl System {
    /// Gauss's elimination. `min(row, row ^ pivot)` clears the pivot's top bit with no branch.
    #[inline]
    fn reduced(logs: &Logarithms<u16>, a: u16, b: u16) -> Self {
        let mut rows = [0; 16];
        let mut x = Exponent::ZERO;
        for row in &mut rows[..logs.field().degree() as usize] {
            let square = logs.sum(x, x);
            let image =
                logs.power(logs.sum(square, square)) ^ logs.scale(a, square) ^ logs.scale(b, x);
            *row = u32::from(image) << 16 | u32::from(logs.power(x));
            x = logs.sum(x, Exponent::ONE);
        }
        for at in 0..16 {
            let pivot = rows[at];
            for row in &mut rows[at + 1..] {
                *row = (*row).min(*row ^ pivot);
            }
        }
        Self(rows)
    }

    /// Two rows whose images are zero. A quartic has no more.
    #[inline]
    fn kernel(&self) -> Result<[u16; 2], Uncorrectable> {
        let (mut last_two, mut count) = ([0; 2], 0);
        for &row in &self.0 {
            let is_in_kernel = (1..1 << 16).contains(&row);
            last_two = if is_in_kernel { [last_two[1], row as u16] } else { last_two };
            count += usize::from(is_in_kernel);
        }
        if count == 2 { Ok(last_two) } else { Err(Uncorrectable) }
    }

    #[inline]
    fn solution(&self, image: u16) -> Result<u16, Uncorrectable> {
        let rest = self.0.iter().fold(u32::from(image) << 16, |rest, row| rest.min(rest ^ row));
        u16::try_from(rest).map_err(|_| Uncorrectable)
    }
}
