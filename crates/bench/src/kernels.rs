//! The generated transforms, beside ISA-L's matrix product and a loop over logarithms.

use crate::peers::{Peer, isal::Isal};
use crate::report::{Report, Target::Times, backends, is_active};
use crate::timing::{rng, time, time_on};
use cyclotome::kernels::{dft255, dft255_out0_32, dft1023};
use cyclotome::{Backend, Gf2m};
use rand::RngExt;
use std::hint::black_box;

const WORDS: usize = 1024;
const LOG_TABLE: &str = "the definition, by tables of logarithms";

/// The definition as a careful user would write it. With a table of exponents, no step of the inner
/// loop waits for another, and none needs a bounds check.
struct LogTable<const N: usize> {
    /// Two periods, and then zeros.
    powers: Box<[u16; 1 << 16]>,
    logs: Vec<u16>,
    /// `i * k` modulo the length.
    exponents: Vec<[u16; N]>,
}

impl<const N: usize> LogTable<N> {
    fn new(poly: u32) -> Self {
        let mut powers = Box::new([0; 1 << 16]);
        let mut logs = vec![0; N + 1];
        for exponent in 0..2 * N {
            powers[exponent] = Gf2m::constant(poly).pow(2, exponent as u64);
            logs[usize::from(powers[exponent])] = (exponent % N) as u16;
        }
        let exponents = (0..N).map(|i| std::array::from_fn(|k| (i * k % N) as u16)).collect();
        Self { powers, logs, exponents }
    }

    fn forward(&self, word: &[u16; N]) -> [u16; N] {
        let mut spectrum = [0; N];
        for (&symbol, exponents) in word.iter().zip(&self.exponents).filter(|term| *term.0 != 0) {
            let log = self.logs[usize::from(symbol)];
            for (sum, &exponent) in spectrum.iter_mut().zip(exponents) {
                *sum ^= self.powers[usize::from(log + exponent)];
            }
        }
        spectrum
    }

    fn timed(&self, word: &[u16; N]) -> Peer {
        (LOG_TABLE.to_owned(), time(|| self.forward(black_box(word))))
    }
}

/// Random symbols, and the transform of length 255 as a table and as a matrix.
struct Narrow {
    symbols: Vec<u8>,
    definition: LogTable<255>,
    matrix: Vec<u8>,
}

pub fn run(report: &mut Report) {
    let mut rng = rng();
    let definition = LogTable::<255>::new(dft255::POLY);
    let entry = |&exponent: &u16| definition.powers[usize::from(exponent)] as u8;
    let matrix = definition.exponents.as_flattened().iter().map(entry).collect();
    let narrow =
        Narrow { symbols: (0..255 * 4096).map(|_| rng.random()).collect(), definition, matrix };
    for backend in backends() {
        let isal = report.present(Isal::beside(backend.name()));
        narrow.whole(report, backend, isal.as_ref());
        narrow.partial(report, backend, isal.as_ref());
        wide(report, backend);
    }
    narrow.one_vector(report);
}

impl Narrow {
    fn whole(&self, report: &mut Report, backend: Backend, isal: Option<&Isal>) {
        let kernel = dft255::KERNEL.forward().on(backend);
        let mut at_each_width = Vec::new();
        for width in [64, 1024, 4096] {
            let given = &self.symbols[..255 * width];
            let mut table = given.to_vec();
            kernel.rows(&mut table).expect("whole columns");
            let peer = isal.map(|isal| isal.times_table(&self.matrix, given, width, &table));
            let ours = time(|| kernel.rows(&mut table)) / width as f64;
            report
                .add(&format!("`dft255::forward_rows`, width {width}"), backend.name(), ours)
                .beside(peer.clone())
                .aiming_at(Times(30.0, "ISA-L"))
                .headline_if(width == 1024 && is_active(backend));
            at_each_width.extend(peer);
        }

        let (ours, found) = time_on(&self.symbols[..255 * WORDS], |words| {
            kernel.batch(words).expect("whole words")
        });
        let first: [u16; 255] = std::array::from_fn(|at| self.symbols[at].into());
        assert_eq!(found[..255], self.definition.forward(&first).map(|symbol| symbol as u8));
        report
            .add("`dft255::forward_batch`", backend.name(), ours / WORDS as f64)
            .beside(at_each_width)
            .aiming_at(Times(20.0, "ISA-L"))
            .headline_if(is_active(backend));
    }

    fn partial(&self, report: &mut Report, backend: Backend, isal: Option<&Isal>) {
        let table = &self.symbols[..255 * WORDS];
        let mut outputs = vec![0; 32 * WORDS];
        let ours =
            time(|| dft255_out0_32::KERNEL.forward().on(backend).rows_into(table, &mut outputs));
        report
            .add("`dft255_out0_32::forward_rows`, width 1024", backend.name(), ours / WORDS as f64)
            .beside(
                isal.map(|isal| isal.times_table(&self.matrix[..32 * 255], table, WORDS, &outputs)),
            );
    }

    fn one_vector(&self, report: &mut Report) {
        let given: [u8; 255] = std::array::from_fn(|at| self.symbols[at]);
        let mut word = given;
        dft255::forward(&mut word);
        assert_eq!(word.map(u16::from), self.definition.forward(&given.map(u16::from)));

        let isal = report.present(Isal::beside(Backend::active().name()));
        let peer = isal.map(|isal| isal.times_words(&self.matrix, &[&given], &[&word]));
        report
            .add(
                "`dft255::forward`, one vector",
                "scalar",
                time(|| dft255::forward(black_box(&mut word))),
            )
            .beside(peer)
            .beside([self.definition.timed(&given.map(u16::from))])
            .aiming_at(Times(15.0, LOG_TABLE));
    }
}

fn wide(report: &mut Report, backend: Backend) {
    let mut rng = rng();
    let definition = LogTable::<1023>::new(dft1023::POLY);
    let words: Vec<[u16; 1023]> =
        (0..256).map(|_| std::array::from_fn(|_| rng.random_range(0..1024))).collect();
    let (ours, found) = time_on(&words, |words| dft1023::KERNEL.forward().on(backend).words(words));
    assert_eq!(found[0], definition.forward(&words[0]));
    report
        .add("`dft1023::forward_batch`", backend.name(), ours / words.len() as f64)
        .beside([definition.timed(&words[0])])
        .aiming_at(Times(100.0, LOG_TABLE));
}
