//! Reed-Solomon, beside the crate `fec` and libfec. Words lie back to back, and errors are random.

use crate::peers::libfec::Codec;
use crate::report::{Peer, Report, backends};
use crate::timing::{Rng, rng, time_on};
use cyclotome::Backend;
use cyclotome::rs::{Basis, Code, Method, Options, Outcome, Params, Symbol, Workspace, presets};
use rand::{RngExt, seq::index};

/// Peers are slow, and are given this share of the words.
const PEERS_SHARE: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Encode,
    /// With this many errors in one word of so many.
    Decode(usize, usize),
}

/// The least ratios for one word, a batch on AVX2 and a batch with GFNI.
type Targets = Option<[f64; 3]>;

pub fn run(report: &mut Report) {
    for (name, params) in [
        ("(255,223)", presets::CCSDS_255_223_CONVENTIONAL),
        ("(255,223) dual", presets::CCSDS_255_223_DUAL),
    ] {
        job::<u8>(
            report,
            &format!("{name}, 16 errors"),
            params,
            Work::Decode(16, 1),
            Some([15.0, 50.0, 100.0]),
        );
        job::<u8>(
            report,
            &format!("{name}, clean"),
            params,
            Work::Decode(0, 1),
            Some([25.0, 100.0, 200.0]),
        );
        job::<u8>(
            report,
            &format!("{name}, encode"),
            params,
            Work::Encode,
            Some([10.0, 50.0, 100.0]),
        );
    }
    job::<u8>(
        report,
        "(255,223) dual, 1 word in 100 bad",
        presets::CCSDS_255_223_DUAL,
        Work::Decode(16, 100),
        None,
    );
    job::<u8>(
        report,
        "(204,188), 8 errors",
        presets::DVB,
        Work::Decode(8, 1),
        Some([10.0, 30.0, 60.0]),
    );
    job::<u16>(
        report,
        "(544,514), 15 errors",
        presets::KP4,
        Work::Decode(15, 1),
        Some([8.0, 20.0, 30.0]),
    );
    job::<u16>(
        report,
        "(1023,895), 64 errors",
        Params::new(0x409, 1, 1023, 895),
        Work::Decode(64, 1),
        Some([8.0, 20.0, 30.0]),
    );
    transform_method(report);
}

/// What a job is given, and the codewords that it must leave.
fn words<S: Symbol>(rng: &mut Rng, code: &Code<S>, work: Work) -> [Vec<S>; 2] {
    let Params { n, k, poly, .. } = *code.params();
    let (count, size) = (if n < 256 { 2048 } else { 256 }, 1 << poly.ilog2());
    let mut sent: Vec<S> = (0..count * n).map(|_| S::truncate(rng.random_range(0..size))).collect();
    code.encode_batch(&mut sent).expect("whole words");
    let mut given = sent.clone();
    for (at, word) in given.chunks_mut(n).enumerate() {
        match work {
            Work::Encode => word[k..].fill(S::default()),
            Work::Decode(errors, among) if at % among == 0 => {
                index::sample(rng, n, errors)
                    .into_iter()
                    .for_each(|at| word[at] ^= S::truncate(rng.random_range(1..size)));
            }
            Work::Decode(..) => {}
        }
    }
    [given, sent]
}

fn job<S: Symbol>(report: &mut Report, name: &str, params: Params, work: Work, targets: Targets) {
    let [given, sent] = words(&mut rng(), &Code::<S>::new(params).expect("a code"), work);
    let (n, count) = (params.n, given.len() / params.n);
    let some = |symbols: &[S]| {
        symbols[..symbols.len() / PEERS_SHARE]
            .iter()
            .map(|&symbol| symbol.into())
            .collect::<Vec<u16>>()
    };
    let peers = [libfec, fec_crate].map(|peer| peer(params, work, &some(&given), &some(&sent)));
    let peers = || {
        peers
            .iter()
            .flatten()
            .map(|(name, time)| (name.clone(), time / (count / PEERS_SHARE) as f64))
    };

    for backend in backends() {
        let (code, mut outcomes) =
            (Code::<S>::on(params, backend).expect("a code"), vec![Outcome::Clean; count]);
        let (alone, found) = time_on(&given, |words| {
            for word in words.chunks_mut(n) {
                let result = if work == Work::Encode {
                    code.encode(word)
                } else {
                    code.decode(word, &[]).map(drop)
                };
                result.expect("a word within reach");
            }
        });
        assert!(found == sent);
        if let Some([target, ..]) = targets {
            report.add(
                &format!("{name}, one word"),
                backend.name(),
                alone / count as f64,
                peers(),
                Some(target),
            );
        }
        let (together, found) = time_on(&given, |words| {
            let result = if work == Work::Encode {
                code.encode_batch(words)
            } else {
                code.decode_batch(words, &mut outcomes).map(drop)
            };
            result.expect("whole words");
        });
        assert!(found == sent);
        let target = targets.map(|targets| {
            targets[if matches!(backend.name(), "gfni" | "avx512") { 2 } else { 1 }]
        });
        report.add(
            &format!("{name}, batch"),
            backend.name(),
            together / count as f64,
            peers(),
            target,
        );
        if params != presets::CCSDS_255_223_CONVENTIONAL && targets.is_some() {
            report.headline();
        }
    }
}

fn transform_method(report: &mut Report) {
    let (code, mut workspace) =
        (Code::<u8>::new(presets::CCSDS_255_223_DUAL).expect("a code"), Workspace::new());
    let [given, sent] = words(&mut rng(), &code, Work::Decode(16, 1));
    let options = Options::new().method(Method::Transform);
    let (time, found) = time_on(&given, |words| {
        words.chunks_mut(255).for_each(|word| _ = code.decode_with(word, &options, &mut workspace))
    });
    assert!(found == sent);
    report.add(
        "(255,223) dual, 16 errors, one word, `Method::Transform`",
        Backend::active().name(),
        time / (given.len() / 255) as f64,
        [],
        None,
    );
}

fn libfec(params: Params, work: Work, given: &[u16], sent: &[u16]) -> Option<Peer> {
    let codec = Codec::new(&params).filter(|_| params.basis == Basis::Conventional)?;
    let given: Vec<u32> = given.iter().map(|&symbol| symbol.into()).collect();
    let (time, found) = time_on(&given, |words| {
        words.chunks_mut(params.n).for_each(|word| {
            if work == Work::Encode { codec.encode(word) } else { _ = codec.decode(word, &[]) }
        });
    });
    assert!(found.into_iter().eq(sent.iter().map(|&symbol| u32::from(symbol))));
    Some(("libfec".to_owned(), time))
}

fn fec_crate(params: Params, work: Work, given: &[u16], sent: &[u16]) -> Option<Peer> {
    use fec::reed_solomon::{Decoder, Encoder};
    let Params { n, k, poly, fcr, prim, basis, .. } =
        Some(params).filter(|params| params.poly >> 8 == 1)?;
    let (poly, fcr, prim) = (poly as _, fcr as _, prim as _);
    let (mut encoder, mut decoder) =
        (Encoder::new(poly, fcr, prim, n - k), Decoder::new(poly, fcr, prim, n - k));
    let given: Vec<u8> = given.iter().map(|&symbol| symbol as u8).collect();
    let (time, found) = time_on(&given, |words| {
        for (word, given) in words.chunks_mut(n).zip(given.chunks(n)) {
            let is_done = match (work, basis) {
                (Work::Encode, Basis::Conventional) => encoder.encode(&given[..k], word).is_ok(),
                (Work::Encode, _) => encoder.encode_ccsds_dual(&given[..k], &mut word[k..]).is_ok(),
                (_, Basis::Conventional) => decoder.decode(given, &mut word[..k]).is_ok(),
                _ => decoder.decode_ccsds_dual(given, &mut word[..k]).is_ok(),
            };
            assert!(is_done);
        }
    });
    // It corrects only the message.
    let compared = if work == Work::Encode { n } else { k };
    assert!(
        found
            .chunks(n)
            .zip(sent.chunks(n))
            .all(|(a, b)| (0..compared).all(|at| u16::from(a[at]) == b[at]))
    );
    Some(("crate fec 0.2.2".to_owned(), time))
}

#[test]
#[ignore = "needs libfec"]
fn we_agree_with_libfec_wherever_its_answer_is_within_reach() {
    let rng = &mut rng();
    let codes = [
        presets::DVB,
        presets::KP4,
        presets::CCSDS_255_239_CONVENTIONAL,
        Params::new(0x13, 3, 12, 9).with_prim(7),
        Params::new(0x25, 1, 31, 26),
    ];
    for params in codes {
        let (code, codec) =
            (Code::<u16>::new(params).unwrap(), Codec::new(&params).expect("libfec is installed"));
        for errors in 0..=params.parity() {
            let [given, _] = words(rng, &code, Work::Decode(errors, 1));
            for word in given.chunks(params.n).take(100) {
                let count = rng.random_range(0..params.parity());
                let erasures = index::sample(rng, params.n, count).into_vec();
                let (mut ours, mut theirs) =
                    (word.to_vec(), word.iter().map(|&symbol| symbol.into()).collect::<Vec<u32>>());
                let claims_success = codec.decode(&mut theirs, &erasures);
                let theirs: Vec<u16> = theirs.into_iter().map(|symbol| symbol as u16).collect();
                let changed = (0..params.n)
                    .filter(|at| theirs[*at] != word[*at] && !erasures.contains(at))
                    .count();
                let mut encoded = theirs.clone();
                code.encode(&mut encoded).unwrap();
                let is_within_reach =
                    claims_success && encoded == theirs && 2 * changed + count <= params.parity();
                assert_eq!(
                    code.decode(&mut ours, &erasures).is_ok(),
                    is_within_reach,
                    "{params:?}"
                );
                assert_eq!(ours, if is_within_reach { &theirs } else { word });
            }
        }
    }
}
