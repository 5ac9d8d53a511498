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

fn slices(
    narrow: &mut [impl AsMut<[u8]>],
    wide: &mut [impl AsMut<[u16]>],
    given: &[impl AsRef<[u8]>],
) {
    const _: [cyclotome::Gf2m; 2] = [kernels::dft255::FIELD, kernels::dft255_out0_32::FIELD];
    let _: Shaped = kernels::dft255::forward_slices(narrow);
    let _: Shaped = kernels::dft255::inverse_slices(narrow);
    let _: Shaped = kernels::dft1023::forward_slices(wide);
    let _: Shaped = kernels::dft255_out0_32::forward_slices(given, narrow);

    macro_rules! matrix {
        ($kernel:ident: $k:literal => $r:literal) => {
            const _: (u32, cyclotome::Gf2m) = (kernels::$kernel::POLY, kernels::$kernel::FIELD);
            const _: [usize; 2] = [kernels::$kernel::INPUTS, kernels::$kernel::OUTPUTS];
            let _: fn(&[u8; $k], &mut [u8; $r]) = kernels::$kernel::forward;
            let _: fn(&[[u8; $k]], &mut [[u8; $r]]) -> Shaped = kernels::$kernel::forward_batch;
            let _: fn(&[u8], &mut [u8]) -> Shaped = kernels::$kernel::forward_rows;
            let _: Shaped = kernels::$kernel::forward_slices(given, narrow);
        };
    }
    matrix!(shards10_4: 10 => 4);
    matrix!(shards17_3: 17 => 3);
    matrix!(shards20_10: 20 => 10);
    matrix!(shards32_32: 32 => 32);
}
