//! The same jobs by other codecs, and by a matrix product where that serves.

use super::words::{Work, interleaved, words};
use crate::peers::libfec::{Cell, Codec, Library};
use crate::peers::{Absent, Peer, isal::Isal};
use crate::report::Report;
use crate::timing::{rng, time_on};
use cyclotome::rs::{Basis, Code, Params, Symbol, presets};

/// The codecs are slow, and are given one part in this many of the words.
const SHARE: usize = 8;

const FEC_CRATE: &str = "crate fec 0.2.2";

/// The time for each word, by libfec and by the crate `fec`, where they have the code.
pub fn codecs<S: Symbol>(
    report: &mut Report,
    params: Params,
    work: Work,
    given: &[S],
    sent: &[S],
) -> Vec<Peer> {
    let [given, sent]: [Vec<u16>; 2] = [given, sent]
        .map(|all| all[..all.len() / SHARE].iter().map(|&symbol| symbol.into()).collect());
    let mut peers = Vec::from_iter(fec_crate(params, work, &given, &sent));
    if params.basis == Basis::Conventional {
        peers.extend(libfec(report, params, work, &given, &sent));
    }
    let count = given.len() / params.n;
    peers.into_iter().map(|(name, time)| (name, time / count as f64)).collect()
}

/// The time for each word's parity as a product with the generator matrix: one by one, and on
/// interleaved words at two widths. It also finds a word clean, by a comparison that is not timed.
///
/// ISA-L has only the field 0x11d, so it is given that field's code of these sizes.
pub fn matrix_products(isal: &Isal, n: usize, k: usize) -> (Peer, [Peer; 2]) {
    let code = Code::<u8>::new(Params::new(0x11d, 0, n, k)).expect("a code");
    let mut units: Vec<u8> = (0..k * n).map(|at| (at / n == at % n).into()).collect();
    code.encode_batch(&mut units).expect("whole words");
    let matrix = &interleaved(&units, n, k)[k * k..];

    let [_, sent] = words(&mut rng(), &code, Work::Encode);
    let (messages, parities): (Vec<_>, Vec<_>) =
        sent.chunks(n).take(256).map(|word| word.split_at(k)).unzip();
    let on_rows = [64, 1024].map(|width| {
        let frame = interleaved(&sent[..width * n], n, width);
        let (messages, parities) = frame.split_at(k * width);
        isal.times_table(matrix, messages, width, parities)
    });
    (isal.times_words(matrix, &messages, &parities), on_rows)
}

/// The same as [`codecs`], for words of CCSDS's (255,223) in the conventional basis that have erasures.
pub fn with_erasures(report: &mut Report, words: &[Vec<u8>; 2], mask: &[bool]) -> Vec<Peer> {
    let params @ Params { n, k, poly, fcr, prim, .. } = presets::CCSDS_255_223_CONVENTIONAL;
    let [given, sent] = words.each_ref().map(|all| &all[..all.len() / SHARE]);
    let positions = |flags: &[bool]| (0..n).filter(|&at| flags[at]).collect();
    let erasures: Vec<Vec<usize>> = mask[..given.len()].chunks(n).map(positions).collect();
    let as_bytes = |list: &Vec<usize>| list.iter().map(|&at| at as u8).collect();
    let short_erasures: Vec<Vec<u8>> = erasures.iter().map(as_bytes).collect();

    let mut decoder = fec::reed_solomon::Decoder::new(poly as _, fcr as _, prim as _, n - k);
    let (time, found) = time_on(given, |words| {
        for ((word, given), erased) in words.chunks_mut(n).zip(given.chunks(n)).zip(&short_erasures)
        {
            decoder.decode_with_erasures(given, erased, &mut word[..k]).expect("within reach");
        }
    });
    assert!(found.chunks(n).zip(sent.chunks(n)).all(|(a, b)| a[..k] == b[..k]));
    let mut peers = vec![(FEC_CRATE.to_owned(), time)];

    if let Some(codec) = report.present(Codec::new(&params)) {
        let given: Vec<u32> = given.iter().map(|&symbol| symbol.into()).collect();
        let (time, found) = time_on(&given, |words| {
            words
                .chunks_mut(n)
                .zip(&erasures)
                .for_each(|(word, erased)| _ = codec.decode(word, erased));
        });
        assert!(found.into_iter().eq(sent.iter().map(|&symbol| u32::from(symbol))));
        peers.push(("libfec".to_owned(), time));
    }
    peers.into_iter().map(|(name, time)| (name, time / erasures.len() as f64)).collect()
}

/// The time for all the words, in the narrowest type that libfec has for their symbols.
pub fn libfec(
    report: &mut Report,
    params: Params,
    work: Work,
    given: &[u16],
    sent: &[u16],
) -> Option<Peer> {
    let time = time_of(Library::Libfec, params, work, given, sent);
    report.present(time).map(|time| ("libfec".to_owned(), time))
}

/// The same from either library that has libfec's functions.
pub fn time_of(
    library: Library,
    params: Params,
    work: Work,
    given: &[u16],
    sent: &[u16],
) -> Result<f64, Absent> {
    let time = if params.poly.ilog2() <= 8 { libfec_on::<u8> } else { libfec_on::<u32> };
    time(library, params, work, given, sent)
}

fn libfec_on<T: Cell>(
    library: Library,
    params: Params,
    work: Work,
    given: &[u16],
    sent: &[u16],
) -> Result<f64, Absent> {
    let codec = Codec::<T>::of(library, &params)?;
    let given: Vec<T> = given.iter().flat_map(|&symbol| T::try_from(symbol)).collect();
    let (time, found) = time_on(&given, |words| {
        words.chunks_mut(params.n).for_each(|word| {
            if work == Work::Encode { codec.encode(word) } else { _ = codec.decode(word, &[]) }
        });
    });
    assert!(found.into_iter().map(T::into).eq(sent.iter().map(|&symbol| u32::from(symbol))));
    Ok(time)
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
    Some((FEC_CRATE.to_owned(), time))
}

#[test]
#[ignore = "needs libfec"]
fn we_agree_with_libfec_wherever_its_answer_is_within_reach() {
    use rand::{RngExt, seq::index};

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
