//! The shapes that links have: erasures, frames, captures, and sizes on both sides of a choice. Most
//! are set beside our own time for the same words in a tidier shape, which is named "ours".

use super::peers;
use super::words::{Work, erased_words, interleaved, words};
use crate::peers::isal::Isal;
use crate::report::Target::Times;
use crate::report::{Report, backends, has_gfni};
use crate::timing::{rng, time, time_on};
use cyclotome::Backend;
use cyclotome::rs::{
    Code, Codec, Method, Options, Outcome, Params, Randomizer, Symbol, Workspace, presets,
};

const DUAL: Params = presets::CCSDS_255_223_DUAL;
const CLEAN: Work = Work::Decode(0, 1);

pub fn run(report: &mut Report) {
    transform_method(report);
    own_erasures(report);
    for backend in backends() {
        let code = &Code::<u8>::on(DUAL, backend).expect("a code");
        interleaved_encoding(report, code, backend);
        shared_erasures(report, code, backend);
        frames(report, code, backend);
        few_words(report, code, backend);
    }
    much_parity(report);
    capture(report);
}

/// The time for each word. `words` are what is given and what was sent, back to back.
fn decoding<S: Symbol>(
    code: &Code<S>,
    words: &[Vec<S>; 2],
    depth: usize,
    options: Options<'_>,
) -> f64 {
    let n = code.params().n;
    let [given, sent] = words.each_ref().map(|words| interleaved(words, n, depth));
    let mut outcomes = vec![Outcome::Clean; given.len() / n];
    let (nanoseconds, found) = time_on(&given, |frames| {
        code.decode_frames(frames, depth, &options, &mut outcomes).expect("whole frames");
    });
    assert!(found == sent);
    nanoseconds / outcomes.len() as f64
}

fn one_by_one<S: Symbol>(code: &Code<S>, [given, sent]: &[Vec<S>; 2], options: Options<'_>) -> f64 {
    let (n, mut workspace) = (code.params().n, Workspace::new());
    let (nanoseconds, found) = time_on(given, |words| {
        for word in words.chunks_mut(n) {
            code.decode_with(word, &options, &mut workspace).expect("a word within reach");
        }
    });
    assert!(found == *sent);
    nanoseconds / (given.len() / n) as f64
}

fn transform_method(report: &mut Report) {
    let (options, work) = (Options::new().method(Method::Transform), Work::Decode(16, 1));
    let code = Code::<u8>::new(DUAL).expect("a code");
    let bad = words(&mut rng(), &code, work);
    let codecs = peers::codecs(report, DUAL, work, &bad[0], &bad[1]);
    let (job, active) = ("(255,223) dual, 16 errors", Backend::active().name());
    let alone = one_by_one(&code, &bad, options);
    report
        .add(&format!("{job}, one word, `Method::Transform`"), active, alone)
        .beside(codecs.clone());
    for backend in backends() {
        let ours = decoding(&Code::on(DUAL, backend).expect("a code"), &bad, 1, options);
        report
            .add(&format!("{job}, batch, `Method::Transform`"), backend.name(), ours)
            .beside(codecs.clone())
            .aiming_at(Times(if has_gfni(backend) { 100.0 } else { 15.0 }, "crate fec"));
    }

    let (params, work) = (Params::new(0x1100b, 0, 40, 32), Work::Decode(4, 1));
    let code = Code::<u16>::new(params).expect("a code");
    let bad = words(&mut rng(), &code, work);
    let codecs = peers::codecs(report, params, work, &bad[0], &bad[1]);
    let times = [
        ("one word", one_by_one(&code, &bad, options)),
        ("batch", decoding(&code, &bad, 1, options)),
    ];
    for (shape, ours) in times {
        let job = format!("(40,32) over GF(2^16), 4 errors, {shape}, `Method::Transform`");
        report.add(&job, active, ours).beside(codecs.clone());
    }
}

/// The peers take erasures only in the conventional basis, so they are given that code.
fn own_erasures(report: &mut Report) {
    let damaged = |params: Params| {
        erased_words(&mut rng(), &Code::new(params).expect("a code"), 8, 16, false)
    };
    let (conventional, mask) = damaged(presets::CCSDS_255_223_CONVENTIONAL);
    let codecs = peers::with_erasures(report, &conventional, &mask);
    let (bad, mask) = damaged(DUAL);
    for backend in backends() {
        let code = Code::on(DUAL, backend).expect("a code");
        let ours = decoding(&code, &bad, 1, Options::new().mask(&mask));
        report
            .add("(255,223) dual, 8 errors and 16 erasures of its own, batch", backend.name(), ours)
            .beside(codecs.clone())
            .aiming_at(Times(if has_gfni(backend) { 100.0 } else { 35.0 }, ""));
    }
}

fn interleaved_encoding(report: &mut Report, code: &Code<u8>, backend: Backend) {
    const DEPTH: usize = 1024;
    let frames = words(&mut rng(), code, Work::Encode);
    let [given, sent] = frames.map(|words| interleaved(&words[..255 * DEPTH], 255, DEPTH));
    let (ours, found) = time_on(&given, |frame| code.encode_interleaved(frame).expect("a frame"));
    assert!(found == sent);
    let isal = report.present(Isal::beside(backend.name()));
    let on_rows = isal.map(|isal| peers::matrix_products(&isal, 255, 223).1);
    report
        .add("(255,223) dual, encode, depth 1024", backend.name(), ours / DEPTH as f64)
        .beside(on_rows.map(|[_, as_deep]| as_deep))
        .aiming_at(Times(if has_gfni(backend) { 2.0 } else { 2.5 }, "ISA-L"));
}

fn shared_erasures(report: &mut Report, code: &Code<u8>, backend: Backend) {
    let clean = decoding(code, &words(&mut rng(), code, CLEAN), 1, Options::new());
    let (bad, mask) = erased_words(&mut rng(), code, 0, 32, true);
    let erasures: Vec<usize> = (0..255).filter(|&at| mask[at]).collect();
    let ours = decoding(code, &bad, 1, Options::new().erasures(&erasures));
    report
        .add("(255,223) dual, 32 erasures that all share, batch", backend.name(), ours)
        .beside([("ours, clean".to_owned(), clean)])
        .aiming_at(Times(0.5, "ours"));
}

fn frames(report: &mut Report, code: &Code<u8>, backend: Backend) {
    let clean = words(&mut rng(), code, CLEAN).map(|words| words.repeat(2));
    let first = |count: usize| clean.each_ref().map(|words| words[..255 * count].to_vec());
    for depth in [2, 5, 8] {
        let words = first(2048 / depth * depth);
        let [batch, ours] = [1, depth].map(|depth| decoding(code, &words, depth, Options::new()));
        report
            .add(&format!("(255,223) dual, clean, frames of depth {depth}"), backend.name(), ours)
            .beside([("ours, batch".to_owned(), batch)])
            .aiming_at(Times(1.0 / 1.3, "ours"));
    }
    let [near, ours] =
        [4000, 4096].map(|depth| decoding(code, &first(depth), depth, Options::new()));
    report
        .add("(255,223) dual, clean, depth 4096", backend.name(), ours)
        .beside([("ours, depth 4000".to_owned(), near)]);
}

fn few_words(report: &mut Report, code: &Code<u8>, backend: Backend) {
    let damaged = Work::Decode(16, 1);
    for (name, work, count) in
        [("clean", CLEAN, 16), ("clean", CLEAN, 48), ("16 errors", damaged, 16)]
    {
        let words = words(&mut rng(), code, work).map(|words| words[..255 * count].to_vec());
        let job = format!("(255,223) dual, {name}, a batch of {count}");
        report
            .add(&job, backend.name(), decoding(code, &words, 1, Options::new()))
            .beside([("ours, one word".to_owned(), one_by_one(code, &words, Options::new()))]);
    }
}

fn much_parity(report: &mut Report) {
    let [less, ours] = [769, 768].map(|k| {
        let code = Code::<u16>::new(Params::new(0x409, 1, 1023, k)).expect("a code");
        decoding(&code, &words(&mut rng(), &code, Work::Decode(127, 1)), 1, Options::new())
    });
    report
        .add("(1023,768), 127 errors, batch", Backend::active().name(), ours)
        .beside([("ours, (1023,769)".to_owned(), less)]);
}

fn capture(report: &mut Report) {
    let bare = Codec::new(DUAL, 1).expect("a codec");
    let link = Codec::new(DUAL, 4).and_then(|codec| codec.with_sync(&[0x1a, 0xcf, 0xfc, 0x1d]));
    let link = link.expect("a codec").with_randomizer(Randomizer::Ccsds);
    let [_, symbols] = words(&mut rng(), &Code::<u8>::new(DUAL).expect("a code"), CLEAN);
    let data = symbols[..223 * 2048].repeat(8);

    let [bare, ours] = [bare, link].map(|codec| {
        let (mut sent, mut found) = (Vec::new(), Vec::new());
        codec.encode(&data, &mut sent).expect("whole frames");
        let nanoseconds = time(|| {
            found.clear();
            codec.decode(&sent, &Options::new(), |frame| found.extend_from_slice(frame.message))
        });
        assert!(found == data);
        nanoseconds / (data.len() / 223) as f64
    });
    report
        .add(
            "(255,223) dual, a capture: depth 4, markers and randomiser",
            Backend::active().name(),
            ours,
        )
        .beside([("ours, bare words by `Codec`".to_owned(), bare)])
        .aiming_at(Times(1.0 / 1.5, "ours"));
}
