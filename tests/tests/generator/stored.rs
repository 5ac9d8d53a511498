//! Files in the formats that users keep. They must open in every later release.

use cyclotome_codegen::{BitMatrix, Error, Fft, Network};
use std::sync::LazyLock;

pub const DFT7: &str = include_str!("../../stored/dft7.v1.slp");

pub static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    let parities = BitMatrix::from_fn(4, 4, |row, column| row != column);
    Network::search(parities, &crate::quick()).unwrap()
});

mod kernel_v1 {
    include!("../../stored/dft15.v1.rs");
}

#[test]
fn a_circuit_of_version_1_opens_whole() {
    let fft = Fft::from_slp(DFT7).unwrap();
    assert_eq!((fft.total_cost(), fft.to_slp()), (54, DFT7.to_owned()));
}

#[test]
fn a_kernel_of_version_1_compiles_and_runs() {
    let mut words: Vec<[u8; 15]> =
        (0..70).map(|word| std::array::from_fn(|at| (word * at % 16) as u8)).collect();
    let (mut expected, mut alone) = (words.clone(), words[9]);
    cyclotome::kernels::dft15::forward_batch(&mut expected);
    kernel_v1::forward_batch(&mut words);
    kernel_v1::forward(&mut alone);
    assert!(words == expected && alone == expected[9]);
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
