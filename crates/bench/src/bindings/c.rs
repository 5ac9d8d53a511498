//! libfec's functions, from our library and from libfec. Times are for one word.

use crate::peers::libfec::Library;
use crate::report::{Report, Target::Times};
use crate::rs::peers::{libfec, time_of};
use crate::rs::words::{Work, so_many_words};
use crate::timing::rng;
use cyclotome::Backend;
use cyclotome::rs::{Code, presets};

/// No branch predictor learns this many words.
const COUNT: usize = 1024;

pub fn run(report: &mut Report) {
    let ccsds = presets::CCSDS_255_223_DUAL;
    for (job, params, work, target) in [
        ("`decode_rs_ccsds`, 16 errors", ccsds, Work::Decode(16, 1), Some(20.0)),
        ("`decode_rs_ccsds`, clean", ccsds, Work::Decode(0, 1), None),
        ("`encode_rs_ccsds`", ccsds, Work::Encode, None),
        ("`decode_rs_char`, DVB, 8 errors", presets::DVB, Work::Decode(8, 1), None),
        ("`decode_rs_int`, KP4, 15 errors", presets::KP4, Work::Decode(15, 1), None),
    ] {
        let code = Code::<u16>::new(params).expect("a code");
        let [given, sent] = so_many_words(&mut rng(), &code, work, COUNT);
        let ours = report.present(time_of(Library::Ours, params, work, &given, &sent));
        let Some(ours) = ours else { return };
        let peer = libfec(report, params, work, &given, &sent);
        report
            .add(job, Backend::active().name(), ours / COUNT as f64)
            .beside(peer.map(|(name, time)| (name, time / COUNT as f64)))
            .aiming_at(target.map(|ratio| Times(ratio, "libfec")));
    }
}
