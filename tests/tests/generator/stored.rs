//! Files in the formats that users keep. They must open in every later release.

use cyclotome_circuit::{Proved, prove_matrix, slp};
use cyclotome_codegen::{
    BitMatrix, Error, Fft, Gf2m, Matrix, MatrixProduct, Multiplier, Network, Operands, Params,
    Stage,
};
use std::sync::LazyLock;

pub const DFT7: &str = include_str!("../../stored/dft7.v1.slp");

pub static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    let parities = BitMatrix::from_fn(4, 4, |row, column| row != column);
    Network::search(parities, &crate::quick()).unwrap()
});

#[test]
fn a_circuit_of_version_1_opens_whole() {
    let fft = Fft::from_slp(DFT7).unwrap();
    assert_eq!((fft.total_cost(), fft.to_slp()), (54, DFT7.to_owned()));
}

#[test]
fn a_partial_circuit_and_a_formula_of_version_1_open_whole() {
    let partial = include_str!("../../stored/dft21_partial.v1.slp");
    assert_eq!(Fft::from_slp(partial).unwrap().to_slp(), partial);

    let formula = include_str!("../../stored/koa3.v1.slp");
    let multiplier = Multiplier::from_slp(Operands::polynomials(3).unwrap(), formula).unwrap();
    assert_eq!(multiplier.to_slp(), formula);
}

#[test]
fn a_network_and_a_stage_of_version_1_are_proved() {
    let network = slp::parse(include_str!("../../stored/network.v1.slp")).unwrap().remove(0);
    assert_eq!(prove_matrix(&network.circuit(0..4, 0..4).unwrap(), NETWORK.matrix()), Ok(()));

    let stage = slp::parse(include_str!("../../stored/chien.v1.slp")).unwrap().remove(0);
    let operator = Stage::Chien.operator(&Params::new(0x13, 1, 7, 3)).unwrap();
    assert!(Proved::new(stage.circuit(0..3, 0..7).unwrap(), operator).is_ok());
}

#[test]
fn a_circuit_for_a_matrix_of_version_1_opens_whole() {
    let matrix =
        Matrix::parse(include_str!("../../stored/mix_columns.txt"), Gf2m::new(0x11b).unwrap());
    let text = include_str!("../../stored/mix_columns.v1.slp");
    let product = MatrixProduct::from_program(matrix.unwrap(), &slp::parse(text).unwrap()[0]);
    assert_eq!(product.unwrap().to_slp(), text);
}

#[test]
fn any_corrupted_line_is_refused_by_the_proof() {
    for line in DFT7.lines().skip(1) {
        let wrong = match line.split_once(" * ") {
            Some((start, _)) => format!("{start} * 0x1"),
            None => line.split(" + ").next().unwrap().to_owned(),
        };
        let result =
            Fft::from_slp(&DFT7.replacen(&format!("\n{line}\n"), &format!("\n{wrong}\n"), 1));
        assert!(matches!(result, Err(Error::Proof(_))), "{wrong}");
    }
}

#[test]
fn a_later_version_is_refused_by_name() {
    let error = Fft::from_slp(&DFT7.replacen("cyclotome-slp 1", "cyclotome-slp 2", 1)).unwrap_err();
    assert!(error.to_string().contains("version"), "{error}");
}
