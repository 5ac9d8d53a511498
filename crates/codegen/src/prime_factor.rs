//! Good and Thomas's index mapping, in the form that works in place and in natural order.
//!
//! For each coprime factor p of n, in any order, transform every group of p rows where it lies.

/// The rows of each group for the factor `points` of `len`.
pub fn groups(len: usize, points: usize) -> impl Iterator<Item = Vec<usize>> {
    let group = move |first: usize| {
        (0..points).map(|point| (first + point * (len / points)) % len).collect()
    };
    (0..len).step_by(points).map(group)
}

/// The power of the root that those groups are transformed with.
pub fn exponent(len: usize, points: usize) -> usize {
    (len / points).pow(2) % len
}
