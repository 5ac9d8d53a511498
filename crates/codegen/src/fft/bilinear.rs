//! Bilinear algorithms for cyclic convolution, with the multiplication counts of Chen
//! and Yan's paper.
//!
//! In a normal basis, a coset's block is `H[s][j] = b^(2^(s+j))`. If binary vectors v give an
//! algorithm for products modulo x^d - 1, then `H = sum of c[t] * v[t] v[t]^T` for some constants.

use super::algebra::{coordinates, cyclotomic_factors, dot, independent, word_from};
use cyclotome_field::Gf2m;

/// One product of a d-point convolution.
#[derive(Clone, Copy, Debug)]
pub struct Product {
    /// The inputs that it sums.
    pub inputs: u16,
    /// The outputs that it goes to.
    pub outputs: u16,
    /// The conjugates of b that sum to its constant.
    pub constant: u16,
}

/// The products of a convolution of `size` points. Each `variant` has as many, but other sums.
pub fn products(size: usize, variant: usize) -> Vec<Product> {
    let vectors = vectors(size, variant);
    let constants = solve(size, &vectors);
    let product =
        |(vector, constant): (u16, u16)| Product { inputs: vector, outputs: vector, constant };
    vectors
        .into_iter()
        .zip(constants)
        .map(product)
        .filter(|product| product.constant != 0)
        .collect()
}

/// Changes the sums of the products whose constant is 1, and keeps their total.
///
/// For two of them, `q p^T + s r^T` is also `q (p + r)^T + (q + s) r^T`. At each of a few steps,
/// `answer(step, count)` picks such a pair, or none with 0.
pub fn refactor_units(
    size: usize,
    products: &mut [Product],
    mut answer: impl FnMut(usize, usize) -> usize,
) {
    let is_unit = |&t: &usize| products[t].constant.count_ones() as usize == size;
    let units: Vec<usize> = (0..products.len()).filter(is_unit).collect();
    let pairs = units.iter().flat_map(|&a| units.iter().map(move |&b| (a, b)));
    let pairs: Vec<(usize, usize)> = pairs.filter(|(a, b)| a != b).collect();
    for step in 0..units.len() {
        if let Some(pair) = answer(step, pairs.len() + 1).checked_sub(1) {
            let (a, b) = pairs[pair];
            products[a].inputs ^= products[b].inputs;
            products[b].outputs ^= products[a].outputs;
        }
    }
}

/// The basis, in normal coordinates, whose outputs sum the fewest products. `variant` breaks ties.
pub fn lightest_basis(size: usize, products: &[Product], variant: usize) -> Vec<u16> {
    let mut words: Vec<u16> = (1..=u16::MAX >> (16 - size)).collect();
    words.sort_by_cached_key(|&word| {
        let terms = products.iter().filter(|product| dot(product.outputs, word)).count();
        (terms, word.wrapping_mul((variant as u16).wrapping_mul(0x9e36) | 1))
    });
    independent(words, size)
}

/// Agarwal and Cooley's tensor product of nested Karatsuba, for the power of two in `size`, and
/// products modulo the factors of x^d - 1, for its odd part d.
fn vectors(size: usize, variant: usize) -> Vec<u16> {
    let even = 1 << size.trailing_zeros();
    let odd = size / even;
    let mut karatsuba: Vec<u16> = vec![1];
    for half in (0..even.ilog2()).map(|level| 1 << level) {
        karatsuba = karatsuba.iter().flat_map(|&v| [v, v << half, v | v << half]).collect();
    }
    let mut vectors = Vec::new();
    for (index, field) in cyclotomic_factors(odd).into_iter().enumerate() {
        let forms = field_forms(field);
        for (term, &outer) in karatsuba.iter().enumerate() {
            // Each product in a field is free to take its own variant. In the first few they agree.
            let residues = residues(field, odd, variant + (index + term) * (variant / 8));
            let tensor = |&form: &u16| {
                word_from(size, |i| outer >> (i % even) & 1 == 1 && dot(form, residues[i % odd]))
            };
            vectors.extend(forms.iter().map(tensor));
        }
    }
    vectors
}

/// The residues of the first `count` powers of x: their values at any root of the field's
/// polynomial, times any scale.
fn residues(field: Gf2m, count: usize, variant: usize) -> Vec<u16> {
    let scale = (1 + variant % field.group_order() as usize) as u16;
    let root = field.conjugate(2, (variant / 2) as u32 % field.degree());
    (0..count).map(|power| field.mul(scale, field.pow(root, power as u64))).collect()
}

/// The linear forms whose products multiply in `field`: 1, 3, 6, 9, 15 and 33 of them for degrees
/// 1, 2, 3, 4, 6 and 10.
fn field_forms(field: Gf2m) -> Vec<u16> {
    let degree = field.degree() as usize;
    if degree % 2 == 1 {
        return (1..1 << degree).filter(|form: &u16| form.count_ones() <= 2).collect();
    }
    // An element is a polynomial in x over GF(4), and a product is interpolated from its residues.
    let gf4 = Gf2m::constant(0b111);
    let omega = field.pow(field.primitive_element(), (field.group_order() / 3).into());
    let powers = (0..degree / 2).map(|power| field.pow(2, power as u64));
    let digits =
        coordinates(&powers.flat_map(|power| [power, field.mul(power, omega)]).collect::<Vec<_>>());
    let evaluate = |weights: &[u16], element: u16| {
        let digit = |place: usize| digits.apply(element) >> (2 * place) & 3;
        weights
            .iter()
            .enumerate()
            .fold(0, |sum, (place, &weight)| sum ^ gf4.mul(weight, digit(place)))
    };
    let binary_forms = |weights: Vec<u16>| {
        [1, 2, 3].map(|mask| word_from(degree, |bit| dot(mask, evaluate(&weights, 1 << bit))))
    };
    interpolation_forms(gf4, degree / 2).into_iter().flat_map(binary_forms).collect()
}

/// The forms over GF(4) whose products multiply polynomials of `terms` terms, up to five.
fn interpolation_forms(gf4: Gf2m, terms: usize) -> Vec<Vec<u16>> {
    let at = |point: u16| (0..terms).map(|power| gf4.pow(point, power as u64)).collect();
    let infinity = (1..=terms).map(|term| u16::from(term == terms)).collect();
    let mut forms: Vec<Vec<u16>> = vec![at(0), infinity, at(1), at(2), at(3)];
    forms.truncate(2 * terms - 1);
    // GF(4) has no more points, so go on modulo x^2 + x + c, by Karatsuba.
    for c in [2, 3].into_iter().take(terms.saturating_sub(3)) {
        let times_x = |&(low, high): &(u16, u16)| Some((gf4.mul(high, c), low ^ high));
        let (low, high): (Vec<u16>, Vec<u16>) =
            std::iter::successors(Some((1, 0)), times_x).take(terms).unzip();
        let sum = low.iter().zip(&high).map(|(low, high)| low ^ high).collect();
        forms.extend([low, high, sum]);
    }
    forms
}

/// The constants, by Gauss-Jordan elimination on one equation for each entry of H.
fn solve(size: usize, vectors: &[u16]) -> Vec<u16> {
    let mut solved: Vec<(u128, u16)> = Vec::new();
    for (s, j) in (0..size).flat_map(|s| (s..size).map(move |j| (s, j))) {
        let has_entry = |&t: &usize| vectors[t] >> s & vectors[t] >> j & 1 == 1;
        let mut unknowns = (0..vectors.len()).filter(has_entry).fold(0u128, |set, t| set | 1 << t);
        let mut value = 1u16 << ((s + j) % size);
        for &(others, other_value) in &solved {
            if unknowns >> others.ilog2() & 1 == 1 {
                (unknowns, value) = (unknowns ^ others, value ^ other_value);
            }
        }
        let Some(pivot) = unknowns.checked_ilog2() else { continue };
        for equation in solved.iter_mut().filter(|equation| equation.0 >> pivot & 1 == 1) {
            *equation = (equation.0 ^ unknowns, equation.1 ^ value);
        }
        solved.push((unknowns, value));
    }
    let value_of = |t: usize| solved.iter().find(|equation| equation.0.ilog2() as usize == t);
    (0..vectors.len()).map(|t| value_of(t).map_or(0, |equation| equation.1)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_are_right_and_have_the_papers_multiplications() {
        let counts =
            [(1, 0), (2, 1), (3, 3), (4, 5), (5, 9), (6, 10), (7, 12), (8, 19), (9, 18), (10, 28)];
        let beyond = [(11, 33), (12, 32), (14, 37), (15, 30), (16, 65)];
        for (size, count) in counts.into_iter().chain(beyond) {
            for variant in 0..20 {
                let mut products = products(size, variant);
                refactor_units(size, &mut products, |step, count| variant * (step + 7) % count);
                let is_one = |product: &&Product| product.constant.count_ones() as usize == size;
                assert_eq!(
                    products.len() - products.iter().filter(is_one).count(),
                    count,
                    "{size}"
                );
                for (s, j) in (0..size).flat_map(|s| (0..size).map(move |j| (s, j))) {
                    let terms = products.iter().filter(|p| p.outputs >> s & p.inputs >> j & 1 == 1);
                    assert_eq!(terms.fold(0, |sum, p| sum ^ p.constant), 1 << ((s + j) % size));
                }
            }
        }
    }
}
