//! What users of other decoders were bitten by.

use super::{damage, on_every_back_end, random_codeword};
use crate::rng;
use cyclotome::rs::{Code, Error, Method, Options, Outcome, Params, Symbol, Workspace, presets};

/// Decodes by every back end and method, which must agree. A failure must change nothing.
fn decoded(
    params: Params,
    word: &[u8],
    options: Options<'_>,
) -> Result<(Vec<u8>, [usize; 3]), Error> {
    let codes = on_every_back_end::<u8>(params);
    let routes =
        codes.iter().flat_map(|code| [Method::Forney, Method::Transform].map(|m| (code, m)));
    let mut results = routes.map(|(code, method)| {
        let mut copy = word.to_vec();
        let result = code.decode_with(&mut copy, &options.method(method), &mut Workspace::new());
        assert!(result.is_ok() || copy == word);
        result.map(|report| (copy, [report.errors, report.erasures, report.corrected]))
    });
    let first = results.next().unwrap();
    assert!(results.all(|result| result == first));
    first
}

fn dvb_word() -> Vec<u8> {
    random_codeword(&mut rng(), &Code::new(presets::DVB).unwrap())
}

#[test]
fn all_the_parity_can_go_on_erasures_and_no_more() {
    let (sent, mut word) = (dvb_word(), dvb_word());
    let mut erasures: Vec<usize> = (0..8).chain(196..204).collect();
    erasures.iter().for_each(|&at| word[at] ^= 0xff);
    assert_eq!(
        decoded(presets::DVB, &word, Options::new().erasures(&erasures)),
        Ok((sent.clone(), [0, 16, 16]))
    );
    erasures.push(100);
    assert_eq!(
        decoded(presets::DVB, &sent, Options::new().erasures(&erasures)),
        Err(Error::Uncorrectable)
    );
}

#[test]
fn an_erasure_may_be_right_or_be_listed_twice() {
    let (sent, mut word) = (dvb_word(), dvb_word());
    (10..18).for_each(|at| word[at] ^= 1);
    let erasures = [203, 10, 10, 203].repeat(20);
    assert_eq!(
        decoded(presets::DVB, &word, Options::new().erasures(&erasures)),
        Ok((sent, [7, 2, 8]))
    );
}

#[test]
fn an_error_in_the_padding_is_a_failure() {
    let mut whole = [0; 255];
    whole[0] = 9;
    Code::<u8>::new(presets::G709).unwrap().encode(&mut whole).unwrap();
    let word = &whole[255 - 204..];
    assert_eq!(decoded(presets::DVB, word, Options::new()), Err(Error::Uncorrectable));
    for code in on_every_back_end::<u8>(presets::DVB) {
        assert_eq!(code.decode_batch(&mut word.repeat(64), &mut [Outcome::Clean; 64]), Ok(64));
    }
}

#[test]
fn a_repeated_root_is_a_failure() {
    // The syndromes 0, 1, 0, 1 have the locator (1 + z)^2.
    let params = Params::new(0x13, 0, 15, 11);
    let field = params.check().unwrap();
    let value = |parity: u16, j: u64| {
        (0..4).fold(0, |sum, at| field.mul(sum, field.pow(2, j)) ^ (parity >> (4 * at) & 15))
    };
    let parity = (0..=u16::MAX)
        .find(|&parity| (0..4).all(|j| u64::from(value(parity, j)) == j % 2))
        .unwrap();
    let word = [&[0; 11][..], &[0, 4, 8, 12].map(|shift| (parity >> shift & 15) as u8)].concat();
    assert_eq!(decoded(params, &word, Options::new()), Err(Error::Uncorrectable));
}

#[test]
fn a_cap_limits_errors_but_not_erasures() {
    let (sent, mut word) = (dvb_word(), dvb_word());
    [0, 50, 203].iter().for_each(|&at| word[at] ^= 7);
    let capped = |cap, erasures| {
        decoded(presets::DVB, &word, Options::new().max_errors(cap).erasures(erasures))
    };
    assert_eq!(capped(3, &[]), Ok((sent.clone(), [3, 0, 3])));
    assert_eq!(
        [capped(2, &[]), capped(0, &[0, 50])],
        [Err(Error::Uncorrectable), Err(Error::Uncorrectable)]
    );
    assert_eq!(capped(0, &[0, 50, 203]), Ok((sent.clone(), [0, 3, 3])));
    assert_eq!(decoded(presets::DVB, &sent, Options::new().max_errors(0)), Ok((sent, [0; 3])));
}

#[test]
fn bad_input_is_named_and_changes_nothing() {
    let (code, mut words) = (Code::<u8>::new(presets::JT65).unwrap(), [1; 126]);
    words[125] = 64;
    let before = words;
    let outside = |position| Error::Symbol { position, symbol: 64, degree: 6 };
    assert_eq!(code.encode(&mut words), Err(Error::Length { found: 126, n: 63 }));
    assert_eq!(code.encode(&mut words[63..]), Err(outside(62)));
    assert_eq!(code.encode_batch(&mut words), Err(outside(125)));
    assert_eq!(code.encode_interleaved(&mut words), Err(outside(125)));
    assert_eq!(code.encode_batch(&mut words[1..]), Err(Error::Ragged { found: 125, n: 63 }));
    assert_eq!(code.decode(&mut words[63..], &[]), Err(outside(62)));
    assert_eq!(code.decode(&mut words[..63], &[63]), Err(Error::Erasure { position: 63, n: 63 }));
    assert_eq!(
        code.decode_batch(&mut words, &mut []),
        Err(Error::Outcomes { words: 2, outcomes: 0 })
    );
    assert_eq!(code.decode_interleaved(&mut words, &mut [Outcome::Clean; 2]), Err(outside(125)));
    assert_eq!(words, before);
    assert_eq!(Code::<u8>::new(presets::KP4).unwrap_err(), Error::SymbolType { degree: 10 });
}

#[test]
fn bad_input_is_not_called_uncorrectable() {
    let code = Code::<u8>::new(presets::JT65).unwrap();
    let outcome = |word: &mut [u8], erasures| Outcome::of(code.decode(word, erasures));
    assert_eq!(outcome(&mut [0; 62], &[]), Outcome::Refused);
    assert_eq!(outcome(&mut [64; 63], &[]), Outcome::Refused);
    assert_eq!(outcome(&mut [0; 63], &[63]), Outcome::Refused);
    assert_eq!(outcome(&mut [0; 63], &Vec::from_iter(0..52)), Outcome::Failed);
}

#[test]
fn a_used_workspace_does_not_allocate() {
    fn allocations<S: Symbol>(code: &Code<S>, method: Method) -> u64 {
        let (rng, mut workspace) = (&mut rng(), Workspace::new());
        let mut decode = |errors, count| {
            let mut word = random_codeword(rng, code);
            let erasures = damage(rng, code.params(), &mut word, errors, count);
            let options = Options::new().erasures(&erasures).method(method);
            let heap = allocation_counter::measure(|| {
                code.decode_with(&mut word, &options, &mut workspace).unwrap();
                code.encode(&mut word).unwrap();
            });
            heap.count_total
        };
        decode(1, 1);
        decode(8, 0) + decode(2, 12)
    }
    for method in [Method::Forney, Method::Transform] {
        assert!(
            on_every_back_end::<u8>(presets::DVB).iter().all(|code| allocations(code, method) == 0)
        );
        assert!(
            on_every_back_end::<u16>(presets::KP4)
                .iter()
                .all(|code| allocations(code, method) == 0)
        );
    }
}
