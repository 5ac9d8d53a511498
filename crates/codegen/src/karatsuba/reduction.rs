//! Reduction modulo a sparse polynomial, as shifts and XORs of words.

use cyclotome_circuit::{Builder, Circuit, Node, Operator, Proved};
use cyclotome_field::{Gf2m, gf2x};

/// Takes the bits of one word that are at or above the degree, and adds them back lower down.
#[derive(Clone, Debug)]
pub struct Fold {
    pub word: usize,
    /// The word keeps this many low bits, and the rest are shifted down to bit 0.
    pub kept: u32,
    /// Where the modulus has terms within a word of its lead, those bits are not yet the quotient.
    /// Each of these steps adds to them their own shifts down by some distances.
    pub quotient_steps: Vec<Vec<u32>>,
    /// A word to add those to, and how far to shift them: left if positive.
    pub additions: Vec<(usize, i32)>,
}

impl Fold {
    /// Whether its additions also reach the bits that it took, which must then be cleared again.
    pub fn lands_on_itself(&self) -> bool {
        !self.quotient_steps.is_empty() && self.kept > 0
    }
}

#[derive(Clone, Debug)]
pub struct Reduction {
    pub folds: Vec<Fold>,
}

impl Reduction {
    /// For the product of two reduced operands. `modulus` is exponents, highest first.
    pub fn new(modulus: &[u32]) -> Self {
        let degree = modulus[0] as usize;
        // The bits that can be set. Following them leaves out the shifts that would give zero.
        let mut live = vec![0; (2 * degree - 1).div_ceil(64)];
        (0..2 * degree - 1).for_each(|exponent| gf2x::add_word(&mut live, exponent, 1));
        let kept_of = |word: usize| degree.saturating_sub(64 * word) as u32;
        let mut folds = Vec::new();
        while let Some(word) =
            (degree / 64..live.len()).rfind(|&word| live[word] >> kept_of(word) != 0)
        {
            let (kept, mut additions) = (kept_of(word), Vec::new());
            let quotient_steps = quotient_steps(modulus, (live[word] >> kept).ilog2() + 1);
            let high = live[word] >> kept;
            live[word] ^= high << kept;
            for &exponent in &modulus[1..] {
                let bit = 64 * word + kept as usize - degree + exponent as usize;
                for (target, shift) in
                    [(bit / 64, (bit % 64) as i32), (bit / 64 + 1, (bit % 64) as i32 - 64)]
                {
                    // What lands on the quotient's own bits only cancels them.
                    let open = if target == word { (1 << kept) - 1 } else { u64::MAX };
                    if shifted(high, shift) & open != 0 {
                        live[target] |= shifted(high, shift) & open;
                        additions.push((target, shift));
                    }
                }
            }
            folds.push(Fold { word, kept, quotient_steps, additions });
        }
        Self { folds }
    }

    /// It is a linear map of a product's coefficients, whose column i is `x^i` reduced.
    pub fn is_proved(&self, modulus: &[u32]) -> bool {
        let degree = modulus[0] as usize;
        let words = 2 * degree.div_ceil(64);
        let remainder = |exponent: usize| {
            let mut power = vec![0; words];
            gf2x::add_word(&mut power, exponent, 1);
            reduce(&mut power, modulus);
            power
        };
        let columns: Vec<Vec<u64>> = (0..2 * degree - 1).map(remainder).collect();
        let circuit = self.on_bits(columns.len(), words);
        let operator =
            Operator::new(Gf2m::BINARY, 64 * words, columns.len(), move |row, column| {
                (gf2x::word_at(&columns[column], row) & 1) as u16
            });
        Proved::new(circuit, operator).is_ok()
    }

    /// The folds as XORs of single bits, on `words` words of which the first `inputs` bits are given.
    fn on_bits(&self, inputs: usize, words: usize) -> Circuit {
        let mut builder = Builder::new(inputs);
        let mut bits = builder.inputs();
        bits.resize(64 * words, Node::ZERO);
        for fold @ Fold { word, kept, quotient_steps, additions } in &self.folds {
            let folded = 64 * word + *kept as usize..64 * (word + 1);
            let mut high = bits[folded.clone()].to_vec();
            bits[folded.clone()].fill(Node::ZERO);
            for distances in quotient_steps {
                let shifts = |bit: usize| {
                    let above =
                        distances.iter().filter_map(|&distance| high.get(bit + distance as usize));
                    above.fold(high[bit], |sum, &node| builder.add(sum, node))
                };
                high = (0..high.len()).map(shifts).collect();
            }
            for &(target, shift) in additions {
                for (place, &node) in
                    (shift..).zip(&high).filter(|(place, _)| (0..64).contains(place))
                {
                    let sum = &mut bits[64 * target + place as usize];
                    *sum = builder.add(*sum, node);
                }
            }
            if fold.lands_on_itself() {
                bits[folded].fill(Node::ZERO);
            }
        }
        builder.finish(bits)
    }
}

/// The steps from the top `bits` bits of a polynomial to as many bits of its quotient.
///
/// With u as the sum of the shifts down by each gap between the lead and another term, the quotient
/// is those bits times `1 / (1 + u) = (1 + u)(1 + u^2)(1 + u^4)...`. Squaring u doubles its gaps, so
/// that takes a few steps, where folding again and again may take one for each bit.
fn quotient_steps(modulus: &[u32], bits: u32) -> Vec<Vec<u32>> {
    let step = |doublings: u32| -> Vec<u32> {
        let gaps = modulus[1..].iter().map(|exponent| (modulus[0] - exponent) << doublings);
        gaps.filter(|&gap| gap < bits).collect()
    };
    (0..).map(step).take_while(|gaps| !gaps.is_empty()).collect()
}

/// `modulus` is exponents, highest first.
pub fn is_irreducible(modulus: &[u32]) -> bool {
    let square = |operand: &[u64], square: &mut [u64]| {
        // The cross terms cancel, so each term doubles its exponent.
        let mut wide = vec![0; 2 * operand.len()];
        for exponent in 0..modulus[0] as usize {
            gf2x::add_word(&mut wide, 2 * exponent, gf2x::word_at(operand, exponent) & 1);
        }
        reduce(&mut wide, modulus);
        square.copy_from_slice(&wide[..square.len()]);
    };
    gf2x::is_irreducible(modulus, &mut vec![0; gf2x::irreducibility_scratch(modulus[0])], square)
}

/// Long division, a term at a time.
fn reduce(wide: &mut [u64], modulus: &[u32]) {
    gf2x::reduce_sparse(wide, modulus[0] as usize, &modulus[1..], 1);
}

fn shifted(word: u64, shift: i32) -> u64 {
    if shift >= 0 { word << shift } else { word.checked_shr(shift.unsigned_abs()).unwrap_or(0) }
}
