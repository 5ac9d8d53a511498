//! Calls from Python. A decoder's time includes taking the message out of its result.

use crate::peers::programs::PythonCall;
use crate::report::Target::{Times, Within};
use crate::report::{Report, Row};
use crate::rs::words::{Work, so_many_words};
use crate::timing::{rng, time, time_on};
use cyclotome::Backend;
use cyclotome::rs::{Code, Outcome, Params, presets};
use cyclotome::shards::Shards;
use rand::Rng;

const CCSDS: Params = presets::CCSDS_255_223_DUAL;
const WORKS: [(&str, Work); 3] =
    [("16 errors", Work::Decode(16, 1)), ("clean", Work::Decode(0, 1)), ("encode", Work::Encode)];

pub fn run(report: &mut Report) {
    let (long, megabyte) = (Params::new(0x11d, 0, 255, 223), 1_000_000_usize.div_ceil(223));
    if let Some(row) =
        reedsolo(report, "1 MB, 16 errors a word", long, Work::Decode(16, 1), megabyte)
    {
        row.aiming_at(Times(1000.0, "reedsolo"));
    }
    reedsolo(report, "1 MB, encode", long, Work::Encode, megabyte);
    reedsolo(report, "50 bytes, 2 errors", long.with_sizes(60, 50), Work::Decode(2, 1), 1);

    let code = Code::<u8>::new(CCSDS).expect("a code");
    for (name, work) in WORKS {
        batch(report, &code, name, work);
    }
    for (name, work) in WORKS {
        one_word(report, &code, name, work);
    }
    packet(report);
    shards(report);
}

fn add<'a>(report: &'a mut Report, job: &str, call: &PythonCall<'_>) -> Option<&'a mut Row> {
    let (_, nanoseconds) = report.present(call.time())?;
    Some(report.add(job, Backend::active().name(), nanoseconds))
}

/// What Python is given for so many words, and what it must give back.
fn exchange(code: &Code<u8>, work: Work, count: usize) -> [Vec<u8>; 2] {
    let Params { n, k, .. } = *code.params();
    let [given, sent] = so_many_words(&mut rng(), code, work, count);
    let messages = sent.chunks(n).flat_map(|word| &word[..k]).copied().collect();
    if work == Work::Encode { [messages, sent] } else { [given, messages] }
}

fn reedsolo<'a>(
    report: &'a mut Report,
    name: &str,
    params: Params,
    work: Work,
    words: usize,
) -> Option<&'a mut Row> {
    let [input, output] = exchange(&Code::new(params).expect("a code"), work, words);
    let codec = format!("RSCodec({})", params.parity());
    let ours = PythonCall {
        package: "cyclotome.reedsolo",
        code: &format!("package.{codec}"),
        argument: "bytearray(data)",
        call: if work == Work::Encode {
            "code.encode(argument)"
        } else {
            "code.decode(argument)[0]"
        },
        inputs: vec![&input],
        outputs: vec![&output],
    };
    let peers = ["reedsolo", "creedsolo"]
        .map(|package| report.present(PythonCall { package, ..ours.clone() }.time()));
    Some(add(report, &format!("`{codec}`, {name}"), &ours)?.beside(peers.into_iter().flatten()))
}

fn on_ccsds<'a>(work: Work, argument: &'a str, pieces: [Vec<&'a [u8]>; 2]) -> PythonCall<'a> {
    let [inputs, outputs] = pieces;
    let call = match work {
        Work::Encode => "code.encode(argument)",
        Work::Decode(..) => "code.decode(argument).messages",
    };
    let code = "package.ReedSolomon('ccsds-255-223-dual')";
    PythonCall { package: "cyclotome", code, argument, call, inputs, outputs }
}

fn batch(report: &mut Report, code: &Code<u8>, name: &str, work: Work) {
    const COUNT: usize = 10_000;
    let [given, _] = so_many_words(&mut rng(), code, work, COUNT);
    let (mut words, mut outcomes) = (given.clone(), vec![Outcome::Clean; COUNT]);
    let in_rust = time(|| {
        words.copy_from_slice(&given);
        match work {
            Work::Encode => code.encode_batch(&mut words),
            Work::Decode(..) => code.decode_batch(&mut words, &mut outcomes).map(drop),
        }
    });

    let [input, output] = exchange(code, work, COUNT);
    let argument = format!("np.frombuffer(data, np.uint8).reshape({COUNT}, -1)");
    let call = on_ccsds(work, &argument, [vec![&input], vec![&output]]);
    if let Some(row) = add(report, &format!("an array of 10,000 words, {name}"), &call) {
        row.beside([("Rust, and one copy".to_owned(), in_rust)])
            .aiming_at(Times(1.0 / 1.3, "Rust"));
    }
}

fn one_word(report: &mut Report, code: &Code<u8>, name: &str, work: Work) {
    const COUNT: usize = 1024;
    let [given, _] = so_many_words(&mut rng(), code, work, COUNT);
    let (total, _) = time_on(&given, |words| {
        for word in words.chunks_mut(CCSDS.n) {
            let result = match work {
                Work::Encode => code.encode(word),
                Work::Decode(..) => code.decode(word, &[]).map(drop),
            };
            result.expect("a word within reach");
        }
    });
    let in_rust = total / COUNT as f64;

    let sides = exchange(code, work, COUNT);
    for (kind, argument) in [("bytes", "data"), ("an array", "np.frombuffer(data, np.uint8)")] {
        let pieces = sides.each_ref().map(|side| side.chunks(side.len() / COUNT).collect());
        let job = format!("one word as {kind}, {name}");
        if let Some(row) = add(report, &job, &on_ccsds(work, argument, pieces)) {
            row.beside([("Rust".to_owned(), in_rust)]).aiming_at(Within(in_rust + 1000.0));
        }
    }
}

/// Bytes that are fewer than a word's are a shortened one.
fn packet(report: &mut Report) {
    let (code, work) = (Code::new(CCSDS.shortened(50)).expect("a code"), Work::Decode(2, 1));
    let [input, output] = exchange(&code, work, 1);
    add(report, "50 bytes, 2 errors", &on_ccsds(work, "data", [vec![&input], vec![&output]]));
}

fn shards(report: &mut Report) {
    const LEN: usize = 1 << 16;
    let code = Shards::new(10, 4).expect("a code");
    let mut stripe = vec![0; 14 * LEN];
    rng().fill_bytes(&mut stripe);
    let mut shards: Vec<&mut [u8]> = stripe.chunks_mut(LEN).collect();
    let (data, parity) = shards.split_at_mut(10);
    let encode = time(|| code.encode(data, parity));
    let repair = time(|| code.repair(&mut shards, &[0, 1, 2, 3]));

    let argument = format!("[data[at : at + {LEN}] for at in range(0, len(data), {LEN})]");
    for (name, call, given, in_rust) in [
        ("encode", "code.encode(argument)", 10, encode),
        ("repair 4", "code.repair(argument, [0, 1, 2, 3])", 14, repair),
    ] {
        let (inputs, outputs) = (vec![&stripe[..given * LEN]], vec![&stripe[..]]);
        let (package, code) = ("cyclotome", "package.Shards(10, 4)");
        let call = PythonCall { package, code, argument: &argument, call, inputs, outputs };
        if let Some(row) = add(report, &format!("a list of 10+4 shards of 64 KB, {name}"), &call) {
            row.beside([("Rust, in place".to_owned(), in_rust)]);
        }
    }
}
