//! The cyclotomic cosets of a generator's roots, which fix a code's sizes.
//!
//! With `x^j`, a binary polynomial has the roots `x^2j`, `x^4j` and so on. Modulo `2^m - 1`, doubling
//! rotates m bits. The least exponent of such a coset is odd, and is its *leader*.

/// The exponents of the coset of `leader`, in GF(2^degree).
pub fn members(leader: usize, degree: u32) -> impl Iterator<Item = usize> {
    let order = (1 << degree) - 1;
    let doubled =
        move |&exponent: &usize| Some(2 * exponent % order).filter(|&next| next != leader);
    core::iter::successors(Some(leader), doubled)
}

/// Whether it is the least of its coset.
pub fn is_leader(exponent: usize, degree: u32) -> bool {
    members(exponent, degree).all(|member| member >= exponent)
}

/// Each t that leaves data, from 1 up, and the degree of its generator.
pub(super) fn parity_by_t(degree: u32) -> impl Iterator<Item = (usize, usize)> {
    let mut parity = 0;
    (1..1 << (degree - 1)).map(move |t| {
        if is_leader(2 * t - 1, degree) {
            parity += members(2 * t - 1, degree).count();
        }
        (t, parity)
    })
}
