//! Cyclotomic cosets, which split a transform's input and group the roots of a BCH code's generator.
//!
//! With `x^j`, a binary polynomial has the roots `x^2j`, `x^4j` and so on. Those exponents are an orbit
//! under doubling, and the least is its *leader*.

/// `first`, `first * unit` and so on modulo n, until it comes round. `unit` is coprime to n.
pub fn orbit(first: usize, unit: usize, n: usize) -> impl Iterator<Item = usize> {
    let next = move |&member: &usize| Some(member * unit % n).filter(|&next| next != first);
    core::iter::successors(Some(first), next)
}

/// Whether it is the least of its orbit.
pub fn is_leader(first: usize, unit: usize, n: usize) -> bool {
    orbit(first, unit, n).all(|member| member >= first)
}
