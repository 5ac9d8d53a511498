//! Seeded words of many codes, up to their reach and beyond, by every route through the codec.

use super::many::check_many_words;
use super::{damage, differences, is_codeword, on_every_back_end, random_codeword};
use crate::{Rng, on_a_small_stack, rng};
use cyclotome::rs::{
    Code, Error, Method, Options, Order, Outcome, Params, Symbol, Workspace, presets,
};
use rand::RngExt;

fn check_single_words<S: Symbol>(rng: &mut Rng, codes: &[Code<S>], trials: usize) {
    let (params, mut workspace) = (codes[0].params(), Workspace::new());
    let parity = params.parity();
    for trial in 0..trials {
        let sent = random_codeword(rng, &codes[trial % codes.len()]);
        assert!(is_codeword(params, &sent), "{params:?}");
        let count = if trial % 2 == 0 { 0 } else { rng.random_range(0..=parity) };
        let reach = (parity - count) / 2;
        let errors = [reach, rng.random_range(0..=reach), reach + 1][trial % 3];
        let mut received = sent.clone();
        let erasures = damage(rng, params, &mut received, errors, count);

        let routes =
            codes.iter().map(|code| (code, Method::Auto)).chain([(&codes[0], Method::Transform)]);
        let mut results = routes.map(|(code, method)| {
            let (mut word, options) =
                (received.clone(), Options::new().erasures(&erasures).method(method));
            let result = code.decode_with(&mut word, &options, &mut workspace);
            assert!(
                workspace.positions().eq(differences(&word, &received)),
                "{params:?} {method:?}"
            );
            (word, result)
        });
        let (word, result) = results.next().unwrap();
        assert!(results.all(|other| other.0 == word && other.1 == result), "{params:?}");

        let changes = differences(&word, &received);
        assert_eq!(word == sent, errors <= reach, "{params:?}");
        let Ok(report) = result else {
            assert_eq!((result, changes.len()), (Err(Error::Uncorrectable), 0));
            continue;
        };
        let unerased = changes.iter().filter(|at| !erasures.contains(at)).count();
        assert_eq!(
            (report.errors, report.erasures, report.corrected),
            (unerased, count, changes.len())
        );
        assert!(unerased <= reach && (word == sent || is_codeword(params, &word)), "{params:?}");
    }
}

fn check<S: Symbol>(rng: &mut Rng, params: Params, trials: usize, batches: &[(usize, usize)]) {
    let codes = on_every_back_end::<S>(params);
    check_single_words(rng, &codes, trials);
    batches.iter().for_each(|&(count, among)| check_many_words(rng, &codes, count, among));
}

fn random_params(rng: &mut Rng, m: u32, longest: usize) -> Params {
    loop {
        let n = rng.random_range(2..=longest.min((1 << m) - 1));
        let k = n - rng.random_range(1..n.min(70));
        let order = if rng.random() { Order::HighFirst } else { Order::LowFirst };
        let params =
            Params::new(rng.random_range(1 << m..2 << m) | 1, rng.random_range(0..2 << m), n, k);
        let params = params.with_prim(rng.random_range(1..1 << m)).with_order(order);
        let params = params.with_alpha(rng.random_range(1..1 << m));
        if params.check().is_ok() {
            return params;
        }
    }
}

#[test]
fn the_presets_within_a_small_stack() {
    on_a_small_stack(|| {
        for &(_, params) in presets::ALL.iter().filter(|preset| preset.1.n > 0) {
            let check = if params.poly < 0x200 { check::<u8> } else { check::<u16> };
            check(&mut rng(), params, 12, &[(5, 1), (65, 1)]);
        }
    });
}

#[test]
fn batches_of_any_count_and_share_of_bad_words() {
    let batches = [(0, 1), (1, 1), (31, 1), (33, 2), (128, 1), (401, 3), (203, 100)];
    check::<u8>(&mut rng(), presets::CCSDS_255_239_DUAL, 0, &batches);
    check::<u16>(&mut rng(), Params::new(0x211, 1, 40, 33), 0, &batches);
}

#[test]
fn a_batch_mends_a_burst_at_every_position() {
    fn bursts<S: Symbol>(params: Params) {
        let (n, reach) = (params.n, params.parity() / 2);
        for code in on_every_back_end::<S>(params) {
            let sent = random_codeword(&mut rng(), &code).repeat(n);
            let (mut words, mut outcomes) = (sent.clone(), vec![Outcome::Clean; n]);
            for (first, word) in words.chunks_mut(n).enumerate() {
                for at in (first..first + reach).map(|at| at % n) {
                    word[at] = S::truncate(word[at].into() ^ 5);
                }
            }
            code.decode_batch(&mut words, &mut outcomes).unwrap();
            assert!(words == sent && outcomes == vec![Outcome::Corrected(reach); n], "{params:?}");
        }
    }
    bursts::<u8>(Params::new(0x11d, 0, 255, 237));
    bursts::<u8>(Params::new(0x43, 1, 56, 54).with_order(Order::LowFirst));
    bursts::<u16>(Params::new(0x409, 1, 521, 515));
}

#[test]
fn random_codes_with_byte_symbols() {
    let rng = &mut rng();
    for m in (2..=8).cycle().take(28) {
        let params = random_params(rng, m, 255);
        check::<u8>(rng, params, 12, &[(67, 1)]);
    }
}

#[test]
fn random_codes_with_wide_symbols() {
    let rng = &mut rng();
    for m in [4, 8].into_iter().chain(9..=16) {
        let params = random_params(rng, m, 300);
        check::<u16>(rng, params, 6, &[(35, 1)]);
    }
}

#[test]
fn roots_of_a_smaller_order() {
    for (n, k) in [(51, 31), (40, 30)] {
        check::<u8>(&mut rng(), Params::new(0x11b, 49, n, k).with_alpha(2), 12, &[(67, 1)]);
    }
    check::<u16>(&mut rng(), Params::new(0x1100b, 1, 257, 249).with_prim(255), 6, &[(35, 1)]);
}

#[test]
fn the_codes_of_the_paper() {
    for (poly, n, k) in [(0x11d, 255, 223), (0x211, 511, 447), (0x409, 1023, 895)] {
        check::<u16>(&mut rng(), Params::new(poly, 1, n, k), 6, &[(19, 1)]);
    }
}

#[test]
fn long_codes_that_have_no_kernel() {
    for (poly, fcr, n, k) in [(0x805, 5, 700, 668), (0x1069, 1, 1500, 1475)] {
        check::<u16>(&mut rng(), Params::new(poly, fcr, n, k).with_prim(2), 3, &[(17, 1)]);
    }
}

#[test]
fn the_extremes_of_rate() {
    check::<u8>(&mut rng(), Params::new(0x11d, 1, 255, 1), 6, &[(17, 1)]);
    check::<u8>(&mut rng(), Params::new(0x11d, 1, 255, 254), 12, &[(65, 1)]);
    check::<u16>(&mut rng(), Params::new(0x409, 3, 900, 300).with_order(Order::LowFirst), 3, &[]);
    check::<u16>(&mut rng(), Params::new(0x211, 3, 400, 140), 0, &[(40, 1)]);
}

#[test]
fn the_longest_code() {
    let (rng, params) = (&mut rng(), Params::new(0x1100b, 0, 65535, 65529));
    let codes = on_every_back_end::<u16>(params);
    check_single_words(rng, &codes, 3);

    let code = codes.last().unwrap();
    let sent = random_codeword(rng, code).repeat(40);
    let mut words = sent.clone();
    words.chunks_mut(params.n).for_each(|word| _ = damage(rng, &params, word, 3, 0));
    assert_eq!(code.decode_batch(&mut words, &mut [Outcome::Clean; 40]), Ok(0));
    assert!(words == sent);
}
