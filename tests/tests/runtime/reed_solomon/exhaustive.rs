//! Every word of some small codes, against a search of all codewords.

use super::{differences, is_codeword, on_every_back_end};
use cyclotome::rs::{Method, Options, Order, Outcome, Params, Workspace};

fn check_every_word(params: Params, erasure_sets: &[&[usize]]) {
    let (n, m) = (params.n, params.poly.ilog2() as usize);
    let word =
        |number: usize| (0..n).map(|at| (number >> (m * at) & ((1 << m) - 1)) as u8).collect();
    let words: Vec<Vec<u8>> = (0..1 << (m * n)).map(word).collect();
    let codewords: Vec<_> = words.iter().filter(|word| is_codeword(&params, word)).collect();
    assert_eq!(codewords.len(), 1 << (m * params.k));

    let (codes, mut workspace) = (on_every_back_end::<u8>(params), Workspace::new());
    for erasures in erasure_sets {
        let nearest = |word: &Vec<u8>| {
            codewords.iter().copied().find(|codeword| {
                let errors =
                    (0..n).filter(|at| word[*at] != codeword[*at] && !erasures.contains(at));
                2 * errors.count() + erasures.len() <= params.parity()
            })
        };
        let expected: Vec<_> = words.iter().map(nearest).collect();
        let results: Vec<u8> = words
            .iter()
            .zip(&expected)
            .flat_map(|(word, near)| near.unwrap_or(word))
            .copied()
            .collect();
        let outcome = |(word, near): (&Vec<u8>, &Option<&Vec<u8>>)| match near
            .map(|near| differences(word, near).len())
        {
            Some(0) => Outcome::Clean,
            Some(count) => Outcome::Corrected(count),
            None => Outcome::Failed,
        };
        let outcomes: Vec<_> = words.iter().zip(&expected).map(outcome).collect();

        let options = Options::new().erasures(erasures);
        let routes =
            codes.iter().map(|code| (code, Method::Forney)).chain([(&codes[0], Method::Transform)]);
        for (code, method) in routes {
            let (options, mut found) = (options.method(method), words.concat());
            let alone = found
                .chunks_mut(n)
                .map(|word| Outcome::of(code.decode_with(word, &options, &mut workspace)));
            assert!(
                alone.eq(outcomes.iter().copied()) && found == results,
                "{params:?} {options:?}"
            );
        }
        for code in codes.iter().filter(|_| erasures.is_empty()) {
            let (mut found, mut together) = (words.concat(), vec![Outcome::Clean; words.len()]);
            code.decode_batch(&mut found, &mut together).unwrap();
            assert!(together == outcomes && found == results, "a batch of {params:?}");
        }
    }
}

#[test]
fn every_code_over_gf4() {
    let sets: [&[usize]; 6] = [&[], &[0], &[1], &[0, 1], &[1, 2], &[0, 1, 2]];
    for (fcr, prim, order) in
        [(0, 1, Order::HighFirst), (1, 2, Order::LowFirst), (2, 1, Order::LowFirst)]
    {
        for (n, k) in [(3, 1), (3, 2), (2, 1)] {
            let params = Params::new(0x7, fcr, n, k).with_prim(prim).with_order(order);
            check_every_word(params, &sets[..if n == 3 { 6 } else { 4 }]);
        }
    }
}

#[test]
fn a_shortened_code_with_even_parity() {
    check_every_word(Params::new(0xb, 1, 5, 1), &[&[], &[4, 0]]);
}

#[test]
fn a_shortened_code_with_odd_parity() {
    let params = Params::new(0xd, 5, 4, 1).with_prim(3).with_order(Order::LowFirst);
    check_every_word(params, &[&[], &[2], &[0, 3], &[3, 1, 2]]);
}
