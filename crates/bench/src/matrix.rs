//! A matrix's kernel and a field's operations on slices, beside ISA-L's product.

use crate::peers::isal::Isal;
use crate::report::{Report, Target::Times};
use crate::timing::{rng, time};
use cyclotome::Backend;
use rand::RngExt;
use std::hint::black_box;

mod random16 {
    include!("../emitted/random16.rs");
}

const WIDTH: usize = 1024;

pub fn run(report: &mut Report, backend: Backend, isal: Option<&Isal>) {
    let entry = |cell: &str| u8::from_str_radix(&cell[2..], 16).expect("an entry in hex");
    let matrix: Vec<u8> =
        include_str!("../emitted/random16.txt").split_whitespace().map(entry).collect();
    let mut rng = rng();
    let table: Vec<u8> = (0..16 * WIDTH).map(|_| rng.random()).collect();

    let mut outputs = vec![0; 16 * WIDTH];
    let ours = time(|| random16::KERNEL.forward_on(backend).rows_into(&table, &mut outputs));
    report
        .add("a random 16 x 16 matrix, rows of 1024", backend.name(), ours / WIDTH as f64)
        .beside(isal.map(|isal| isal.times_table(&matrix, &table, WIDTH, &outputs)))
        .aiming_at(Times(1.1, "ISA-L"));

    let (field, (a, b)) = (random16::FIELD.on(backend), table[..8192].split_at(4096));
    let ours = time(|| field.mul(black_box(a), b, &mut outputs[..4096]));
    report.add("`Gf2m::mul_slices`, 4096 bytes", backend.name(), ours);
}
