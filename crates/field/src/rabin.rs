//! Rabin's test of whether a polynomial f of degree m over GF(p) is irreducible.
//!
//! `x^(p^k) - x` is the product of the irreducible polynomials whose degrees divide k. So f is
//! irreducible if it divides that for k = m, and is prime to it for each smaller k that divides m.

/// The element `x^(p^k)` of the ring modulo f. It starts with k = 0.
pub trait Conjugate {
    /// Raises it to the power p, which adds one to k.
    fn advance(&mut self);

    /// Whether it is x.
    fn is_x(&self) -> bool;

    /// Whether it, less x, is prime to f. A reducible f may also be told by a false here.
    fn differs_by_unit(&mut self) -> bool;
}

/// Whether f is irreducible.
pub fn is_irreducible(degree: u32, mut conjugate: impl Conjugate) -> bool {
    if degree == 1 {
        return true;
    }
    for k in 1..degree {
        conjugate.advance();
        // Most reducible polynomials have a small factor, so trying the first few saves time.
        let is_tried = degree.is_multiple_of(k) || k <= degree.ilog2();
        if is_tried && !conjugate.differs_by_unit() {
            return false;
        }
    }
    conjugate.advance();
    conjugate.is_x()
}
