//! `cyclotome::kernels`.

use cyclotome::{ShapeError, kernels};

macro_rules! constants {
    ($kernel:ident: $symbol:ty) => {
        const _: usize = cyclotome_generated::$kernel::LEN;
        const _: u32 = kernels::$kernel::POLY;
        const _: $symbol = kernels::$kernel::ROOT;
    };
}

macro_rules! whole {
    ($kernel:ident: [$symbol:ty; $len:literal]) => {
        constants!($kernel: $symbol);
        let _: fn(&mut [$symbol; $len]) = kernels::$kernel::forward;
        let _: fn(&mut [$symbol; $len]) = kernels::$kernel::inverse;
        let _: fn(&mut [[$symbol; $len]]) = kernels::$kernel::forward_batch;
        let _: fn(&mut [[$symbol; $len]]) = kernels::$kernel::inverse_batch;
        let _: fn(&mut [$symbol]) -> Shaped = kernels::$kernel::forward_rows;
        let _: fn(&mut [$symbol]) -> Shaped = kernels::$kernel::inverse_rows;
    };
}

macro_rules! partial {
    ($kernel:ident: [$symbol:ty; $len:literal] => $outputs:literal) => {
        constants!($kernel: $symbol);
        let _: fn(&[$symbol; $len], &mut [$symbol; $outputs]) = kernels::$kernel::forward;
        let _: fn(&[[$symbol; $len]], &mut [[$symbol; $outputs]]) -> Shaped =
            kernels::$kernel::forward_batch;
        let _: fn(&[$symbol], &mut [$symbol]) -> Shaped = kernels::$kernel::forward_rows;
    };
}

type Shaped = Result<(), ShapeError>;

fn functions() {
    whole!(dft7: [u8; 7]);
    whole!(dft15: [u8; 15]);
    whole!(dft31: [u8; 31]);
    whole!(dft63: [u8; 63]);
    whole!(dft127: [u8; 127]);
    whole!(dft255: [u8; 255]);
    whole!(dft511: [u16; 511]);
    whole!(dft1023: [u16; 1023]);
    partial!(dft255_out0_32: [u8; 255] => 32);
    partial!(dft511_out0_64: [u16; 511] => 64);
    partial!(dft1023_out0_128: [u16; 1023] => 128);
}
