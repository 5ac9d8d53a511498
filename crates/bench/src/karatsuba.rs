//! The multipliers, beside OpenSSL, gf2x, GMP, num-bigint and the thesis's baseline.

use crate::peers::{gf2x::Gf2x, gmp, openssl};
use crate::report::{Report, Target::Times};
use crate::timing::{rng, time};
use cyclotome::karatsuba::variants::{Poly, poly_mul_on};
use cyclotome::karatsuba::{BinaryField, Multiplier, int_mul};
use num_bigint::BigUint;
use rand::RngExt;
use std::hint::black_box;

mod ghash {
    include!("../emitted/ghash.rs");
}

mod polyval {
    include!("../emitted/polyval.rs");
}

const NIST: [&[u32]; 5] =
    [&[163, 7, 6, 3, 0], &[233, 74, 0], &[283, 12, 7, 5, 0], &[409, 87, 0], &[571, 10, 5, 2, 0]];

/// Two random operands of that many bits.
fn operands(bits: usize) -> [Vec<u64>; 2] {
    let mut rng = rng();
    [(); 2].map(|()| {
        (0..bits)
            .step_by(64)
            .map(|low| rng.random::<u64>() >> (low + 64).saturating_sub(bits))
            .collect()
    })
}

pub fn run(report: &mut Report) {
    fields(report);
    crowded_modulus(report);
    against_plain_koa(report);
    polynomials(report);
    integers(report);
}

fn fields(report: &mut Report) {
    for exponents in NIST {
        let field = BinaryField::new(exponents).expect("a field");
        let [a, b] = operands(exponents[0] as usize);
        let mut product = vec![0; a.len()];
        let ours = time(|| field.mul(black_box(&a), black_box(&b), &mut product).is_ok());
        let peer = report.present(openssl::timed(exponents, [&a, &b], &product));
        report
            .add(&format!("product in GF(2^{})", exponents[0]), Multiplier::active().name(), ours)
            .beside(peer)
            .aiming_at(Times(4.0, "OpenSSL"))
            .headline_if(exponents[0] == 233);
    }
}

/// POLYVAL's modulus is GHASH's reversed, so its terms are next to its lead. Each product waits for
/// the last, as in a hash.
fn crowded_modulus(report: &mut Report) {
    const CHAIN: usize = 100;
    let [a, b] = operands(128).map(|words| [words[0], words[1]]);
    let [x, y] = [a, b].map(|words| ghash::Element::new(words).expect("128 bits"));
    let ghash = time(|| (0..CHAIN).fold(black_box(x), |product, _| product * y));
    let [x, y] = [a, b].map(|words| polyval::Element::new(words).expect("128 bits"));
    let polyval = time(|| (0..CHAIN).fold(black_box(x), |product, _| product * y));
    report
        .add(
            "product modulo 128,127,126,121,0, in a chain",
            Multiplier::active().name(),
            polyval / CHAIN as f64,
        )
        .beside([("our own kernel modulo 128,7,2,1,0".to_owned(), ghash / CHAIN as f64)]);
}

/// The time of a product of polynomials, and that product.
fn timed(multiplier: Multiplier, algorithm: Poly, [a, b]: &[Vec<u64>; 2]) -> (f64, Vec<u64>) {
    let mut product = vec![0; 2 * a.len()];
    let multiply =
        || poly_mul_on(multiplier, algorithm, black_box(a), black_box(b), &mut product).is_ok();
    (time(multiply), product)
}

/// The thesis's own experiment, on a CPU with no carry-less product.
fn against_plain_koa(report: &mut Report) {
    let portable = Multiplier::available().next().expect("there is a portable one");
    for bits in [163, 211, 233, 283] {
        let operands = operands(bits);
        let (ours, product) = timed(portable, Poly::Lkoa, &operands);
        let (plain, expected) = timed(portable, Poly::Koa, &operands);
        assert_eq!(product, expected);
        report
            .add(&format!("LKOA, {bits} bits"), portable.name(), ours)
            .beside([("our own plain KOA".to_owned(), plain)]);
    }
}

fn polynomials(report: &mut Report) {
    let gf2x = report.present(Gf2x::load());
    for multiplier in Multiplier::available().skip(1) {
        for words in [32, 256] {
            let operands = operands(64 * words);
            let (ours, product) = timed(multiplier, Poly::Lkoa, &operands);
            report
                .add(&format!("`poly_mul`, {words} words"), multiplier.name(), ours)
                .beside(
                    gf2x.as_ref().map(|gf2x| gf2x.timed([&operands[0], &operands[1]], &product)),
                )
                .aiming_at(Times(1.0, "gf2x"));
        }
    }
}

fn integers(report: &mut Report) {
    for words in [16, 64, 256] {
        let [a, b] = operands(64 * words);
        let mut product = vec![0; 2 * words];
        let ours = time(|| int_mul(black_box(&a), black_box(&b), &mut product).is_ok());
        let [x, y] = [&a, &b].map(|words| {
            words.iter().rev().fold(BigUint::ZERO, |number, &word| (number << 64) + word)
        });
        assert_eq!((&x * &y).to_u64_digits(), product);
        let gmp = report.present(gmp::timed([&a, &b], &product));
        report
            .add(&format!("`int_mul`, {words} words"), "scalar", ours)
            .beside([("num-bigint 0.5".to_owned(), time(|| black_box(&x) * black_box(&y)))])
            .beside(gmp)
            .aiming_at(Times(1.0, "num-bigint"));
    }
}
