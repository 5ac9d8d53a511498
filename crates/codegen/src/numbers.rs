//! The little number theory that transforms need, on lengths and degrees.

use cyclotome_codes::cosets;

/// The greatest common divisor.
pub fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The divisors of `n`, least first.
pub fn divisors(n: usize) -> impl DoubleEndedIterator<Item = usize> {
    (1..=n).filter(move |&divisor| n.is_multiple_of(divisor))
}

/// The primes that divide `n`, least first.
pub fn primes_of(n: usize) -> impl Iterator<Item = usize> {
    divisors(n).filter(|&divisor| divisors(divisor).count() == 2)
}

/// The greatest power of `prime` that divides `n`.
pub fn part_of(n: usize, prime: usize) -> usize {
    if n.is_multiple_of(prime) { prime * part_of(n / prime, prime) } else { 1 }
}

/// The prime powers whose product is `n`, greatest first.
pub fn coprime_factors(n: usize) -> Vec<usize> {
    let mut factors: Vec<usize> = primes_of(n).map(|prime| part_of(n, prime)).collect();
    factors.sort_unstable_by(|a, b| b.cmp(a));
    factors
}

/// Every order of `items`, the given one first.
pub fn permutations(items: &[usize]) -> Vec<Vec<usize>> {
    let starting_with = |first: usize| {
        let rest = [&items[..first], &items[first + 1..]].concat();
        permutations(&rest).into_iter().map(move |rest| [&[items[first]], &rest[..]].concat())
    };
    if items.is_empty() {
        vec![Vec::new()]
    } else {
        (0..items.len()).flat_map(starting_with).collect()
    }
}

/// Every way to write `n` as a product of coprime `factors`, in every order.
pub fn coprime_products(n: usize, factors: &[usize]) -> Vec<Vec<usize>> {
    if n == 1 {
        return vec![Vec::new()];
    }
    let can_start = |&&first: &&usize| n.is_multiple_of(first) && gcd(first, n / first) == 1;
    let starting_with = |&first: &usize| {
        coprime_products(n / first, factors)
            .into_iter()
            .map(move |rest| [vec![first], rest].concat())
    };
    factors.iter().filter(can_start).flat_map(starting_with).collect()
}

/// The orbits of `0..n` under multiplication by `unit`, each from its least member on. With a
/// unit of 2 they are the cyclotomic cosets.
pub fn orbits(n: usize, unit: usize) -> Vec<Vec<usize>> {
    let leaders = (0..n).filter(|&first| cosets::is_leader(first, unit, n));
    leaders.map(|leader| cosets::orbit(leader, unit, n).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cosets_of_15() {
        let cosets = [&[0][..], &[1, 2, 4, 8], &[3, 6, 12, 9], &[5, 10], &[7, 14, 13, 11]];
        assert_eq!(orbits(15, 2), cosets);
    }

    #[test]
    fn factors_and_their_orders() {
        assert_eq!(coprime_factors(4095), [13, 9, 7, 5]);
        assert_eq!(coprime_factors(1), [0; 0]);
        assert_eq!(permutations(&[5, 3]), [[5, 3], [3, 5]]);
        assert_eq!(coprime_products(45, &[3, 5, 9, 15]), [[5, 9], [9, 5]]);
    }
}
