//! The multipliers, beside OpenSSL, GMP, num-bigint and the thesis's baselines.

use crate::peers::{gmp, openssl};
use crate::report::Report;
use crate::timing::{rng, time};
use cyclotome::karatsuba::variants::{Poly, poly_mul_on};
use cyclotome::karatsuba::{BinaryField, Multiplier, int_mul};
use num_bigint::BigUint;
use rand::RngExt;
use std::hint::black_box;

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
    let active = Multiplier::active();
    for exponents in NIST {
        let (field, [a, b]) =
            (BinaryField::new(exponents).expect("a field"), operands(exponents[0] as usize));
        let mut product = vec![0; a.len()];
        let ours = time(|| field.mul(black_box(&a), black_box(&b), &mut product).is_ok());
        let peer = openssl::timed(exponents, [&a, &b], &product);
        report.add(
            &format!("product in GF(2^{})", exponents[0]),
            active.name(),
            ours,
            peer,
            Some(4.0),
        );
    }

    let mut beside = |job: String,
                      multiplier: Multiplier,
                      bits: usize,
                      (name, baseline): (&str, Poly),
                      target: Option<f64>| {
        let [a, b] = operands(bits);
        let [ours, theirs] = [Poly::Lkoa, baseline].map(|algorithm| {
            let mut product = vec![0; 2 * a.len()];
            (
                time(|| {
                    poly_mul_on(multiplier, algorithm, black_box(&a), black_box(&b), &mut product)
                        .is_ok()
                }),
                product,
            )
        });
        assert_eq!(ours.1, theirs.1);
        report.add(&job, multiplier.name(), ours.0, [(name.to_owned(), theirs.0)], target);
    };
    for (bits, portable) in [163, 211, 233, 283]
        .into_iter()
        .flat_map(|bits| Multiplier::available().take(1).map(move |m| (bits, m)))
    {
        beside(format!("LKOA, {bits} bits"), portable, bits, ("our plain KOA", Poly::Koa), None);
    }
    for (multiplier, (words, target)) in
        Multiplier::available().skip(1).flat_map(|m| [(m, (32, 2.0)), (m, (256, 4.0))])
    {
        beside(
            format!("`poly_mul`, {words} words"),
            multiplier,
            64 * words,
            ("our schoolbook", Poly::Schoolbook),
            Some(target),
        );
    }

    for words in [16, 64, 256] {
        let ([a, b], mut product) = (operands(64 * words), vec![0; 2 * words]);
        let ours = time(|| int_mul(black_box(&a), black_box(&b), &mut product).is_ok());
        let [x, y] = [&a, &b].map(|words| {
            words.iter().rev().fold(BigUint::ZERO, |number, &word| (number << 64) + word)
        });
        assert_eq!((&x * &y).to_u64_digits(), product);
        let job = format!("`int_mul`, {words} words");
        report.add(
            &job,
            "scalar",
            ours,
            [("num-bigint 0.5".to_owned(), time(|| black_box(&x) * black_box(&y)))],
            Some(1.0),
        );
        report.add(&job, "scalar", ours, gmp::timed([&a, &b], &product), None);
    }
}
