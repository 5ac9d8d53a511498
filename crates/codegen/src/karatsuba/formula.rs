//! A Karatsuba formula, and its proof.

use cyclotome_circuit::{Builder, Circuit, Gf2m, Node, Operator, Proved};

#[derive(Clone, Debug)]
pub struct Formula {
    /// From an operand's words to its factor of each product.
    pub sums: Circuit,
    /// From the low and high word of each product to the result's words.
    pub recombination: Circuit,
}

impl Formula {
    /// The XORs of single words. The sums are taken of both operands.
    pub fn xors(&self) -> usize {
        2 * self.sums.counts().additions + self.recombination.counts().additions
    }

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
