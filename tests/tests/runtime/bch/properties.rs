//! Seeded codes of every size, within reach and beyond it.

use super::*;
use cyclotome::bch::presets;

fn random_params(rng: &mut Rng, degree: u32) -> Params {
    let longest = (1 << degree) - 1;
    loop {
        let poly = rng.random_range(1 << degree..2 << degree);
        let [t, k] =
            [36.min(longest / 2), 2100.min(longest)].map(|most| rng.random_range(1..=most));
        let order = if rng.random() { BitOrder::Msb } else { BitOrder::Lsb };
        let params = Params::new(poly, t, k).with_bit_order(order);
        if is_primitive(poly) && params.parity_bits().is_ok() {
            return params;
        }
    }
}

/// Spare bits are random, and the back ends agree on every word.
fn check(rng: &mut Rng, params: Params, counts: &[usize]) {
    let codes = on_each_back_end(params);
    let data = random_bytes(rng, codes[0].data_bytes());
    let mut parity = parity_by_definition(params, &data);
    codes.iter().for_each(|code| assert_eq!(encoded(code, &data), parity, "{params:?}"));
    for spare in codes[0].parity_bits()..8 * parity.len() {
        rng.random_bool(0.5).then(|| flip(&mut parity, spare, params));
    }
    for &count in counts {
        let positions = errors(rng, &codes[0], count);
        let results: BTreeSet<_> =
            codes.iter().map(|code| check_decoding(code, &data, &parity, &positions)).collect();
        assert_eq!(results.len(), 1, "{params:?}, {positions:?}");
    }
}

#[test]
fn random_codes_keep_the_promises() {
    let rng = &mut rng();
    for degree in 3..=16 {
        for _ in 0..if degree <= 10 { 10 } else { 3 } {
            let params = random_params(rng, degree);
            let (t, some) = (params.t, rng.random_range(0..=params.t));
            check(rng, params, &[0, 1, 2, 3, 4, 5, some, t, t + 1, t + 2, 3 * t]);
        }
    }
}

#[test]
fn words_beyond_reach_are_often_near_another_codeword() {
    let rng = &mut rng();
    for params in [Params::new(0x25, 5, 11), Params::new(0x43, 6, 30), Params::new(0x89, 5, 70)] {
        check(rng, params, &[12; 300]);
    }
}

#[test]
fn every_length_of_data_is_encoded() {
    let rng = &mut rng();
    for k in (1..140).chain(500..530).chain(1015..1035) {
        let order = if k % 3 == 0 { BitOrder::Msb } else { BitOrder::Lsb };
        check(rng, Params::new(0x805, 1 + k % 7, k).with_bit_order(order), &[]);
    }
}

#[test]
fn long_codes_keep_them_on_a_small_stack() {
    crate::on_a_small_stack(|| {
        let rng = &mut rng();
        for params in [
            presets::DVB_S2_NORMAL_9_10,
            Params::new(0x201b, 8, 8191 - 104),
            Params::new(0x402b, 160, 1000),
            Params::new(0x211, 255, 1),
        ] {
            check(rng, params, &[1, params.t / 2, params.t, params.t + 1]);
        }
    });
}

#[test]
fn the_first_and_last_bits_are_corrected() {
    for code in on_each_back_end(Params::new(0x201b, 8, 4093)) {
        for positions in [&[0, 4196][..], &[0, 1, 4091, 4092, 4093, 4094, 4195, 4196]] {
            check_decoding(&code, &[0; 512], &[0; 13], positions);
        }
    }
}

#[test]
fn a_root_outside_the_shortened_word_is_a_failure() {
    let (rng, params) = (&mut rng(), Params::new(0x409, 7, 400));
    let longer = Code::new(params.shortened(408)).unwrap();
    for inside in 0..7 {
        // Its parity is that of a word with one more error, just before its first bit.
        let parity = encoded(&longer, &[&[1], &[0; 50][..]].concat());
        for code in on_each_back_end(params) {
            let [mut data, mut parity] =
                damaged(&code, &[0; 50], &parity, &errors(rng, &code, inside));
            assert_eq!(code.decode(&mut data, &mut parity), Err(Error::Uncorrectable));
        }
    }
}

#[test]
fn a_cap_fails_the_words_above_it() {
    let (rng, mut workspace) = (&mut rng(), Workspace::new());
    for code in on_each_back_end(presets::P25_NID) {
        for (cap, count) in (0..13).flat_map(|cap| (0..12).map(move |count| (cap, count))) {
            let [mut data, mut parity] =
                damaged(&code, &[0; 2], &[0; 6], &errors(rng, &code, count));
            let result = code.decode_with(
                &mut data,
                &mut parity,
                &Options::new().max_errors(cap),
                &mut workspace,
            );
            assert_eq!(result.ok().map(|report| report.errors), (count <= cap).then_some(count));
        }
    }
}

#[test]
fn a_workspace_that_has_met_t_errors_allocates_no_more() {
    let rng = &mut rng();
    for code in on_each_back_end(Params::new(0x1053, 140, 800)) {
        let mut workspace = Workspace::new();
        for (round, count) in [140, 0, 3, 17, 141, 140].into_iter().enumerate() {
            let parity = vec![0; code.parity_bytes()];
            let [mut data, mut parity] =
                damaged(&code, &[0; 100], &parity, &errors(rng, &code, count));
            let allocations = allocation_counter::measure(|| {
                _ = code.decode_with(&mut data, &mut parity, &Options::new(), &mut workspace);
            });
            assert!(round == 0 || allocations.count_total == 0, "{count} errors");
        }
    }
}
