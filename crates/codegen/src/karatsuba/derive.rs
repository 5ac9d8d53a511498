//! Derives Karatsuba formulas.
//!
//! Each product takes the same sum of words from both operands. Karatsuba's recursion says which
//! sums, and linear algebra then finds how the products make the result.

use cyclotome_circuit::BitMatrix;
use num_bigint::BigUint;

/// The words that a product sums, as bits.
type Factor = u64;

/// The matrices of a formula's sums and of its recombination, for a few formulas that have the
/// fewest products. They differ in their XORs.
pub fn candidates(words: usize) -> Vec<[BitMatrix; 2]> {
    let splits = [2, 3].map(|ways| factors(words, ways));
    let fewest = splits[0].len().min(splits[1].len());
    let mut all: Vec<Vec<Factor>> = Vec::new();
    for split in splits.into_iter().filter(|split| split.len() == fewest) {
        all.extend([lightest(words, &split), split]);
    }
    all.sort_unstable();
    all.dedup();
    all.iter().map(|factors| matrices(words, factors)).collect()
}

/// The factors when the first split is into that many parts.
fn factors(words: usize, ways: usize) -> Vec<Factor> {
    if words == 1 {
        return vec![1];
    }
    let part = words.div_ceil(ways);
    let parts = words.div_ceil(part);
    let mut all = Vec::new();
    // Each part, and the sum of each two. The last may be short, and then some products recur.
    for (i, j) in (0..parts).flat_map(|i| (i..parts).map(move |j| (i, j))) {
        let spread =
            |factor: Factor| (factor << (i * part) | factor << (j * part)) & ((1 << words) - 1);
        let length = part.min(words - i * part);
        let ways = if length.is_multiple_of(3) { 3 } else { 2 };
        all.extend(factors(length, ways).into_iter().map(spread));
    }
    all.sort_unstable();
    all.dedup();
    all
}

/// Erdem's substitution: a product of two words that the others sum to can stand for a heavier one.
fn lightest(words: usize, factors: &[Factor]) -> Vec<Factor> {
    let mut given = Span::new(words, 0);
    factors.iter().for_each(|&factor| _ = given.insert(factor));
    let pairs = (0..words).flat_map(|i| (0..i).map(move |j| 1 << i | 1 << j));
    let mut offers: Vec<Factor> = pairs.filter(|&pair| given.has(pair)).collect();
    offers.extend(factors);
    offers.sort_by_key(|factor| factor.count_ones());

    let mut taken = Span::new(words, 0);
    offers.retain(|&factor| taken.insert(factor));
    offers.sort_unstable();
    offers
}

fn matrices(words: usize, factors: &[Factor]) -> [BitMatrix; 2] {
    let mut span = Span::new(words, factors.len());
    factors.iter().for_each(|&factor| _ = span.insert(factor));
    let coefficients: Vec<BigUint> =
        (0..2 * words).map(|k| span.reduced(span.form(|i, j| i + j == k))).collect();
    let recombination = |word: usize, half: usize| {
        word.checked_sub(half % 2).is_some_and(|k| coefficients[k].bit(half as u64 / 2))
    };
    [
        BitMatrix::from_fn(factors.len(), words, |product, word| factors[product] >> word & 1 == 1),
        BitMatrix::from_fn(2 * words, 2 * factors.len(), recombination),
    ]
}

/// The bilinear forms that some products sum to.
///
/// A form has a bit for each pair of words that it multiplies. Below those are `tags` bits, which say
/// what products have been added to it.
struct Span {
    words: usize,
    tags: usize,
    pivots: Vec<BigUint>,
}

impl Span {
    fn new(words: usize, tags: usize) -> Self {
        Self { words, tags, pivots: Vec::new() }
    }

    fn has(&self, factor: Factor) -> bool {
        self.reduced(self.product(factor)).bits() <= self.tags as u64
    }

    /// Adds a product, and says whether it was new.
    fn insert(&mut self, factor: Factor) -> bool {
        let is_new = !self.has(factor);
        let mut form = self.product(factor);
        if self.pivots.len() < self.tags {
            form.set_bit(self.pivots.len() as u64, true);
        }
        self.pivots.push(self.reduced(form));
        is_new
    }

    fn product(&self, factor: Factor) -> BigUint {
        self.form(|i, j| factor >> i & factor >> j & 1 == 1)
    }

    fn form(&self, has_pair: impl Fn(usize, usize) -> bool) -> BigUint {
        let mut form = BigUint::ZERO;
        for at in 0..self.words * self.words {
            form.set_bit((self.tags + at) as u64, has_pair(at / self.words, at % self.words));
        }
        form
    }

    fn reduced(&self, form: BigUint) -> BigUint {
        self.pivots.iter().fold(form, |rest, pivot| (&rest ^ pivot).min(rest))
    }
}
