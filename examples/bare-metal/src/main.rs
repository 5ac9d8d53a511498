//! Corrects a word of RS(255,223) on qemu's Cortex-M4 board. The exit code says whether it could.

#![no_std]
#![no_main]

use core::hint::black_box;
use cyclotome::rs::{Code, presets};

fn corrects_a_word() -> Option<bool> {
    let code = Code::<u8>::new(presets::CCSDS_255_223_DUAL).ok()?;
    let mut word = black_box([7; 255]);
    code.encode(&mut word).ok()?;
    word[100..116].fill(0);
    let report = code.decode(&mut word, black_box(&[100, 101])).ok()?;
    Some(report.corrected == 16 && word[100..116] == [7; 16])
}

#[cfg(feature = "everything")]
fn transforms_and_multiplies() -> Option<bool> {
    use cyclotome::{karatsuba::fields::Gf233, kernels::dft255};
    let mut words = black_box([[1; 255]; 2]);
    dft255::forward_batch(&mut words);
    dft255::inverse(&mut words[1]);
    let element = Gf233::new(black_box([1, 2, 3, 4]))?;
    Some(words[1] == [1; 255] && element * element.inverse()? == Gf233::ONE)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let worked = corrects_a_word();
    #[cfg(feature = "everything")]
    let worked = worked.filter(|&worked| worked).and(transforms_and_multiplies());
    bare_metal::stop(worked)
}
