extern crate std;

use crate::fields::{Gf163, Gf571};
use crate::integer::{Koa, Limb, koa2k};
use crate::variants::{Int, Poly, int_mul_by, poly_mul_on};
use crate::{BinaryField, Error, Multiplier, int_mul};
use core::cell::Cell;
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus as Rng};
use std::{vec, vec::Vec};

/// Random words, all ones, or a mixture that makes long carries and equal halves.
fn operand(rng: &mut Rng, len: usize) -> Vec<u64> {
    let kind = rng.random_range(0..4);
    let word = |_| match kind {
        0 => u64::MAX,
        1 => [0, 1, u64::MAX, u64::MAX - 1][rng.random_range(0..4)],
        _ => rng.random(),
    };
    (0..len).map(word).collect()
}

fn number(words: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
}

fn by_shifts(a: &[u64], b: &[u64]) -> BigUint {
    let (a, b) = (number(a), number(b));
    (0..b.bits()).filter(|&bit| b.bit(bit)).fold(BigUint::ZERO, |sum, bit| sum ^ (&a << bit))
}

fn shapes(rng: &mut Rng) -> Vec<(usize, usize)> {
    let unequal = (0..60).map(|_| (rng.random_range(0..90), rng.random_range(0..90)));
    (0..70).map(|len| (len, len)).chain(unequal).chain([(0, 5), (300, 1), (129, 129)]).collect()
}

#[test]
fn polynomial_products_match_shifts_and_xors() {
    let rng = &mut Rng::seed_from_u64(1);
    for (a, b) in shapes(rng) {
        let (a, b) = (operand(rng, a), operand(rng, b));
        let expected = by_shifts(&a, &b);
        for (multiplier, algorithm) in Multiplier::available()
            .flat_map(|m| [Poly::Schoolbook, Poly::Koa, Poly::Lkoa].map(|a| (m, a)))
        {
            let mut product = operand(rng, a.len() + b.len());
            poly_mul_on(multiplier, algorithm, &a, &b, &mut product).unwrap();
            assert_eq!(
                number(&product),
                expected,
                "{} {algorithm:?} {} {}",
                multiplier.name(),
                a.len(),
                b.len()
            );
        }
    }
}

#[test]
fn integer_products_match_num_bigint() {
    let rng = &mut Rng::seed_from_u64(2);
    for (a, b) in shapes(rng).repeat(3).into_iter().chain([(2, 2), (4, 4), (16, 16)].repeat(200)) {
        let (a, b, mut product) = (operand(rng, a), operand(rng, b), operand(rng, a + b));
        let expected = number(&a) * number(&b);
        int_mul(&a, &b, &mut product).unwrap();
        assert_eq!(number(&product), expected);
        for algorithm in [Int::Schoolbook, Int::Koa, Int::KoaComp, Int::Koa2k] {
            product.fill(7);
            let is_refused =
                algorithm == Int::Koa2k && (a.len() != b.len() || !a.len().is_power_of_two());
            assert_eq!(int_mul_by(algorithm, &a, &b, &mut product).is_err(), is_refused);
            assert!(is_refused || number(&product) == expected, "{algorithm:?} {a:x?} {b:x?}");
        }
    }
}

#[test]
fn operands_past_the_stack_are_multiplied() {
    let rng = &mut Rng::seed_from_u64(3);
    let (a, b, mut product) = (operand(rng, 2500), operand(rng, 1900), vec![0; 4400]);
    int_mul(&a, &b, &mut product).unwrap();
    assert_eq!(number(&product), number(&a) * number(&b));
}

/// The thesis's word of four bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Nibble(u8);

std::thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

impl Limb for Nibble {
    fn add(self, other: Self, carry: bool) -> (Self, bool) {
        let sum = self.0 + other.0 + u8::from(carry);
        (Self(sum % 16), sum > 15)
    }

    fn sub(self, other: Self, borrow: bool) -> (Self, bool) {
        let difference = 16 + self.0 - other.0 - u8::from(borrow);
        (Self(difference % 16), difference < 16)
    }

    fn mul_add(self, other: Self, a: Self, b: Self) -> (Self, Self) {
        let wide = self.0 * other.0 + a.0 + b.0;
        (Self(wide % 16), Self(wide / 16))
    }

    fn dot(self, [low, high]: [Self; 2], terms: impl Iterator<Item = (Self, Self)>) -> [Self; 3] {
        let products: u16 = terms.map(|(a, b)| u16::from(a.0 * b.0)).sum();
        let sum = products + u16::from(self.0 + low.0) + 16 * u16::from(high.0);
        [0, 4, 8].map(|shift| Self((sum >> shift) as u8 % 16))
    }

    fn count_call() {
        CALLS.set(CALLS.get() + 1);
    }
}

/// Each algorithm's product of two numbers of `len` nibbles, and its recursive calls.
fn on_nibbles(a: u64, b: u64, len: usize) -> [(u128, usize); 3] {
    let [a, b] = [a, b].map(|number| {
        (0..len).map(|at| Nibble((number >> (4 * at)) as u8 % 16)).collect::<Vec<_>>()
    });
    [Some(false), Some(true), None].map(|negates| {
        let (mut product, scratch) = (vec![Nibble(9); 2 * len], &mut [Nibble(9); 64]);
        match negates {
            Some(negates) => Koa { cut_over: 2, negates }.multiply(&a, &b, &mut product, scratch),
            None => koa2k(&a, &b, &mut product, scratch),
        }
        (
            product.iter().rev().fold(0, |number, digit| number << 4 | u128::from(digit.0)),
            CALLS.take() - 1,
        )
    })
}

#[test]
fn the_worked_example_and_the_third_as_many_calls() {
    assert_eq!(
        on_nibbles(0xF3D1, 0x6CA3, 4),
        [(0x6777_6A13, 12), (0x6777_6A13, 12), (0x6777_6A13, 4)]
    );
    let rng = &mut Rng::seed_from_u64(4);
    for _ in 0..500 {
        let (a, b) = (operand(rng, 1)[0], operand(rng, 1)[0]);
        let product = u128::from(a) * u128::from(b);
        assert_eq!(on_nibbles(a, b, 16), [(product, 120), (product, 120), (product, 40)]);
    }
}

#[test]
fn fields_match_long_division() {
    let rng = &mut Rng::seed_from_u64(5);
    let all_ones: Vec<u32> = (0..=130).collect();
    let nist = [
        &[163, 7, 6, 3, 0][..],
        &[0, 74, 233],
        &[283, 12, 7, 5, 0],
        &[409, 87, 0],
        &[571, 10, 5, 2, 0],
    ];
    let others = [
        &[1, 0][..],
        &[2, 1, 0],
        &[8, 4, 3, 1, 0],
        &[64, 4, 3, 1, 0],
        &[127, 126, 0],
        &[128, 7, 2, 1, 0],
        &[1279, 216, 0],
        &all_ones,
    ];
    for (exponents, multiplier) in
        nist.iter().chain(&others).flat_map(|e| Multiplier::available().map(move |m| (e, m)))
    {
        let field = BinaryField::on(multiplier, exponents).unwrap();
        assert!(field.has_kernel() || !nist.contains(exponents));
        let modulus: BigUint =
            exponents.iter().map(|&exponent| BigUint::from(1u8) << exponent).sum();
        let expected = |a: &[u64], b: &[u64]| {
            let mut rest = by_shifts(a, b);
            while let Some(shift) = rest.bits().checked_sub(modulus.bits()) {
                rest ^= &modulus << shift;
            }
            rest
        };
        for _ in 0..6 {
            let [a, b, mut result] = [(); 3].map(|()| {
                let mut words = operand(rng, field.words());
                words[field.words() - 1] >>= 64 * field.words() - field.degree() as usize;
                words
            });
            field.mul(&a, &b, &mut result).unwrap();
            assert_eq!(number(&result), expected(&a, &b), "{exponents:?}");
            field.square(&a, &mut result).unwrap();
            assert_eq!(number(&result), expected(&a, &a));
            let square = result.clone();
            field.pow(&a, &[3, 0], &mut result).unwrap();
            assert_eq!(number(&result), expected(&a, &square));
            match field.invert(&a, &mut result) {
                Ok(()) => assert_eq!(expected(&a, &result), BigUint::from(1u8)),
                Err(error) => assert_eq!((error, number(&a)), (Error::Zero, BigUint::ZERO)),
            }
        }
    }
}

#[test]
fn irreducible_moduli_are_counted_by_gauss() {
    let is_field = |poly: &u32| {
        BinaryField::new(&(0..32).filter(|bit| poly >> bit & 1 == 1).collect::<Vec<_>>()).is_ok()
    };
    for (degree, count) in [(1, 2), (4, 3), (6, 9), (7, 18), (10, 99)] {
        assert_eq!((1 << degree..2 << degree).filter(is_field).count(), count);
    }
}

#[test]
fn elements_obey_the_laws() {
    let (a, b) = (Gf163::new([5, 6, 7]).unwrap(), Gf163::new([u64::MAX, 0, 1 << 34]).unwrap());
    assert_eq!((a + b) * (a - b), a.square() + b.pow(&[2]));
    assert_eq!(((a * b) / b, a / Gf163::ZERO), (Some(-a), None));
    assert_eq!((Gf163::new([0, 0, 1 << 35]), Gf571::ONE.inverse()), (None, Some(Gf571::ONE)));
}

#[test]
fn bad_input_is_named_and_changes_nothing() {
    let refusal = |exponents: &[u32]| BinaryField::new(exponents).unwrap_err();
    assert_eq!([refusal(&[]), refusal(&[65537, 1, 0])], [Error::Degree(0), Error::Degree(65537)]);
    assert_eq!(
        [refusal(&[5, 2, 2, 0]), refusal(&[233, 73, 0])],
        [Error::Repeated(2), Error::Reducible]
    );
    let (field, mut result) = (BinaryField::new(&[233, 74, 0]).unwrap(), [9; 4]);
    assert_eq!(
        field.mul(&[1; 4], &[1 << 41; 4], &mut result),
        Err(Error::NotReduced { degree: 233 })
    );
    assert_eq!(
        field.square(&[1; 3], &mut result),
        Err(Error::Length { what: "an operand", found: 3, expected: 4 })
    );
    assert_eq!(
        int_mul(&[1], &[1], &mut result),
        Err(Error::Length { what: "the product", found: 4, expected: 2 })
    );
    assert_eq!(result, [9; 4]);
}
