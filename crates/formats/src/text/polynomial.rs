//! Polynomials and field elements on a command line.

use super::{quoted, wide_number};

/// A polynomial over GF(p) as it was typed: an integer in base p, or a sum of powers of x.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Polynomial {
    /// `0x11d`, or `285`.
    Integer { value: u128, is_decimal: bool },
    /// `x^8 + 2x + 1`, as (coefficient, exponent).
    Terms(Vec<(u64, u64)>),
}

impl std::str::FromStr for Polynomial {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let compact: String = text.split_whitespace().collect::<String>().to_ascii_lowercase();
        if let Some(value) = wide_number(&compact) {
            return Ok(Self::Integer { value, is_decimal: !compact.contains(['x', 'b']) });
        }
        let term = |term: &str| match term.split_once('x') {
            None => Some((term.parse().ok()?, 0)),
            Some((coefficient, power)) => {
                let coefficient = coefficient.strip_suffix('*').unwrap_or(coefficient);
                let exponent = power.strip_prefix('^').or_else(|| power.strip_prefix("**"));
                Some((
                    if coefficient.is_empty() {
                        1
                    } else {
                        coefficient.parse().ok().filter(|&c| c > 0)?
                    },
                    if power.is_empty() { 1 } else { exponent?.parse().ok()? },
                ))
            }
        };
        compact.split('+').map(term).collect::<Option<_>>().map(Self::Terms).ok_or_else(|| {
            format!("{} is not a polynomial; write 0x11d, 285 or x^8+x^4+x^3+x^2+1", quoted(text))
        })
    }
}

impl Polynomial {
    /// The prime that was typed, if it may have been meant as the size of a field.
    pub fn as_prime(&self) -> Option<u32> {
        let Self::Integer { value, is_decimal: true } = *self else { return None };
        let value = u32::try_from(value).ok().filter(|&value| value > 2)?;
        (2..=value.isqrt()).all(|divisor| value % divisor != 0).then_some(value)
    }

    /// The integer `sum of c[i] * p^i`, unless it is too large or a term is repeated or not below p.
    pub fn integer(&self, p: u64) -> Result<u128, String> {
        let terms = match self {
            Self::Integer { value, .. } => return Ok(*value),
            Self::Terms(terms) => terms,
        };
        let mut sum = 0u128;
        for (place, &(coefficient, exponent)) in terms.iter().enumerate() {
            if coefficient >= p {
                return Err(format!("the coefficient {coefficient} is not below {p}"));
            }
            if terms[..place].iter().any(|term| term.1 == exponent) {
                return Err(format!("the polynomial has x^{exponent} twice"));
            }
            let power = u32::try_from(exponent).ok().and_then(|e| u128::from(p).checked_pow(e));
            sum = power
                .and_then(|power| power.checked_mul(coefficient.into())?.checked_add(sum))
                .ok_or_else(|| format!("the degree {exponent} is too large"))?;
        }
        Ok(sum)
    }

    /// The element of a field of characteristic p, given its powers of x and its sum. An integer
    /// is taken as it is, and may be outside the field.
    pub fn element(
        &self,
        p: u64,
        power: impl Fn(u64) -> u64,
        add: impl Fn(u64, u64) -> u64,
    ) -> Result<u64, String> {
        let terms = match self {
            Self::Integer { value, .. } => {
                return u64::try_from(*value).map_err(|_| format!("{value} is not in the field"));
            }
            Self::Terms(terms) => terms,
        };
        terms.iter().try_fold(0, |sum, &(coefficient, exponent)| {
            if coefficient >= p {
                return Err(format!("the coefficient {coefficient} is not below {p}"));
            }
            let double_and_add = |multiple: u64, bit: u32| {
                add(
                    add(multiple, multiple),
                    if coefficient >> bit & 1 == 1 { power(exponent) } else { 0 },
                )
            };
            Ok(add(sum, (0..u64::BITS).rev().fold(0, double_and_add)))
        })
    }
}

/// The exponents of a polynomial over GF(2) of any degree, in hex or as a sum of powers of x.
pub fn binary_exponents(text: &str) -> Result<Vec<u32>, String> {
    let hex = text.trim().strip_prefix("0x").or(text.trim().strip_prefix("0X"));
    let digits: Option<Vec<u32>> =
        hex.and_then(|hex| hex.chars().map(|c| c.to_digit(16)).collect());
    if let Some(digits) = digits {
        let bits = digits.iter().rev().flat_map(|digit| (0..4).map(move |bit| digit >> bit & 1));
        return Ok((0..).zip(bits).filter(|&(_, bit)| bit == 1).map(|(place, _)| place).collect());
    }
    let Ok(Polynomial::Terms(terms)) = text.parse() else {
        return Err("write a polynomial, such as x^233+x^74+1, or its exponents, 233,74,0".into());
    };
    let exponent = |(coefficient, exponent): (u64, u64)| match coefficient {
        1 => u32::try_from(exponent).map_err(|_| format!("the degree {exponent} is too large")),
        _ => Err(format!("the coefficient {coefficient} is not 1")),
    };
    terms.into_iter().map(exponent).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_are_read_in_every_spelling() {
        for text in
            ["0x11D", "285", "0b100011101", "x^8+x^4+x^3+x^2+1", "1 + X^2 + x**3 + x^4 + x^8"]
        {
            assert_eq!(text.parse::<Polynomial>().unwrap().integer(2), Ok(0x11d), "{text}");
        }
        assert_eq!("x^3 + 2x + 1".parse::<Polynomial>().unwrap().integer(3), Ok(34));
        for text in ["", "x^", "+1", "y^2", "-3", "0x"] {
            assert!(text.parse::<Polynomial>().is_err(), "{text}");
        }
        for text in ["x+x", "2x", "x^200"] {
            assert!(text.parse::<Polynomial>().unwrap().integer(2).is_err(), "{text}");
        }
    }
}
