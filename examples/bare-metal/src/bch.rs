//! Corrects a flash sector and a pager's word on qemu's Cortex-M4 board, with a small heap.

#![no_std]
#![no_main]

use core::hint::black_box;
use cyclotome::bch::{Code, Params, presets};

#[global_allocator]
static HEAP: emballoc::Allocator<{ 40 << 10 }> = emballoc::Allocator::new();

fn corrects_t_errors(params: Params) -> Option<bool> {
    let code = Code::new(params).ok()?;
    let (mut data, mut parity) = (black_box([7; 512]), [0; 13]);
    let (data, parity) = (&mut data[..code.data_bytes()], &mut parity[..code.parity_bytes()]);
    code.encode(data, parity).ok()?;
    data[1] ^= u8::MAX << (8 - params.t);
    let report = code.decode(data, parity).ok()?;
    Some(report.errors == params.t && data[1] == 7)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let codes = [Params::new(0x201b, 8, 4096), presets::POCSAG];
    bare_metal::stop(Some(codes.into_iter().all(|params| corrects_t_errors(params) == Some(true))))
}
