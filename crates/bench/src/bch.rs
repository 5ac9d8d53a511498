//! Binary BCH codes, beside Linux's lib/bch.c as bchlib runs it. Times are for each word.

use crate::peers::programs;
use crate::report::{Report, Target, backends, is_active};
use crate::timing::{Rng, rng, time_on};
use cyclotome::Backend;
use cyclotome::bch::{Code, Outcome, Params, presets};
use rand::{RngExt, seq::index};

/// The bytes of data in a job, unless that is more words than [`MOST_WORDS`]. Each word has errors of
/// its own, so that no branch is learnt.
const DATA_BYTES: usize = 1 << 18;
const MOST_WORDS: usize = 2048;

const NAND_8: Params = Params::new(0x201b, 8, 4096);

/// Each code, and its targets for a clean word, for t errors, and for those in a batch.
const CODES: [(&str, Params, Option<[f64; 3]>); 7] = [
    ("BCH on 512 bytes, t = 4", Params::new(0x201b, 4, 4096), Some([8.0, 2.0, 3.0])),
    ("BCH on 512 bytes, t = 8", NAND_8, Some([8.0, 4.0, 6.0])),
    ("BCH on 1024 bytes, t = 24", Params::new(0x402b, 24, 8192), Some([4.0, 8.0, 10.0])),
    ("BCH on 1024 bytes, t = 40", Params::new(0x402b, 40, 8192), Some([4.0, 8.0, 10.0])),
    ("DVB-S2 short 1/2", presets::DVB_S2_SHORT_1_2, None),
    ("DVB-S2 normal 1/2", presets::DVB_S2_NORMAL_1_2, None),
    ("POCSAG", presets::POCSAG, None),
];

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Encode,
    /// One word at a time, with so many errors in each.
    Decode(usize),
    Batch(usize),
}

/// The data of all the words, and then their parity.
struct Job {
    work: Work,
    given: Vec<u8>,
    expected: Vec<u8>,
    words: usize,
}

pub fn run(report: &mut Report) {
    let rng = &mut rng();
    for (name, params, targets) in CODES {
        let code = Code::new(params).expect("a code");
        let target = |at: usize| targets.map(|targets| Target::Times(targets[at], "bchlib"));
        let t = params.t;
        for (label, work, target) in [
            ("encode".to_owned(), Work::Encode, target(0)),
            ("clean".to_owned(), Work::Decode(0), target(0)),
            ("1 error".to_owned(), Work::Decode(1), None),
            (format!("{t} errors, one word"), Work::Decode(t), target(1)),
            (format!("{t} errors, batch"), Work::Batch(t), target(2)),
        ] {
            let job = Job::new(rng, &code, work);
            // It takes only whole bytes, and fields up to GF(2^15).
            let has_peer = params.data_bits.is_multiple_of(8) && params.poly.ilog2() < 16;
            let peer = has_peer.then(|| programs::bchlib(&job.question(&code)));
            let peer = peer.and_then(|peer| report.present(peer));

            let plain = (params == NAND_8 && work != Work::Batch(t)).then_some(Backend::PORTABLE);
            let plain = plain.filter(|&plain| !is_active(plain));
            let backends = backends().into_iter().map(|backend| (backend, target));
            for (backend, target) in backends.chain(plain.map(|plain| (plain, None))) {
                let nanoseconds = job.time(&Code::on(params, backend).expect("a code"));
                let row = report.add(&format!("{name}, {label}"), backend.name(), nanoseconds);
                if params == presets::DVB_S2_NORMAL_1_2 {
                    row.carrying(params.data_bits);
                }
                let is_headline = t == 24 && work == Work::Decode(t) && is_active(backend);
                row.beside(peer.clone()).aiming_at(target).headline_if(is_headline);
            }
        }
    }
}

impl Job {
    fn new(rng: &mut Rng, code: &Code, work: Work) -> Self {
        let (k, len) = (code.params().data_bits, code.data_bytes());
        let words = (DATA_BYTES / len).min(MOST_WORDS);
        let mut expected: Vec<u8> =
            (0..words * (len + code.parity_bytes())).map(|_| rng.random()).collect();
        let (data, parity) = expected.split_at_mut(words * len);
        code.encode_batch(data, parity).expect("whole words");

        let mut given = expected.clone();
        let (data, parity) = given.split_at_mut(words * len);
        for (data, parity) in data.chunks_mut(len).zip(parity.chunks_mut(code.parity_bytes())) {
            let (Work::Decode(errors) | Work::Batch(errors)) = work else {
                parity.fill(0);
                continue;
            };
            for position in index::sample(rng, code.word_bits(), errors) {
                match position.checked_sub(k) {
                    None => data[position / 8] ^= 0x80 >> (position % 8),
                    Some(bit) => parity[bit / 8] ^= 0x80 >> (bit % 8),
                }
            }
        }
        Self { work, given, expected, words }
    }

    fn time(&self, code: &Code) -> f64 {
        let mut outcomes = vec![Outcome::Clean; self.words];
        let (nanoseconds, result) = time_on(&self.given, |bytes| {
            let (data, parity) = bytes.split_at_mut(self.words * code.data_bytes());
            if let Work::Batch(_) = self.work {
                code.decode_batch(data, parity, &mut outcomes).expect("whole words");
                return;
            }
            for (data, parity) in
                data.chunks_mut(code.data_bytes()).zip(parity.chunks_mut(code.parity_bytes()))
            {
                match self.work {
                    Work::Encode => code.encode(data, parity).expect("a word"),
                    _ => _ = code.decode(data, parity).expect("a word within reach"),
                }
            }
        });
        assert!(result == self.expected, "{code:?} is wrong");
        nanoseconds / self.words as f64
    }

    /// As bchlib's script reads it.
    fn question(&self, code: &Code) -> String {
        let Params { poly, t, .. } = *code.params();
        let job = if self.work == Work::Encode { "encode" } else { "decode" };
        let mut question = format!("{poly} {t} {job}\n");
        for word in 0..self.words {
            for bytes in [&self.given, &self.expected] {
                let (data, parity) = bytes.split_at(self.words * code.data_bytes());
                for (all, len) in [(data, code.data_bytes()), (parity, code.parity_bytes())] {
                    question
                        .extend(all[word * len..][..len].iter().map(|byte| format!("{byte:02x}")));
                    question.push(' ');
                }
            }
            question.push('\n');
        }
        question
    }
}
