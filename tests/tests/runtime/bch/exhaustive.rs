//! Small codes, on every coset. Each coset has one word whose data is right, so every pattern of wrong
//! parity bits stands for one.

use super::*;

fn binomial(n: usize, k: usize) -> usize {
    (0..k.min(n + 1)).fold(1, |product, at| product * (n - at) / (at + 1))
}

/// Each success is checked to be right. So if they are as many as the patterns of up to t errors, no
/// word within reach failed.
fn check_every_coset(code: &Code) {
    let (params, r) = (*code.params(), code.parity_bits());
    let data = random_bytes(&mut rng(), code.data_bytes());
    let parity = parity_by_definition(params, &data);
    let successes = (0..1u32 << r).filter_map(|pattern| {
        let wrong = (0..r).filter(|bit| pattern >> bit & 1 == 1).map(|bit| params.data_bits + bit);
        check_decoding(code, &data, &parity, &wrong.collect::<Vec<_>>())
    });
    let within_reach: usize =
        (0..=params.t).map(|errors| binomial(params.data_bits + r, errors)).sum();
    assert_eq!(successes.count(), within_reach, "{params:?}");
}

#[test]
fn every_code_up_to_15_bits_decodes_just_the_words_within_reach() {
    for poly in primitive_polynomials(3).chain(primitive_polynomials(4)) {
        let codes = (1..8).flat_map(|t| (1..16).map(move |k| Params::new(poly, t, k)));
        for params in codes.filter(|params| params.parity_bits().is_ok()) {
            check_every_coset(&Code::new(params).unwrap());
        }
    }
}

#[test]
fn every_back_end_does_too_with_up_to_seven_errors() {
    for params in [Params::new(0x13, 7, 1), Params::new(0x3d, 3, 9), Params::new(0x43, 2, 51)] {
        on_each_back_end(params.with_bit_order(BitOrder::Lsb)).iter().for_each(check_every_coset);
    }
}

#[test]
fn every_pattern_of_four_errors_in_31_bits_is_corrected() {
    let code = Code::new(Params::new(0x25, 4, 11)).unwrap();
    for d in 0..31 {
        for (c, b) in (0..d).flat_map(|c| (0..c).map(move |b| (c, b))) {
            (0..b).for_each(|a| _ = check_decoding(&code, &[0; 2], &[0; 3], &[a, b, c, d]));
        }
    }
}
