//! What the emitters write for small circuits. Saved circuits keep the search out of all
//! but the last.

use crate::stored::{DFT7, NETWORK};
use cyclotome_codegen::{
    BitMatrix, Budget, Design, Fft, Form, Kernel, Label, Netlist, Search, Transform,
};
use insta::assert_snapshot;

fn dft3() -> Fft {
    Fft::search(Transform::new(3).unwrap(), Form::Auto, &crate::quick()).unwrap()
}

#[test]
fn rust() {
    let emit = |fft: Fft| Kernel::new(fft).unwrap().to_rust(&Label::default()).unwrap();
    let partial = Transform::new(15).unwrap().with_outputs(1..3).unwrap();
    assert_snapshot!("dft7.rs", emit(Fft::from_slp(DFT7).unwrap()));
    assert_snapshot!(
        "dft15_out1_3.rs",
        emit(Fft::search(partial, Form::Auto, &crate::quick()).unwrap())
    );
    assert_snapshot!("network.rs", Design::from(&*NETWORK).to_rust(&Label::default()).unwrap());
}

#[test]
fn c() {
    let emit = |design: Design| design.to_c(&Label::default()).unwrap();
    assert_snapshot!("dft7.c", emit(Design::from(&Fft::from_slp(DFT7).unwrap())));
    assert_snapshot!("network.c", emit(Design::from(&*NETWORK)));
}

#[test]
fn verilog() {
    let emit = |netlist: Netlist| netlist.to_verilog(&Label::default()).unwrap();
    let netlist = Netlist::new(Design::from(&dft3())).unwrap();
    assert_snapshot!("dft3.v", emit(netlist.clone()));
    assert_snapshot!("dft3_pipelined.v", emit(netlist.pipelined(2.try_into().unwrap())));
    assert_snapshot!("network.v", emit(Netlist::new(Design::from(&*NETWORK)).unwrap()));
}

/// CI also runs this on a 32-bit, big-endian CPU.
#[test]
fn a_seed_gives_the_same_circuit_on_every_machine() {
    let mut search = Search::default();
    search.budget = Budget::Effort(1);
    let fft = Fft::search(Transform::new(9).unwrap(), Form::Auto, &search).unwrap();
    let matrix =
        BitMatrix::from_fn(10, 10, |row, column| (row * row + 3 * column * (row + column)) % 7 < 4);
    let network = cyclotome_codegen::Network::search(matrix, &search).unwrap();
    assert_snapshot!("searched.slp", fft.to_slp() + &network.to_slp());
}
