//! Reduction modulo a sparse polynomial, as shifts and XORs of words.

use num_bigint::BigUint;

/// Takes the bits of one word that are at or above the degree, and adds them back lower down.
#[derive(Clone, Debug)]
pub struct Fold {
    pub word: usize,
    /// The word keeps this many low bits, and the rest are shifted down to bit 0.
    pub kept: u32,
    /// A word to add those to, and how far to shift them: left if positive.
    pub additions: Vec<(usize, i32)>,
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
        let mut live = ((BigUint::from(1u8) << (2 * degree - 1)) - 1u8).to_u64_digits();
        let kept_of = |word: usize| degree.saturating_sub(64 * word) as u32;
        let mut folds = Vec::new();
        while let Some(word) =
            (degree / 64..live.len()).rfind(|&word| live[word] >> kept_of(word) != 0)
        {
            let (kept, mut additions) = (kept_of(word), Vec::new());
            let high = live[word] >> kept;
            live[word] ^= high << kept;
            for &exponent in &modulus[1..] {
                let bit = 64 * word + kept as usize - degree + exponent as usize;
                for (target, shift) in
                    [(bit / 64, (bit % 64) as i32), (bit / 64 + 1, (bit % 64) as i32 - 64)]
                {
                    if shifted(high, shift) != 0 {
                        live[target] |= shifted(high, shift);
                        additions.push((target, shift));
                    }
                }
            }
            folds.push(Fold { word, kept, additions });
        }
        Self { folds }
    }

    /// It is linear, so it is right if it is right on each power of x that a product can have.
    pub fn is_proved(&self, modulus: &[u32]) -> bool {
        let (degree, polynomial) = (modulus[0] as usize, polynomial(modulus));
        (0..2 * degree - 1).all(|exponent| {
            let mut words = vec![0u64; 2 * degree.div_ceil(64)];
            words[exponent / 64] = 1 << (exponent % 64);
            for Fold { word, kept, additions } in &self.folds {
                let high = words[*word] >> kept;
                words[*word] ^= high << kept;
                additions.iter().for_each(|&(target, shift)| words[target] ^= shifted(high, shift));
            }
            let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
            BigUint::from_bytes_le(&bytes) == remainder(BigUint::from(1u8) << exponent, &polynomial)
        })
    }
}

/// Rabin's test: x is its own m-th conjugate, and an earlier conjugate modulo no factor.
pub fn is_irreducible(modulus: &[u32]) -> bool {
    let (degree, polynomial, x) = (modulus[0], polynomial(modulus), BigUint::from(2u8));
    let mut conjugate = x.clone();
    for turns in 1..=degree {
        let mut square = BigUint::ZERO;
        (0..conjugate.bits())
            .rev()
            .filter(|&bit| conjugate.bit(bit))
            .for_each(|bit| square.set_bit(2 * bit, true));
        conjugate = remainder(square, &polynomial);
        if turns < degree
            && degree.is_multiple_of(turns)
            && gcd(polynomial.clone(), &conjugate ^ &x).bits() != 1
        {
            return false;
        }
    }
    conjugate == x
}

fn shifted(word: u64, shift: i32) -> u64 {
    if shift >= 0 { word << shift } else { word.checked_shr(shift.unsigned_abs()).unwrap_or(0) }
}

fn polynomial(exponents: &[u32]) -> BigUint {
    exponents.iter().map(|&exponent| BigUint::from(1u8) << exponent).sum()
}

fn remainder(mut dividend: BigUint, divisor: &BigUint) -> BigUint {
    while let Some(shift) = dividend.bits().checked_sub(divisor.bits()) {
        dividend ^= divisor << shift;
    }
    dividend
}

fn gcd(mut a: BigUint, mut b: BigUint) -> BigUint {
    while b != BigUint::ZERO {
        (b, a) = (remainder(a, &b), b);
    }
    a
}
