//! Generated encoders and decoders in C, beside libfec.

use super::peers::libfec;
use super::words::{Work, words};
use crate::peers::emitted::Codec;
use crate::report::{Report, Target::Times};
use crate::timing::{rng, time_on};
use cyclotome::rs::{Code, Params, Symbol, presets};
use cyclotome_codegen::Optimize;

/// No branch predictor learns this many words.
const MOST_WORDS: usize = 1024;

pub fn run(report: &mut Report) {
    time_code::<u8>(report, presets::DVB, Optimize::Speed);
    time_code::<u8>(report, presets::DVB, Optimize::Size);
    time_code::<u8>(report, presets::QR.with_sizes(26, 16), Optimize::Speed);
    time_code::<u8>(report, presets::G709.with_sizes(255, 223), Optimize::Speed);
    time_code::<u16>(report, presets::KP4, Optimize::Speed);
}

fn time_code<S: Symbol>(report: &mut Report, params: Params, optimize: Optimize) {
    let Some(codec) = report.present(Codec::<S>::new(&params, optimize)) else { return };
    let Params { n, k, .. } = params;
    let (code, radius) = (Code::<S>::new(params).expect("a code"), params.parity() / 2);
    let has_targets = params == presets::DVB && optimize == Optimize::Speed;
    for (name, work, target) in [
        ("encode".to_owned(), Work::Encode, None),
        ("clean".to_owned(), Work::Decode(0, 1), Some(3.0)),
        ("1 error".to_owned(), Work::Decode(1, 1), None),
        (format!("{radius} errors"), Work::Decode(radius, 1), Some(1.5)),
    ] {
        let [mut given, mut sent] = words(&mut rng(), &code, work);
        given.truncate(MOST_WORDS * n);
        sent.truncate(MOST_WORDS * n);
        let (time, found) = time_on(&given, |words| {
            words.chunks_mut(n).for_each(|word| {
                if work == Work::Encode { codec.encode(word) } else { _ = codec.decode(word) }
            });
        });
        assert!(found == sent);

        let count = (given.len() / n) as f64;
        let [given, sent]: [Vec<u16>; 2] =
            [given, sent].map(|all| all.into_iter().map(S::into).collect());
        let peer = libfec(report, params, work, &given, &sent);
        report
            .add(&format!("({n},{k}) for {}, {name}", optimize.name()), "gcc -O2", time / count)
            .beside(peer.map(|(name, time)| (name, time / count)))
            .aiming_at(target.filter(|_| has_targets).map(|ratio| Times(ratio, "libfec")));
    }
}
