//! Reed-Solomon, beside the crate `fec`, libfec and ISA-L. Words lie back to back, and errors are random.

mod in_c;
mod links;
pub mod peers;
pub mod words;

pub use in_c::run as run_in_c;

use crate::peers::isal::Isal;
use crate::report::Target::{Times, Within};
use crate::report::{Report, backends, has_gfni, is_active};
use crate::timing::{rng, time, time_on};
use cyclotome::Backend;
use cyclotome::rs::{Code, Outcome, Params, Symbol, presets};
use words::{Work, words};

struct Job {
    name: String,
    params: Params,
    work: Work,
    /// The least ratios to the codecs, on AVX2 and with GFNI: for one word, and for a batch. With
    /// none, only the batch is timed.
    targets: Option<[[f64; 2]; 2]>,
}

pub fn run(report: &mut Report) {
    let job = |name: &str, params: Params, work: Work, targets: Option<[[f64; 2]; 2]>| Job {
        name: name.to_owned(),
        params,
        work,
        targets,
    };
    let dual = presets::CCSDS_255_223_DUAL;
    for (code, params) in
        [("(255,223)", presets::CCSDS_255_223_CONVENTIONAL), ("(255,223) dual", dual)]
    {
        for (name, work, targets) in [
            ("16 errors", Work::Decode(16, 1), [[18.0, 25.0], [60.0, 160.0]]),
            ("clean", Work::Decode(0, 1), [[25.0, 25.0], [130.0, 300.0]]),
            ("encode", Work::Encode, [[10.0, 10.0], [50.0, 100.0]]),
        ] {
            job(&format!("{code}, {name}"), params, work, Some(targets)).run::<u8>(report);
        }
    }
    job("(255,223) dual, 1 word in 100 bad", dual, Work::Decode(16, 100), None).run::<u8>(report);
    job(
        "(204,188), 8 errors",
        presets::DVB,
        Work::Decode(8, 1),
        Some([[10.0, 10.0], [30.0, 60.0]]),
    )
    .run::<u8>(report);

    let (long, targets) = (Params::new(0x409, 1, 1023, 895), Some([[8.0, 8.0], [20.0, 30.0]]));
    job("(544,514), 15 errors", presets::KP4, Work::Decode(15, 1), targets).run::<u16>(report);
    job("(1023,895), 64 errors", long, Work::Decode(64, 1), targets).run::<u16>(report);
    links::run(report);
    construction(report);
}

impl Job {
    fn run<S: Symbol>(&self, report: &mut Report) {
        let Self { name, params, work, targets } = self;
        let [given, sent] = words(&mut rng(), &Code::<S>::new(*params).expect("a code"), *work);
        let codecs = peers::codecs(report, *params, *work, &given, &sent);
        let codec = if S::PLANES == 1 { "crate fec" } else { "libfec" };
        let is_linear = matches!(work, Work::Encode | Work::Decode(0, _));
        let is_dual = *params == presets::CCSDS_255_223_DUAL;

        for backend in backends() {
            let code = Code::<S>::on(*params, backend).expect("a code");
            let isal = if is_linear { report.present(Isal::beside(backend.name())) } else { None };
            let (on_one_word, on_rows) =
                isal.map(|isal| peers::matrix_products(&isal, params.n, params.k)).unzip();
            let is_headline = is_dual && is_active(backend) && targets.is_some();

            let targets =
                targets.map(|pairs| pairs.map(|pair| pair[usize::from(has_gfni(backend))]));
            if let Some([target, _]) = targets {
                report
                    .add(
                        &format!("{name}, one word"),
                        backend.name(),
                        self.one_by_one(&code, &given, &sent),
                    )
                    .beside(codecs.clone())
                    .beside(on_one_word)
                    .aiming_at(Times(target, codec))
                    .headline_if(is_headline && !is_linear);
            }
            report
                .add(&format!("{name}, batch"), backend.name(), self.together(&code, &given, &sent))
                .beside(codecs.clone())
                .beside(on_rows.into_iter().flatten())
                .aiming_at(targets.map(|[_, target]| Times(target, codec)))
                .headline_if(is_headline);
        }
    }

    /// The time for each word.
    fn one_by_one<S: Symbol>(&self, code: &Code<S>, given: &[S], sent: &[S]) -> f64 {
        let (nanoseconds, found) = time_on(given, |words| {
            for word in words.chunks_mut(self.params.n) {
                let result = match self.work {
                    Work::Encode => code.encode(word),
                    Work::Decode(..) => code.decode(word, &[]).map(drop),
                };
                result.expect("a word within reach");
            }
        });
        assert!(found == sent);
        nanoseconds / (given.len() / self.params.n) as f64
    }

    /// The time for each word.
    fn together<S: Symbol>(&self, code: &Code<S>, given: &[S], sent: &[S]) -> f64 {
        let mut outcomes = vec![Outcome::Clean; given.len() / self.params.n];
        let (nanoseconds, found) = time_on(given, |words| {
            let result = match self.work {
                Work::Encode => code.encode_batch(words),
                Work::Decode(..) => code.decode_batch(words, &mut outcomes).map(drop),
            };
            result.expect("whole words");
        });
        assert!(found == sent);
        nanoseconds / outcomes.len() as f64
    }
}

fn construction(report: &mut Report) {
    let params = Params::new(0x1100b, 0, 40, 32);
    let job = "`Code::new`, (40,32) over GF(2^16)";
    let backend = Backend::active().name();
    report.add(job, backend, time(|| Code::<u16>::new(params))).aiming_at(Within(1e6));

    let _other = Code::<u16>::new(Params::new(0x1100b, 1, 100, 90).with_prim(2));
    let ours = time(|| Code::<u16>::new(params));
    report
        .add(&format!("{job}, while another code has that field"), backend, ours)
        .aiming_at(Within(50e3));
}
