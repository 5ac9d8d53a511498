//! Transforms and products over other fields, beside Python's galois and NTL. Plans are made first.

use crate::peers::programs;
use crate::report::Report;
use crate::report::Target::{Times, Within};
use crate::timing::{rng, time, time_on};
use cyclotome::{Convolution, Dft, Field, Method};
use rand::RngExt;

fn random(field: &Field, len: usize) -> Vec<u64> {
    let mut rng = rng();
    (0..len).map(|_| rng.random_range(0..field.size())).collect()
}

fn field(p: u64, m: u32) -> Field {
    Field::new(p, m).expect("a field")
}

pub fn run(report: &mut Report) {
    transforms(report);
    products(report);
    binary_transforms(report);
    binary_products(report);
    with_plans(report);
    scaling(report);
}

fn transforms(report: &mut Report) {
    for (p, m, len, target) in
        [(3, 5, 242, Some(2.0)), (2, 13, 8191, Some(20.0)), (2, 16, 65535, None)]
    {
        let dft = Dft::new(&field(p, m), len).expect("a length");
        let word = random(dft.field(), len);
        let (ours, spectrum) =
            time_on(&word, |word| dft.forward(word).expect("symbols of the field"));
        let peer = report.present(programs::galois(dft.field(), &word, &spectrum));
        report
            .add(&format!("n = {len} over GF({p}^{m})"), dft.method().name(), ours)
            .beside(peer)
            .aiming_at(target.map(|ratio| Times(ratio, "Python galois")));
    }
}

fn products(report: &mut Report) {
    for (name, field) in [("929", field(929, 1)), ("3^5", field(3, 5))] {
        let plan = Convolution::linear(&field, 4096, 4096).expect("a plan");
        let operands = random(&field, 2 * 4096);
        let mut product = vec![0; 2 * 4096 - 1];
        let ours = time(|| plan.apply(&operands[..4096], &operands[4096..], &mut product).is_ok());
        let peer = report.present(programs::ntl(&field, &operands, &product));
        report
            .add(&format!("product of length 4096 over GF({name})"), "complex FFT", ours)
            .beside(peer)
            .aiming_at(Times(1.0, "NTL"));
    }
}

const COMPLEX_FFTS: &str = "our own complex FFTs";

fn binary_transforms(report: &mut Report) {
    for (m, len, target) in
        [(8, 85, None), (12, 4095, None), (16, 771, None), (16, 65535, Some(100.0))]
    {
        let field = field(2, m);
        let word: Vec<u16> = random(&field, len).into_iter().map(|symbol| symbol as u16).collect();
        let timed =
            |dft: &Dft| time_on(&word, |word| dft.forward(word).expect("symbols of the field"));
        let [dft, reference] = [Method::Auto, Method::Bluestein]
            .map(|method| Dft::builder(&field, len).method(method).build().expect("a length"));
        let ((ours, found), (theirs, expected)) = (timed(&dft), timed(&reference));
        assert!(found == expected);
        report
            .add(&format!("n = {len} over GF(2^{m}), on u16"), dft.method().name(), ours)
            .beside([(COMPLEX_FFTS.to_owned(), theirs)])
            .aiming_at(target.map(|ratio| Times(ratio, COMPLEX_FFTS)));
    }
}

fn binary_products(report: &mut Report) {
    for (m, len, target) in [(8, 128, Some(20.0)), (8, 20_000, None), (16, 4096, None)] {
        let field = field(2, m);
        let operands: Vec<u16> =
            random(&field, 2 * len).into_iter().map(|symbol| symbol as u16).collect();
        let timed = |plan: &Convolution| {
            let mut product = vec![0; 2 * len - 1];
            (time(|| plan.apply(&operands[..len], &operands[len..], &mut product).is_ok()), product)
        };
        let [plan, reference] = [Method::Auto, Method::Bluestein]
            .map(|method| Convolution::linear_by(&field, len, len, method).expect("a plan"));
        let ((ours, found), (theirs, expected)) = (timed(&plan), timed(&reference));
        assert!(found == expected);
        report
            .add(&format!("product of length {len} over GF(2^{m})"), plan.method().name(), ours)
            .beside([(COMPLEX_FFTS.to_owned(), theirs)])
            .aiming_at(target.map(|ratio| Times(ratio, COMPLEX_FFTS)));
    }
}

fn with_plans(report: &mut Report) {
    for method in [Method::Auto, Method::Bluestein] {
        let ours = time(|| {
            let dft = Dft::builder(&field(2, 16), 65535).method(method).build().expect("a length");
            dft.forward(&mut random(dft.field(), 65535))
        });
        report
            .add("n = 65535 over GF(2^16), with its plan", method.name(), ours)
            .aiming_at(Within(1e9));
    }
}

/// Ten times the length may take twenty times as long.
fn scaling(report: &mut Report) {
    let mut target = None;
    for len in [1000, 10_000, 100_000] {
        let dft = Dft::new(&field(700_001, 1), len).expect("a length");
        let word = random(dft.field(), len);
        let (ours, _) = time_on(&word, |word| dft.forward(word).expect("symbols of the field"));
        let row = report.add(&format!("n = {len} over GF(700001)"), dft.method().name(), ours);
        target = Some(Within(20.0 * row.aiming_at(target).nanoseconds));
    }
}
