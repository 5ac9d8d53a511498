//! The generated transforms, beside ISA-L's matrix product and a loop over logarithms.

use crate::peers::isal::Matrix;
use crate::report::{Report, backends};
use crate::timing::{rng, time, time_on};
use cyclotome::kernels::{dft255, dft255_out0_32, dft1023};
use cyclotome_field::Gf2m;
use rand::RngExt;
use std::hint::black_box;

const WORDS: usize = 1024;

/// The definition, with a table of logarithms and two periods of powers.
struct LogTable<const N: usize> {
    powers: Vec<u16>,
    logs: Vec<u16>,
}

impl<const N: usize> LogTable<N> {
    fn new(poly: u32) -> Self {
        let powers: Vec<u16> =
            (0..2 * N).map(|exponent| Gf2m::constant(poly).pow(2, exponent as u64)).collect();
        let mut logs = vec![0; N + 1];
        (0..N).for_each(|log| logs[usize::from(powers[log])] = log as u16);
        Self { powers, logs }
    }

    fn forward(&self, word: &[u16; N]) -> [u16; N] {
        let mut spectrum = [0; N];
        for (i, &symbol) in word.iter().enumerate().filter(|term| *term.1 != 0) {
            let mut log = usize::from(self.logs[usize::from(symbol)]);
            for sum in &mut spectrum {
                *sum ^= self.powers[log];
                log = (log + i).min((log + i).wrapping_sub(N));
            }
        }
        spectrum
    }
}

pub fn run(report: &mut Report) {
    let rng = &mut rng();
    let symbols: Vec<u8> = (0..255 * 4096).map(|_| rng.random()).collect();
    let narrow = LogTable::<255>::new(dft255::POLY);
    let entries: Vec<u8> =
        (0..255 * 255).map(|at| narrow.powers[at / 255 * (at % 255) % 255] as u8).collect();
    let wide = LogTable::<1023>::new(dft1023::POLY);
    let words: Vec<[u16; 1023]> =
        (0..256).map(|_| std::array::from_fn(|_| rng.random_range(0..1024))).collect();
    let wide_loop = ("log-table loop".to_owned(), time(|| wide.forward(black_box(&words[0]))));

    for backend in backends() {
        let (kernel, name) = (dft255::KERNEL.forward().on(backend), backend.name());
        let mut per_column = Vec::new();
        for width in [64, 1024, 4096] {
            let table = &symbols[..255 * width];
            let expected = time_on(table, |table| kernel.rows(table).expect("whole columns")).1;
            let peer = Matrix::new(&entries, backend).map(|matrix| matrix.timed(table, &expected));
            let (mut table, peer) =
                (table.to_vec(), peer.map(|(name, time)| (name, time / width as f64)));
            let ours = time(|| kernel.rows(&mut table)) / width as f64;
            report.add(
                &format!("`dft255::forward_rows`, width {width}"),
                name,
                ours,
                peer.clone(),
                Some(30.0),
            );
            per_column.extend(peer);
        }
        report.headline();

        let (ours, found) =
            time_on(&symbols[..255 * WORDS], |words| kernel.batch(words).expect("whole words"));
        let first: [u16; 255] = std::array::from_fn(|at| symbols[at].into());
        assert_eq!(found[..255], narrow.forward(&first).map(|symbol| symbol as u8));
        report.add("`dft255::forward_batch`", name, ours / WORDS as f64, per_column, Some(20.0));
        report.headline();

        let (table, mut syndromes) = (&symbols[..255 * WORDS], vec![0; 32 * WORDS]);
        let ours =
            time(|| dft255_out0_32::KERNEL.forward().on(backend).rows_into(table, &mut syndromes));
        let peer = Matrix::new(&entries[..32 * 255], backend)
            .map(|matrix| matrix.timed(table, &syndromes));
        let peer = peer.map(|(name, time)| (name, time / WORDS as f64));
        report.add(
            "`dft255_out0_32::forward_rows`, width 1024",
            name,
            ours / WORDS as f64,
            peer,
            None,
        );

        let (ours, found) =
            time_on(&words, |words| dft1023::KERNEL.forward().on(backend).words(words));
        assert_eq!(found[0], wide.forward(&words[0]));
        report.add(
            "`dft1023::forward_batch`",
            name,
            ours / words.len() as f64,
            [wide_loop.clone()],
            Some(100.0),
        );
    }

    let mut word: [u8; 255] = std::array::from_fn(|at| symbols[at]);
    let widened = word.map(u16::from);
    dft255::forward(&mut word);
    assert_eq!(word.map(u16::from), narrow.forward(&widened));
    let peer = ("log-table loop".to_owned(), time(|| narrow.forward(black_box(&widened))));
    report.add(
        "`dft255::forward`, one vector",
        "scalar",
        time(|| dft255::forward(black_box(&mut word))),
        [peer],
        Some(15.0),
    );
}
