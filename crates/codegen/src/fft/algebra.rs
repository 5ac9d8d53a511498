//! Linear algebra on words of up to 16 bits, and the factors of x^d - 1.

use cyclotome_field::{Gf2m, LinearMap, gf2x::divide};

/// The places of the ones in `word`.
pub fn ones(word: u32) -> impl Iterator<Item = usize> {
    (0..u32::BITS as usize).filter(move |&bit| word >> bit & 1 == 1)
}

/// The word whose bit i is `bit(i)`, for i below `width`.
pub fn word_from(width: usize, bit: impl Fn(usize) -> bool) -> u16 {
    (0..width).fold(0, |word, place| word | u16::from(bit(place)) << place)
}

/// The sum of the `terms` that the bits of `choice` pick.
pub fn combine(terms: &[u16], choice: u16) -> u16 {
    ones(choice.into()).fold(0, |sum, bit| sum ^ terms[bit])
}

/// The dot product over GF(2).
pub fn dot(a: u16, b: u16) -> bool {
    (a & b).count_ones() % 2 == 1
}

/// The first `rank` of `words` that are independent of those taken before them.
pub fn independent(words: impl IntoIterator<Item = u16>, rank: usize) -> Vec<u16> {
    let mut reduced: Vec<u16> = Vec::new();
    let is_new = |&word: &u16| {
        let rest = reduced.iter().fold(word, |rest, &pivot| rest.min(rest ^ pivot));
        reduced.extend((rest != 0).then_some(rest));
        rest != 0
    };
    words.into_iter().filter(is_new).take(rank).collect()
}

/// The map to coordinates in a basis that is known to be one.
pub fn coordinates(basis: &[u16]) -> LinearMap {
    LinearMap::coordinates(basis).expect("a basis is independent")
}

/// A primitive element of the subfield GF(2^degree).
pub fn subfield_generator(field: Gf2m, degree: usize) -> u16 {
    field.pow(field.primitive_element(), u64::from(field.group_order()) / ((1 << degree) - 1))
}

/// The irreducible factors of x^d - 1 for odd d, least first, each as the field that it defines.
pub fn cyclotomic_factors(d: usize) -> Vec<Gf2m> {
    let candidates = (3..2 << d).step_by(2).filter(|&poly| divide(1 << d | 1, poly).1 == 0);
    candidates.filter_map(|poly| Gf2m::new(poly).ok()).collect()
}
