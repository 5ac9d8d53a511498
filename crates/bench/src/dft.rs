//! Transforms and products over other fields, beside Python's galois and NTL. Plans are made first.

use crate::peers::programs;
use crate::report::Report;
use crate::timing::{rng, time, time_on};
use cyclotome::{Convolution, Dft, Field, Method};
use rand::RngExt;

fn random(field: &Field, len: usize) -> Vec<u64> {
    let mut rng = rng();
    (0..len).map(|_| rng.random_range(0..field.size())).collect()
}

/// The time of a transform, its input and its output.
fn transform(dft: &Dft) -> (f64, Vec<u64>, Vec<u64>) {
    let word = random(dft.field(), dft.len());
    let (nanoseconds, spectrum) =
        time_on(&word, |word| dft.forward(word).expect("symbols of the field"));
    (nanoseconds, word, spectrum)
}

pub fn run(report: &mut Report) {
    let field = |p: u64, m: u32| Field::new(p, m).expect("a field");
    for (p, m, len, target) in [(3, 5, 242, 2.0), (2, 13, 8191, 20.0)] {
        let dft = Dft::new(&field(p, m), len).expect("a length");
        let (ours, word, spectrum) = transform(&dft);
        let peer = programs::galois(dft.field(), &word, &spectrum);
        report.add(
            &format!("n = {len} over GF({p}^{m})"),
            dft.method().name(),
            ours,
            peer,
            Some(target),
        );
    }

    for (name, field) in [("929", field(929, 1)), ("3^5", field(3, 5))] {
        let (plan, operands) =
            (Convolution::linear(&field, 4096, 4096).expect("a plan"), random(&field, 2 * 4096));
        let mut product = vec![0; 2 * 4096 - 1];
        let ours = time(|| plan.apply(&operands[..4096], &operands[4096..], &mut product).is_ok());
        let peer = programs::ntl(&field, &operands, &product);
        report.add(
            &format!("product of length 4096 over GF({name})"),
            "complex FFT",
            ours,
            peer,
            Some(1.0),
        );
    }

    for method in [Method::Auto, Method::Bluestein] {
        let ours = time(|| {
            let dft = Dft::builder(&field(2, 16), 65535).method(method).build().expect("a length");
            dft.forward(&mut random(dft.field(), 65535))
        });
        report.add(
            "n = 65535 over GF(2^16), with its plan",
            method.name(),
            ours,
            [("one second".to_owned(), 1e9)],
            Some(1.0),
        );
    }

    // Ten times the length may take twenty times as long.
    let times = [1000, 10_000, 100_000]
        .map(|len| (len, transform(&Dft::new(&field(700_001, 1), len).expect("a length")).0));
    for pair in times.windows(2) {
        let peer = (format!("20 times n = {}", pair[0].0), 20.0 * pair[0].1);
        report.add(
            &format!("n = {} over GF(700001)", pair[1].0),
            "bluestein",
            pair[1].1,
            [peer],
            Some(1.0),
        );
    }
}
