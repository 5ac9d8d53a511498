//! The generated transforms, beside ISA-L's matrix product and a loop over logarithms.

use crate::matrix;
use crate::peers::{Peer, isal::Isal};
use crate::report::{Report, Target, Target::Times, backends_with_gfni, is_active};
use crate::timing::{rng, time, time_on};
use cyclotome::kernels::{dft255, dft255_out0_32, dft1023};
use cyclotome::{Backend, Gf2m};
use rand::RngExt;
use std::hint::black_box;

const WORDS: usize = 1024;
const STRAIGHT_LINE: &str = "our own straight line";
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
    for backend in backends_with_gfni() {
        let isal = report.present(Isal::beside(backend.name()));
        narrow.whole(report, backend, isal.as_ref());
        narrow.partial(report, backend, isal.as_ref());
        narrow.one_vector(report, backend, isal.as_ref());
        matrix::run(report, backend, isal.as_ref());
        wide(report, backend);
    }
}

/// A ratio to `peer`: one for back ends with GFNI, and one for the others.
fn target(backend: Backend, [with_gfni, without]: [f64; 2], peer: &'static str) -> Target {
    Times(if backend.has_affine_map() { with_gfni } else { without }, peer)
}

impl Narrow {
    fn whole(&self, report: &mut Report, backend: Backend, isal: Option<&Isal>) {
        let kernel = dft255::KERNEL.forward().on(backend);
        let mut at_each_width = Vec::new();
        for (width, ratios) in [(64, None), (1024, Some([28.0, 38.0])), (4096, Some([22.0, 33.0]))]
        {
            let given = &self.symbols[..255 * width];
            let mut table = given.to_vec();
            kernel.rows(&mut table).expect("whole columns");
            let peer = isal.map(|isal| isal.times_table(&self.matrix, given, width, &table));
            let ours = time(|| kernel.rows(&mut table)) / width as f64;
            report
                .add(&format!("`dft255::forward_rows`, width {width}"), backend.name(), ours)
                .beside(peer.clone())
                .aiming_at(ratios.map(|ratios| target(backend, ratios, "ISA-L")))
                .headline_if(width == 1024 && is_active(backend));
            at_each_width.extend(peer);
        }

        let mut rows: Vec<Vec<u8>> = self.symbols.chunks(4096).map(Vec::from).collect();
        let given = rows.clone();
        kernel.slices(&mut rows).expect("255 equal rows");
        let peer = isal.map(|isal| isal.times_slices(&self.matrix, &given, &rows));
        report
            .add(
                "`dft255::forward_slices`, 4096 bytes",
                backend.name(),
                time(|| kernel.slices(&mut rows)) / 4096.0,
            )
            .beside(peer)
            .aiming_at(target(backend, [22.0, 33.0], "ISA-L"));

        let (ours, found) = time_on(&self.symbols[..255 * WORDS], |words| {
            kernel.batch(words).expect("whole words")
        });
        let first: [u16; 255] = std::array::from_fn(|at| self.symbols[at].into());
        assert_eq!(found[..255], self.definition.forward(&first).map(|symbol| symbol as u8));
        report
            .add("`dft255::forward_batch`", backend.name(), ours / WORDS as f64)
            .beside(at_each_width)
            .aiming_at(target(backend, [18.0, 26.0], "ISA-L"))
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
            )
            .aiming_at(Times(5.0, "ISA-L"));
    }

    fn one_vector(&self, report: &mut Report, backend: Backend, isal: Option<&Isal>) {
        let given: [u8; 255] = std::array::from_fn(|at| self.symbols[at]);
        let mut word = given;
        // It is all that `forward` does, but on a back end of our choice.
        let forward = |word: &mut [u8]| assert!(dft255::KERNEL.try_in_place(backend, word));
        if backend.name() == Backend::PORTABLE.name() {
            return;
        }
        forward(&mut word);
        assert_eq!(word.map(u16::from), self.definition.forward(&given.map(u16::from)));

        let peer = isal.map(|isal| isal.times_words(&self.matrix, &[&given], &[&word]));
        let straight =
            time(|| dft255::KERNEL.word_on(Backend::PORTABLE, black_box(&given), &mut word));
        report
            .add(
                "`dft255::forward`, one vector",
                backend.name(),
                time(|| forward(black_box(&mut word))),
            )
            .beside(peer)
            .beside([(STRAIGHT_LINE.to_owned(), straight)])
            .aiming_at(target(backend, [12.0, 4.0], STRAIGHT_LINE));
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
