//! Derives a Karatsuba formula, and proves one.
//!
//! Each product takes the same sum of words from both operands. Karatsuba's recursion says which
//! sums, and linear algebra then finds how the products make the result.

use cyclotome_circuit::{BitMatrix, Builder, Circuit, Gf2m, Node, Operator, Proved};
use num_bigint::BigUint;

#[derive(Clone, Debug)]
pub struct Formula {
    /// From an operand's words to its factor of each product.
    pub sums: Circuit,
    /// From the low and high word of each product to the result's words.
    pub recombination: Circuit,
}

impl Formula {
    /// It is bilinear, so it is right if it is right for each word j of the second operand alone.
    pub fn is_proved(&self) -> bool {
        let words = self.sums.inputs().len();
        let only_adds = self.sums.counts().multiplications == 0;
        only_adds
            && (0..words).all(|j| {
                // The low half of the product of words i and j belongs in word i + j, and the high half next.
                let belongs = move |word: usize, half: usize| {
                    (word == half % words + j + half / words).into()
                };
                let operator = Operator::new(Gf2m::BINARY, 2 * words, 2 * words, belongs);
                Proved::new(self.for_one_word(j), operator).is_ok()
            })
    }

    /// The formula when the second operand has only word j. Its inputs are the low halves of that
    /// word's products with each of the first operand's, and then the high halves.
    fn for_one_word(&self, j: usize) -> Circuit {
        let words = self.sums.inputs().len();
        let has_word = self.sums.values(false, |word| word == j, |a, b| a ^ b, |_, _| false);
        let mut builder = Builder::new(2 * words);
        let inputs = builder.inputs();
        let lows = builder.embed(&self.sums, &inputs[..words]);
        let highs = builder.embed(&self.sums, &inputs[words..]);
        let halves = |(product, factor): (usize, &Node)| {
            if has_word[factor.index()] { [lows[product], highs[product]] } else { [Node::ZERO; 2] }
        };
        let halves: Vec<Node> = self.sums.outputs().iter().enumerate().flat_map(halves).collect();
        let outputs = builder.embed(&self.recombination, &halves);
        builder.finish(outputs)
    }
}

/// The matrices of [`Formula::sums`] and [`Formula::recombination`].
pub fn matrices(words: usize) -> [BitMatrix; 2] {
    let factors = factors(words);
    // A product is the pairs (i, j) that it sums, above a bit that says which product it is.
    let pair = |i: usize, j: usize| BigUint::from(1u8) << (factors.len() + i * words + j);
    let pairs = |is_summed: &dyn Fn(usize, usize) -> bool| -> BigUint {
        (0..words * words)
            .map(|at| (at / words, at % words))
            .filter(|&(i, j)| is_summed(i, j))
            .map(|(i, j)| pair(i, j))
            .sum()
    };
    let reduce = |basis: &[BigUint], form: BigUint| {
        basis.iter().fold(form, |rest, pivot| (&rest ^ pivot).min(rest))
    };
    let mut basis = Vec::new();
    for (product, factor) in factors.iter().enumerate() {
        let form =
            pairs(&|i, j| factor >> i & factor >> j & 1 == 1) | BigUint::from(1u8) << product;
        basis.push(reduce(&basis, form));
    }
    let coefficients: Vec<BigUint> =
        (0..2 * words).map(|k| reduce(&basis, pairs(&|i, j| i + j == k))).collect();
    let recombination = |word: usize, half: usize| {
        word.checked_sub(half % 2).is_some_and(|k| coefficients[k].bit(half as u64 / 2))
    };
    [
        BitMatrix::from_fn(factors.len(), words, |product, word| factors[product] >> word & 1 == 1),
        BitMatrix::from_fn(2 * words, 2 * factors.len(), recombination),
    ]
}

/// The words that each factor sums, as bits.
fn factors(words: usize) -> Vec<u64> {
    if words == 1 {
        return vec![1];
    }
    let ways = if words.is_multiple_of(3) { 3 } else { 2 };
    let part = words.div_ceil(ways);
    let mut all = Vec::new();
    // Each part, and the sum of each two. The last may be short, and then some products recur.
    for (i, j) in (0..ways).flat_map(|i| (i..ways).map(move |j| (i, j))) {
        let spread =
            |factor: u64| (factor << (i * part) | factor << (j * part)) & ((1 << words) - 1);
        all.extend(factors(part.min(words - i * part)).into_iter().map(spread));
    }
    all.sort_unstable();
    all.dedup();
    all
}
